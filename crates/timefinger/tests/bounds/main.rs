//! The bounds, counted. `docs/bounds.md` lists the limits, and `cargo xtask bounds` runs the same
//! sequences on larger queues.

mod can_fail;
#[expect(dead_code, reason = "the example's `main`")]
#[path = "../../examples/ternary_policy.rs"]
mod example;
mod harness;
mod theorems;
