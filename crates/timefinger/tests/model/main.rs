//! All eighteen kinds of queue against a plain model, with and without faults.
//! `docs/testing.md` says how to run more cases.

mod faults;
mod harness;
mod sequences;
