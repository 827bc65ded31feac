//! What every benchmark shares: turns, the check that all agree, medians, bytes and tables. It
//! knows no queue, so a benchmark compiles only its own contenders.
//!
//! ```
//! use timefinger_harness::{Table, Times, same};
//!
//! let times = Times::measure(&["ours", "peer"], 5, same, |name| {
//!     // Run `name` here, and give its nanoseconds a step and a hash of its answers.
//!     Ok((if name == "ours" { 10.0 } else { 25.0 }, 0xC0FFEE))
//! })?;
//!
//! let mut table = Table::of_cases([(times, "fifo", 1_000)]);
//! table.ratios("ratio", |times| times.ratio("ours", "peer"));
//! table.nanos("ours", |times| times.median("ours"));
//! assert!(table.render().ends_with("| fifo     | 1,000 | 2.50 (2.50–2.50) | 10.0     |"));
//! # anyhow::Ok(())
//! ```
//!
//! Linking this crate installs a counting allocator. It forwards every call to the system's, at
//! the cost of one atomic addition.

mod memory;
mod spread;
mod table;
mod times;
mod turns;

pub use memory::{bytes_freed_by, bytes_kept_by};
pub use spread::Spread;
pub use table::Table;
pub use times::Times;
pub use turns::{same, take_turns};
