//! What the queues are made to do.

pub(crate) mod cancel;
pub(crate) mod real;
pub(crate) mod stream;
pub(crate) mod synthetic;

use std::fmt;

use clap::ValueEnum;
use fastrand::Rng;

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
    /// Remove a uniformly random entry, push key i: keep-alives.
    CancelRandom,
    /// Pop, push that key + random(2^30): event simulation with no locality.
    Hold,
    /// Push n random keys and pop them all, for n steps: the worst case.
    Sort,
    /// Pop, where a key is its entry's distance to the nearest of 8 evenly spaced fingers.
    Fingers,
    /// Shortest paths from node 1 of a road network. A step is a node settled.
    Roads,
    /// A job log: pop the jobs that have ended, push the next. A step is a job.
    Jobs,
    /// near-fifo with `Instant` keys.
    InstantKeys,
    /// near-fifo with keys that are borrowed strings of 24 bytes.
    StringKeys,
    /// near-fifo with values of 256 bytes.
    LargeValues,
}

impl Workload {
    /// The generated workloads with `u64` keys and values.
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
    pub const REAL: &[Self] = &[Self::Roads, Self::Jobs];
    /// Those with other types of key or value.
    pub const PAYLOADS: &[Self] = &[Self::InstantKeys, Self::StringKeys, Self::LargeValues];
    /// One of each kind, for the slow measurements: in order, cancelling, and random.
    pub const SAMPLE: &[Self] = &[Self::Fifo, Self::Timeouts, Self::Hold];

    /// The ratio that the default queue aims for against the fastest addressable peer.
    pub fn target(self, n: usize) -> Option<f64> {
        let (thousand, million) = match self {
            Self::Fifo => (2.5, 5.0),
            Self::NearFifo => (0.8, 2.0),
            Self::Recent => (1.5, 2.5),
            Self::Timeouts => (1.0, 1.2),
            Self::TwoClass => (1.3, 2.0),
            Self::CancelRandom => (1.0, 1.2),
            Self::Hold => (0.6, 1.0),
            Self::Sort => (0.6, 0.9),
            Self::Roads => return Some(1.0),
            Self::Jobs => return Some(0.7),
            _ => return None,
        };
        match n {
            1_000 => Some(thousand),
            1_000_000 => Some(million),
            _ => None,
        }
    }

    /// How many entries the queue holds at the end, if it is not left empty.
    pub(crate) fn entries_left(self, n: usize) -> Option<usize> {
        match self {
            Self::Sort | Self::Fingers | Self::Roads | Self::Jobs => None,
            Self::Timeouts => Some(n + cancel::RING),
            _ => Some(n),
        }
    }
}

impl fmt::Display for Workload {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.to_possible_value().expect("no workload is hidden").get_name())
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
