//! What the queues are made to do.

use fastrand::Rng;

use crate::contender::Contender;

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

impl Workload {
    pub(crate) const ALL: [Self; 3] = [Self::Fifo, Self::KeepAlive, Self::Hold];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Fifo => "fifo",
            Self::KeepAlive => "keep-alive",
            Self::Hold => "hold",
        }
    }
}

const SPAN: u64 = 1 << 30;

/// A queue at work. Only whole rounds go through this trait: the steps are compiled for each queue.
pub(crate) trait Runner {
    fn name(&self) -> &'static str;

    /// Takes more steps, and returns a hash of the keys that came back.
    fn timed_steps(&mut self, steps: u64) -> u64;
}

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

    fn timed_steps(&mut self, steps: u64) -> u64 {
        let Self { queue, workload, n, clock, random } = self;
        let ticks = *clock..*clock + steps;
        *clock = ticks.end;
        match workload {
            Workload::Fifo => hash_keys(ticks, |tick| {
                queue.add(tick, tick);
                queue.take_least()
            }),
            Workload::KeepAlive => hash_keys(ticks, |tick| queue.postpone(random.u64(..*n), tick)),
            Workload::Hold => hash_keys(ticks, |tick| {
                let now = queue.take_least()?;
                queue.add(tick, now + random.u64(..SPAN));
                Some(now)
            }),
        }
    }
}

#[inline(never)]
fn hash_keys(ticks: std::ops::Range<u64>, mut step: impl FnMut(u64) -> Option<u64>) -> u64 {
    ticks.fold(0, |hash, tick| {
        (hash ^ step(tick).expect("the step finds an entry")).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    })
}
