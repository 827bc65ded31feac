//! The tests share one binary, so that the queue is compiled once for each clock.

#![allow(unexpected_cfgs, reason = "`--cfg tokio_unstable` adds tokio's alternative timer")]

#[cfg(feature = "tokio")]
mod across_runtimes;
mod batches;
mod crowds;
#[cfg(feature = "async-io")]
mod on_async_io;
#[cfg(feature = "tokio")]
mod on_tokio;
mod promises;
#[cfg(feature = "tokio")]
mod runtimes;
#[cfg(feature = "tokio")]
mod small;
mod support;
mod wakers;
mod wakeups;

/// One body of tests, under two `use` lines.
macro_rules! on_both_queues {
    ($name:ident, $file:literal) => {
        #[cfg(feature = "tokio")]
        mod $name {
            mod ours {
                use timefinger_delay::{DelayQueue, delay_queue};
                include!($file);
            }

            mod theirs {
                use tokio_util::time::{DelayQueue, delay_queue};
                include!($file);
            }
        }
    };
}

on_both_queues!(compatible, "compatible.rs");
on_both_queues!(swapped, "swapped.rs");
