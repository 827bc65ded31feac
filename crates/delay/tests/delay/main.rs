//! The tests share one binary, so that the queue is compiled once for each clock.

mod batches;
#[cfg(feature = "async-io")]
mod on_async_io;
#[cfg(feature = "tokio")]
mod on_tokio;
mod promises;
mod support;
mod wakeups;

// One body of tests, under two `use` lines.
#[cfg(feature = "tokio")]
mod compatible_ours {
    use timefinger_delay::{DelayQueue, delay_queue};
    include!("compatible.rs");
}

#[cfg(feature = "tokio")]
mod compatible_theirs {
    use tokio_util::time::{DelayQueue, delay_queue};
    include!("compatible.rs");
}
