//! What the queues are made to do.

use fastrand::Rng;

use crate::contender::Contender;
use crate::race::{Runner, timed};

/// A step to repeat on a queue of `n` entries. New ids count up from 0.
#[derive(Clone, Copy)]
pub(crate) enum Workload {
    /// Insert a new id with a rising key, pop.
    Fifo,
    /// Give a uniformly random id a key later than all.
    KeepAlive,
    /// Pop, insert a new id with that key + random(2^30).
    Hold,
}

const SPAN: u64 = 1 << 30;

struct Running<Q> {
    queue: Q,
    workload: Workload,
    n: u64,
    /// The entries of the fill, plus the steps so far.
    clock: u64,
    random: Rng,
}

/// Fills a queue that has room for the most entries it will hold.
pub(crate) fn start<Q: Contender + 'static>(workload: Workload, n: u64) -> Box<dyn Runner> {
    let (mut queue, mut random) = (Q::with_room(n as usize + 1), Rng::with_seed(2010));
    for id in 0..n {
        queue.add(id, if matches!(workload, Workload::Hold) { random.u64(..SPAN) } else { id });
    }
    Box::new(Running { queue, workload, n, clock: n, random })
}

impl<Q: Contender> Runner for Running<Q> {
    fn name(&self) -> &'static str {
        Q::NAME
    }

    fn timed_steps(&mut self, steps: u64) -> (f64, u64) {
        let Self { queue, workload, n, clock, random } = self;
        let ticks = *clock..*clock + steps;
        *clock = ticks.end;
        match workload {
            Workload::Fifo => timed(ticks, |tick| {
                queue.add(tick, tick);
                queue.take_least()
            }),
            Workload::KeepAlive => timed(ticks, |tick| queue.postpone(random.u64(..*n), tick)),
            Workload::Hold => timed(ticks, |tick| {
                let now = queue.take_least()?;
                queue.add(tick, now + random.u64(..SPAN));
                Some(now)
            }),
        }
    }
}
