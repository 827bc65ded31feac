#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod arena;
mod check;
mod compare;
mod delete;
mod forest;
mod join;
mod node;
mod player;
mod rekey;
mod split;
#[cfg(test)]
mod tests;
mod walk;

pub use arena::NodeId;
pub use check::Violation;
pub use compare::{Compare, Max, Min, Step, TotalCmp};
pub use forest::{Forest, ItemsMut};
pub use node::Trees;
pub use player::Player;
