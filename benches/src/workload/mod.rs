//! What the queues are made to do.

pub(crate) mod cancel;
pub(crate) mod fingers;
mod grid;
mod mix;
pub(crate) mod real;
pub(crate) mod script;
pub(crate) mod small;
pub(crate) mod steady;
pub(crate) mod stream;
pub(crate) mod synthetic;
pub(crate) mod traffic;

use std::fmt;

use clap::ValueEnum;
use fastrand::Rng;

pub use grid::{Exit, Keys};
pub use mix::Mix;
use script::Recipe;

use crate::trace::Timers;

/// A way to fill a queue with `n` entries, and a step to repeat on it.
///
/// `i` counts pushes, those of the fill included, and is each entry's value. Keys and values are
/// `u64` unless the workload says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, ValueEnum)]
pub enum Workload {
    /// Push key i, pop: one fixed timeout, or cache expiry.
    Fifo,
    /// Push key i + random(64), pop: jittered timers, or a reordering buffer.
    NearFifo,
    /// Over a backlog of greater keys, push 16 random keys and pop 16, for 16 steps: urgent work.
    Recent,
    /// Push key i; 9 times in 10 cancel the entry it displaces from a ring of 64, else pop.
    Timeouts,
    /// Over keys 2n + 2i, push i + 2n or i + random(32), evenly, and pop: long and short timers.
    TwoClass,
    /// Push i + one of n/20, n/4, 0.7n and 3n, pop, peek; timed after 3n steps: several delays.
    FourClass,
    /// Remove a uniformly random entry, push key i: keep-alives.
    CancelRandom,
    /// Pop, push that key + random(2^30); timed after 3n steps: simulation with no locality.
    Hold,
    /// Push n random keys and pop them all, for n steps: the worst case.
    Sort,
    /// four-class in rounds of 8 steps, each popping before a finger of its own; and without fingers.
    FourClassRounds,
    /// Push n distances to the nearest of 8 evenly spaced fingers and pop them all, for n steps.
    Fingers,
    /// Shortest paths from node 1 of a road network. A step is a node settled.
    Roads,
    /// A job log: pop the jobs that have ended, push the next. A step is a job.
    Jobs,
    /// The calls of a trace, with a peek after every fourth. A step is a call.
    Trace,
    /// In any of 8,000 queues: remove any entry or, 1 time in 4, pop; push a short or long delay; peek.
    Many,
    /// The same with one queue.
    One,
    /// Make a queue, push n random keys, pop them all and drop it, for n steps.
    ShortLived,
    /// near-fifo with `Instant` keys.
    InstantKeys,
    /// near-fifo with keys that are borrowed strings of 24 bytes.
    StringKeys,
    /// near-fifo with values of 256 bytes.
    LargeValues,
    /// A cell of the grid. 2n steps are run before any is timed, and each ends with a peek.
    #[value(skip)]
    Cell(Keys, Exit),
    /// A mix between the cells, run in the same way.
    #[value(skip)]
    Mix(Mix),
    /// A made-up trace of n connections. Its first ten seconds are not timed.
    #[value(skip)]
    Timers(Timers),
}

impl Workload {
    /// The generated workloads of the main table.
    pub const SYNTHETIC: &[Self] = &[
        Self::Fifo,
        Self::NearFifo,
        Self::Recent,
        Self::Timeouts,
        Self::TwoClass,
        Self::CancelRandom,
        Self::Hold,
        Self::Sort,
        Self::Fingers,
    ];
    /// Those that read a file, which also sets their size.
    pub const REAL: &[Self] = &[Self::Roads, Self::Jobs, Self::Trace];
    /// Those for queues of a few entries.
    pub const SMALL: &[Self] = &[Self::Many, Self::One, Self::ShortLived];
    /// Those with other types of key or value.
    pub const PAYLOADS: &[Self] = &[Self::InstantKeys, Self::StringKeys, Self::LargeValues];
    /// One of each kind, for the slow measurements: in order, cancelling, and random.
    pub const SAMPLE: &[Self] = &[Self::Fifo, Self::Timeouts, Self::Hold];

    /// What the steps are drawn from, if that is done while the clock stands still.
    pub(crate) fn recipe(self) -> Option<Recipe> {
        match self {
            Self::Cell(keys, exit) => Some(Recipe::new(&[keys], &[exit])),
            Self::Mix(mix) => Some(mix.recipe()),
            Self::FourClass | Self::FourClassRounds => {
                Some(Recipe::new(&[Keys::FourClasses], &[Exit::Pop]))
            }
            _ => None,
        }
    }

    /// The steps that bring a queue of `n` entries to its steady state, if it runs in laps.
    pub(crate) fn steps_to_settle(self, n: usize) -> usize {
        if matches!(self, Self::Cell(..) | Self::Mix(_)) { 2 * n } else { 3 * n }
    }

    /// Whether its queues are made ready once, and each round times their next steps.
    pub(crate) fn runs_in_laps(self) -> bool {
        self == Self::Hold || !self.runs_afresh()
    }

    /// Whether it can run from the fill to the end in one go, as latency and memory need.
    pub(crate) fn runs_afresh(self) -> bool {
        self.recipe().is_none() && !Self::SMALL.contains(&self)
    }

    /// Whether it plays a trace.
    pub(crate) fn is_traffic(self) -> bool {
        matches!(self, Self::Trace | Self::Timers(_))
    }

    /// How many entries the queue holds at the end, if that is steady.
    pub(crate) fn entries_left(self, n: usize) -> Option<usize> {
        match self {
            Self::Sort | Self::Roads | Self::Jobs | Self::Trace | Self::Fingers => None,
            Self::Timeouts => Some(n + cancel::RING),
            _ => Some(n),
        }
    }
}

impl fmt::Display for Workload {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Cell(keys, exit) => f.pad(&format!("{keys}/{exit}")),
            Self::Mix(mix) => write_name(mix, f),
            Self::Timers(timers) => timers.fmt(f),
            named => write_name(named, f),
        }
    }
}

impl fmt::Display for Keys {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write_name(self, f)
    }
}

impl fmt::Display for Exit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write_name(self, f)
    }
}

/// As on the command line, if it is offered there.
fn write_name(value: &(impl ValueEnum + fmt::Debug), f: &mut fmt::Formatter) -> fmt::Result {
    match value.to_possible_value() {
        Some(offered) => f.pad(offered.get_name()),
        None => value.fmt(f),
    }
}

/// The same numbers for every contender, every time.
struct Random(Rng);

impl Random {
    fn new() -> Self {
        Self(Rng::with_seed(2010))
    }

    /// Uniform below `bound`, to within `bound` parts in 2^64, with no branch and no division.
    #[inline]
    fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.0.u64(..)) * u128::from(bound)) >> 64) as u64
    }
}
