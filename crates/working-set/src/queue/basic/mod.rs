//! The everyday calls, each on one entry.
//!
//! `RUN` is called `N` here, which sorts these blocks before the others: see `../mod.rs`.

mod add;
mod peek;
mod pop;
mod read;
mod rekey;
mod remove;
