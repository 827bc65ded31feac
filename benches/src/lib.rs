//! The workloads, the peers, and the races between them.
//!
//! | Command | What it does |
//! | --- | --- |
//! | `cargo xtask bench` | prints the usual tables as Markdown, in a few minutes |
//! | `cargo xtask bench -s grid -n 1000 --fair` | the grid at one size against the fair peers, in seconds |
//! | `cargo xtask bench -s timers,small --trace FILE` | a server's timers, made up and from a trace; and small queues |
//! | `cargo xtask bench -s scaling --charts` | draws speed against size in `docs/charts` |
//! | `cargo xtask bench -s real --charts --trace FILE --roads FILE --jobs FILE` | draws the real inputs there |
//! | `cargo xtask bench --all --charts` | prints every table and draws both |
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
//! The grid has a cell for each kind of [`Keys`] with each [`Exit`], and a [`Mix`] lies between its
//! cells. For these the queue is filled once and runs `2n` steps untimed; each round then times its
//! next 300,000. Every step ends with a peek. Keys and choices are drawn while the clock stands.
//!
//! The queues of [hold](Workload::Hold) and [four-class](Workload::FourClass) are kept between
//! rounds in the same way, after `3n` steps untimed.
//!
//! A [trace](trace::Trace), read or [made up](trace::Timers), is played with its handles in a slab
//! and a peek after every fourth call. The [small queues](Workload::SMALL) reserve no room.
//!
//! Every key and value popped or peeked at goes into a hash. Once the clock has stopped, all must
//! agree on the keys, and our queues and the [fair peers](Role::Fair) on the values too. The others
//! break ties as they please, and a timer wheel's peek is only a bound.
//!
//! In a [`Race`] the entrants take turns, and a different one starts each round. A ratio is
//! another's time over ours within one round, so above 1 we are faster; the tables give the median
//! over the rounds, with the lowest and highest. The main ratio is against the faster fair peer.
//!
//! The turns, the tables and the counting allocator are those of [`timefinger_harness`].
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
//!
//! For a cell, give `--keys random --exit pop`. Its untimed steps run in that function too.

pub mod contender;
#[path = "../../crates/timefinger/examples/input/mod.rs"]
pub mod input;
pub mod report;
pub mod trace;

mod case;
mod dispatch;
mod driver;
mod entrant;
mod latency;
mod meter;
mod race;
mod summary;
mod workload;

pub use case::{Case, Inputs, Outcome};
pub use entrant::{Entrant, Role};
pub use latency::{Latencies, Tails};
pub use meter::Call;
pub use race::Race;
pub use summary::Summary;
pub use workload::{Exit, Keys, Mix, Workload};
