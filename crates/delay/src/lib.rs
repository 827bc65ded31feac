#![cfg_attr(feature = "tokio", doc = include_str!("../README.md"))]
#![cfg_attr(
    not(feature = "tokio"),
    doc = "Yields each entry when its deadline has passed: [`DelayQueue`], and `DelayMap` for ids."
)]
#![forbid(unsafe_code)]

mod alarm;
mod clock;
mod expired;
mod key;
#[cfg(feature = "map")]
pub mod map;
mod queue;
mod slots;
mod waiters;

#[cfg(feature = "async-io")]
pub use clock::AsyncIoClock;
#[cfg(feature = "tokio")]
pub use clock::TokioClock;
pub use clock::{Clock, MAX_DELAY, ManualClock};
pub use expired::Expired;
pub use key::Key;
#[cfg(feature = "map")]
pub use map::{DelayMap, Due};
pub use queue::{DelayQueue, Iter, IterMut};

#[doc = include_str!("delay_queue.md")]
pub mod delay_queue {
    #[doc(no_inline)]
    pub use crate::{DelayQueue, Expired, Key};
}
