//! `DelayQueue` beside tokio-util's, and `DelayMap` beside `HashMapDelay` of the crate `delay_map`.
//!
//! ```sh
//! cargo run --release -p timefinger-benches-delay
//! ```
//!
//! # Method
//!
//! Each run has a new current-thread runtime on the real clock, and a new queue of `u64` values.
//! That is filled with n entries, one microsecond apart and 30 seconds ahead, and polled once, so
//! that its timer is set. Only the steps that follow are timed, in the thread's processor time.
//! A burst runs once untimed first. The queue belongs to the future of `block_on`, or in the rows
//! marked so to a spawned task. The time of a `select!` loop includes the task that feeds it.
//!
//! The two take turns, and the other starts each round. A ratio is the peer's time over ours
//! within one round. Both must agree on the values that left and on those that remain, though not
//! on their order, which tokio-util leaves open within a millisecond.
//!
//! The maps have `u64` ids that count up, and std's hasher. They are given timeouts only, since
//! `delay_map` takes no instants.

mod contender;
mod report;
mod workload;

pub use report::Args;
