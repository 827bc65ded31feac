#![cfg_attr(feature = "tokio", doc = include_str!("../README.md"))]
#![cfg_attr(
    not(feature = "tokio"),
    doc = "An async queue that yields each value when its deadline has passed: [`DelayQueue`]."
)]
#![forbid(unsafe_code)]

mod alarm;
mod clock;
mod expired;
mod key;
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
pub use queue::{DelayQueue, Iter};

/// The same types under tokio-util's path, for programs that write `delay_queue::Key`.
pub mod delay_queue {
    #[doc(no_inline)]
    pub use crate::{DelayQueue, Expired, Key};
}
