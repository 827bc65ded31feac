//! The bounds, counted. `docs/bounds.md` lists the limits, and `cargo xtask bounds` runs the same
//! sequences on larger queues.

mod can_fail;
mod harness;
mod theorems;
