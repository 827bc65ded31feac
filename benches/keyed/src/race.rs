//! Queues timed in turns, and then weighed.

use std::ops::Range;
use std::time::Instant;

use anyhow::Result;
use timefinger_harness::{Times, bytes_freed_by, same};

const ROUNDS: usize = 15;

/// A queue at work. Only whole rounds go through this trait: the steps are compiled for each queue.
pub(crate) trait Runner {
    fn name(&self) -> &'static str;

    /// Takes more steps, and returns what [`timed`] does.
    fn timed_steps(&mut self, steps: u64) -> (f64, u64);
}

/// Takes a step at each tick. Returns the nanoseconds a step, and a hash of their answers.
#[inline(never)]
pub(crate) fn timed(ticks: Range<u64>, mut step: impl FnMut(u64) -> Option<u64>) -> (f64, u64) {
    let (steps, start) = (ticks.end - ticks.start, Instant::now());
    let hash = ticks.fold(0, |hash, tick| {
        (hash ^ step(tick).expect("the step finds an entry")).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    });
    (start.elapsed().as_nanos() as f64 / steps as f64, hash)
}

/// The figures of one row of a table. Queues go by their names.
pub(crate) struct Race {
    pub(crate) times: Times<&'static str>,
    bytes: Vec<(&'static str, f64)>,
}

impl Race {
    /// Each of the `runners` holds `n` entries, and takes `steps` in a round.
    pub(crate) fn measure(mut runners: Vec<Box<dyn Runner>>, n: u64, steps: u64) -> Result<Self> {
        let names: Vec<_> = runners.iter().map(|runner| runner.name()).collect();
        let mut rounds = |rounds, steps| {
            Times::measure(&names, rounds, same, |name| {
                let runner = runners.iter_mut().find(|it| it.name() == name).expect("it is named");
                Ok(runner.timed_steps(steps))
            })
        };
        // A queue that has just been filled is tidier than one in use.
        rounds(1, steps.max(2 * n))?;
        let times = rounds(ROUNDS, steps)?;
        let weigh =
            |runner: Box<dyn Runner>| (runner.name(), bytes_freed_by(runner) as f64 / n as f64);
        Ok(Self { times, bytes: runners.into_iter().map(weigh).collect() })
    }

    /// Bytes an entry after the steps, if that queue ran.
    pub(crate) fn bytes(&self, name: &str) -> Option<f64> {
        self.bytes.iter().find(|of| of.0 == name).map(|of| of.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contender::{Ours, Priority};
    use crate::workload::Workload::{Fifo, Hold};
    use crate::workload::start;

    #[test]
    fn a_queue_that_gives_other_keys_is_caught() {
        let runners = vec![start::<Ours>(Fifo, 10), start::<Priority>(Hold, 10)];
        let error = Race::measure(runners, 10, 10).err().unwrap();
        assert_eq!(error.to_string(), "KeyedQueue and priority-queue give different answers");
    }
}
