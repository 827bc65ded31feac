//! The tests that every queue must pass, and the harnesses behind them.
//!
//! All of it is generic over a [`Family`] of queues. A queue crate names its own in `suite!`, the
//! fuzz targets drive `model`, and `cargo xtask bounds` drives [`bounds`].

#![allow(missing_docs, missing_debug_implementations, reason = "only this workspace uses it")]

pub mod allocator;
pub mod bounds;
mod family;
pub mod footprint;
mod iterators;
#[cfg(feature = "suite")]
pub mod model;
#[cfg(feature = "suite")]
pub mod suite;
#[cfg(feature = "suite")]
pub mod trial;

pub use family::{Family, FingerCalls, Queueish, TimeFinger, WorkingSet};
pub use iterators::BothEnds;
pub use timefinger_working_set::{Amortized, WorstCase};
