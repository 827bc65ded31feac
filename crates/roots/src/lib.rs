#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod carry;
mod check;
mod concatenate;
mod conformance;
mod list;
mod minima;
mod policy;
mod room;
#[cfg(test)]
mod tests;
mod update;

pub use conformance::{PolicyReport, check_policy};
pub use list::{Ends, RootList};
pub use policy::{Amortized, Digits, Event, Policy, WorstCase};
pub use timefinger_tree::{
    Compare, Forest, ItemsMut, Max, Min, NodeId, Player, Step, TotalCmp, Trees, Violation,
};
