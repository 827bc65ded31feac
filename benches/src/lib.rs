//! The workloads, the peers, and the harness that races them.
//!
//! | Command | What it does |
//! | --- | --- |
//! | `cargo xtask bench` | prints the main table, bytes an entry and latencies as Markdown |
//! | `cargo xtask bench --all --charts` | prints every table and draws `docs/charts` |
//! | `cargo run --release -p timefinger-benches -- --help` | the same tables from a small binary |
//! | `cargo bench -p timefinger-benches -- hold/` | Criterion, here for one workload |
//! | `cargo test -p timefinger-benches --benches` | runs each Criterion bench once, scaled down |
//!
//! # Method
//!
//! A [`Case`] is a [`Workload`] at one size. To run it, an [`Entrant`] gets a new queue with room
//! for the most entries it will hold, and fills it. Only the steps that follow are timed: a
//! million, or `n` if that is more. They are compiled for each queue, with no dynamic dispatch.
//! Random numbers come from a seeded generator that costs one multiplication a draw.
//!
//! Every popped key goes into a hash and every popped value into a sum. Once the clock has stopped
//! the hashes must agree. The sums need not, as the peers break ties as they please.
//!
//! In a [`Race`] the entrants take turns, and a different one starts each round. A ratio is
//! another's time over ours within one round, so above 1 we are faster; the tables give the median
//! over the rounds, with the lowest and highest.
//!
//! Linking this crate installs a counting allocator. It forwards every call to the system's, at
//! the cost of one atomic addition.
//!
//! # Profiling
//!
//! Without the default feature `variants`, only the default queue and the peers are compiled. The
//! timed steps always run inside a function called `timed_steps`:
//!
//! ```sh
//! cargo build --release -p timefinger-benches --no-default-features
//! valgrind --tool=callgrind --cache-sim=yes --toggle-collect='*timed_steps*' \
//!     target/release/bench --workload hold --n 1000 --contender time-finger --rounds 1
//! ```

pub mod contender;
#[path = "../../crates/timefinger/examples/input/mod.rs"]
pub mod input;
pub mod report;

mod case;
mod driver;
mod entrant;
mod latency;
mod memory;
mod meter;
mod race;
mod workload;

pub use case::{Case, Inputs, Outcome};
pub use entrant::{Entrant, Role};
pub use latency::{Latencies, Tails};
pub use meter::Call;
pub use race::{Race, Spread};
pub use workload::Workload;
