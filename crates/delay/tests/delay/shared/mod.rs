//! What the queue and the map both promise, whether an entry is taken by `poll_expired` or after
//! `poll_due`. `main.rs` says what `Timers` is, and `adapters` gives each the queue's calls.

#[cfg(feature = "tokio")]
mod across_runtimes;
mod crowds;
#[cfg(feature = "async-io")]
mod on_async_io;
#[cfg(feature = "tokio")]
mod on_tokio;
mod order;
mod wakeups;

use super::{Key, Timers};

#[cfg(feature = "tokio")]
mod swapped {
    use super::Key;
    type DelayQueue<V> = super::Timers<V, timefinger_delay::TokioClock>;
    include!("../swapped.rs");
}
