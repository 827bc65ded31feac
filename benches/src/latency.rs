//! The time of single calls.
//!
//! Each call lies between two readings of [`Instant`], and nothing is subtracted for them:
//! [`Latencies::of_the_clock`] shows what they add. The readings also keep a call from overlapping
//! with the next, so these times add up to more than a step takes in a [`crate::Race`].

use std::hint::black_box;
use std::time::Instant;

use anyhow::Result;
use hdrhistogram::Histogram;

use crate::meter::Meter;
use crate::{Call, Case, Entrant, Workload};

/// A longer call is recorded as this many nanoseconds.
const LONGEST: u64 = 1_000_000_000;

/// The distribution of times, for each kind of call.
#[derive(Debug)]
pub struct Latencies {
    recording: bool,
    nanoseconds: [Histogram<u64>; Call::ALL.len()],
}

impl Default for Latencies {
    fn default() -> Self {
        let histogram = |_| Histogram::new_with_max(LONGEST, 2).expect("the bounds are in order");
        Self { recording: false, nanoseconds: Call::ALL.map(histogram) }
    }
}

impl Latencies {
    /// Times `calls` calls that do nothing.
    pub fn of_the_clock(calls: usize) -> Self {
        let mut clock = Self::default();
        clock.start();
        (0..calls).for_each(|_| clock.call(Call::Push, &mut (), |()| ()));
        clock
    }

    /// A quantile, in nanoseconds, of one kind of call, if any was made.
    pub fn quantile_of(&self, call: Call, quantile: f64) -> Option<u64> {
        let times = &self.nanoseconds[call as usize];
        (!times.is_empty()).then(|| times.value_at_quantile(quantile))
    }

    /// A quantile, in nanoseconds, of all calls together.
    pub fn quantile(&self, quantile: f64) -> u64 {
        self.nanoseconds.iter().cloned().sum::<Histogram<u64>>().value_at_quantile(quantile)
    }

    /// Out of line, as it would otherwise be compiled for every call of every workload and queue.
    #[inline(never)]
    fn record(&mut self, call: Call, started: Instant) {
        let elapsed = started.elapsed().as_nanos() as u64;
        self.nanoseconds[call as usize].saturating_record(elapsed);
    }
}

impl Meter for Latencies {
    fn start(&mut self) {
        self.recording = true;
    }

    fn stop(&mut self) {
        self.recording = false;
    }

    fn call<Q, R>(&mut self, kind: Call, queue: &mut Q, call: impl FnOnce(&mut Q) -> R) -> R {
        let started = self.recording.then(Instant::now);
        let result = black_box(call(black_box(queue)));
        if let Some(started) = started {
            self.record(kind, started);
        }
        result
    }
}

/// The latencies of several entrants on one case.
#[derive(Debug)]
pub struct Tails {
    /// What was run.
    pub workload: Workload,
    /// The size it ran at.
    pub n: usize,
    /// Each entrant's calls, from all rounds together.
    pub entrants: Vec<(Entrant, Latencies)>,
}

impl Tails {
    /// Runs the entrants in turns, and fails if they [disagree](Case::check).
    ///
    /// # Panics
    ///
    /// If the case is a cell, a mix or one of the small queues.
    pub fn measure(case: &Case, entrants: &[Entrant], rounds: usize) -> Result<Self> {
        let entrants = case.take_turns(entrants, rounds, |entrant, latencies| {
            entrant.run::<Latencies>(case, latencies)
        })?;
        Ok(Self { workload: case.workload(), n: case.n(), entrants })
    }
}
