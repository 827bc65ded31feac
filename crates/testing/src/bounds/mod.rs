//! Runs a sequence of calls on a queue, and holds the counted cost of each against its limit.
//!
//! The tests run it on small queues, and `cargo xtask bounds` on large ones.

pub mod cost;
pub mod ledger;
pub mod limits;
pub mod probe;
pub mod sequences;
pub mod subject;
pub mod timeline;
