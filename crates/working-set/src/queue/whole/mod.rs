//! The calls on the queue as a whole.

mod append;
mod capacity;
mod clear;
mod extract;
mod inspect;
mod operators;
mod reorder;
#[cfg(feature = "serde")]
mod stored;

pub use extract::ExtractIf;
