//! Runs a sequence of calls on a queue, and holds the counted cost of each against its limit.
//!
//! The tests run it on small queues, and `cargo xtask bounds` on large ones. Each sequence runs
//! with random keys, and on the smaller queues with rising, falling and mostly equal keys too.
//!
//! The counts come from the order: `Compare::observe` hears of each join, split and visit. It is
//! empty unless an order overrides it, so ordinary builds pay nothing. The distance d comes from a
//! [`timeline`] that never asks the queue.

pub mod cost;
pub mod ledger;
pub mod limits;
pub mod probe;
pub mod sequences;
pub mod subject;
pub mod timeline;
