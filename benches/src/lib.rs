//! Workloads and contenders.

pub mod contender;
