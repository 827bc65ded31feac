//! Runs a sequence of calls on a queue, and holds the counted cost of each against its limit.
//!
//! The tests run it on small queues, and `cargo xtask bounds` on large ones.

pub(crate) mod cost;
pub(crate) mod ledger;
pub(crate) mod limits;
pub(crate) mod probe;
pub(crate) mod sequences;
pub(crate) mod subject;
pub(crate) mod timeline;
