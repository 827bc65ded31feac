//! The everyday calls, each on one entry.

mod add;
mod peek;
mod pop;
mod read;
mod rekey;
mod remove;
