//! Queues of a few entries, as programs keep one for each connection, peer or actor. None reserves
//! room. An outcome's bytes are those of one queue: its struct and its heap.

use std::hash::{Hash, Hasher};
use std::hint::{black_box, select_unpredictable};
use std::time::{Duration, Instant};

use rustc_hash::FxHasher;
use timefinger_harness::bytes_kept_by;

use super::Random;
use super::steady::{Laps, PLACE_BITS};
use crate::contender::{Addressable, Peek};
use crate::{Case, Outcome, Workload};

/// The queues of [`Workload::Many`]: together too large for the nearer caches. A scaled-down run
/// has fewer, so that a round still takes ten steps for each.
const MANY: usize = 8_000;
/// The steps that each queue has taken before any is timed.
const UNTIMED: usize = 600;
/// A short and a long delay, in steps of one queue.
const DELAYS: (u64, u64) = (5, 500);

pub(crate) fn laps<Q: Peek + Addressable<u64> + Default + 'static>(case: &Case) -> Laps {
    match case.workload() {
        Workload::Many => in_steady_use::<Q>(case, MANY.min(case.steps().div_ceil(10))),
        Workload::One => in_steady_use::<Q>(case, 1),
        _ => short_lived::<Q>(case),
    }
}

fn in_steady_use<Q: Peek + Addressable<u64> + Default + 'static>(
    case: &Case,
    count: usize,
) -> Laps {
    let (n, steps) = (case.n(), case.steps());
    assert!(n <= 1 << PLACE_BITS, "{case}: too many entries");
    let handles = Vec::with_capacity(count * n);
    let (random, seen) = (Random::new(), FxHasher::default());
    let mut crowd = Crowd::<Q> { queues: Vec::new(), handles, n, i: 0, random, seen };
    let bytes = bytes_kept_by(|| {
        crowd.fill(count);
        for _ in 0..UNTIMED {
            (0..count).for_each(|queue| crowd.step(queue));
        }
    });
    Box::new(move || {
        timed_steps(steps, bytes / count, || {
            for _ in 0..steps {
                let queue = crowd.random.below(count as u64);
                crowd.step(queue as usize);
            }
            crowd.seen.finish()
        })
    })
}

/// Queues of `n` entries each.
struct Crowd<Q: Peek> {
    queues: Vec<Q>,
    /// `n` for each queue. An entry's value has its place among them.
    handles: Vec<Q::Handle>,
    n: usize,
    /// The pushes so far, to all queues.
    i: u64,
    random: Random,
    seen: FxHasher,
}

impl<Q: Peek + Addressable<u64> + Default> Crowd<Q> {
    fn fill(&mut self, count: usize) {
        self.queues = (0..count).map(|_| Q::default()).collect();
        for queue in 0..count {
            for place in 0..self.n {
                let (key, value) = self.entry(place);
                self.handles.push(self.queues[queue].push(key, value));
            }
        }
    }

    #[inline(always)]
    fn step(&mut self, index: usize) {
        let mut place = self.random.below(self.n as u64) as usize;
        if self.random.below(4) == 0 {
            let (key, value) = self.queues[index].pop().expect("no queue is empty");
            (key, value).hash(&mut self.seen);
            place = (value % (1 << PLACE_BITS)) as usize;
        } else {
            self.queues[index].remove(self.handles[index * self.n + place]).hash(&mut self.seen);
        }
        let (key, value) = self.entry(place);
        let queue = &mut self.queues[index];
        self.handles[index * self.n + place] = queue.push(key, value);
        queue.peek().expect("no queue is empty").hash(&mut self.seen);
    }

    /// The next key and value.
    #[inline(always)]
    fn entry(&mut self, place: usize) -> (u64, u64) {
        self.i += 1;
        let delay = select_unpredictable(self.random.below(2) == 0, DELAYS.0, DELAYS.1);
        (self.i + delay * self.queues.len() as u64, self.i << PLACE_BITS | place as u64)
    }
}

/// The bytes are those of a queue that has had its pushes.
fn short_lived<Q: Peek + Default + 'static>(case: &Case) -> Laps {
    #[inline(always)]
    fn fill<Q: Peek>(queue: &mut Q, n: usize, random: &mut Random) {
        (0..n as u64).for_each(|i| _ = queue.push(random.below(u64::MAX), i));
    }

    let (n, lives, mut random) = (case.n(), case.steps().div_ceil(case.n()), Random::new());
    let mut sample = None;
    let heap = bytes_kept_by(|| fill(black_box(sample.insert(Q::default())), n, &mut random));
    Box::new(move || {
        timed_steps(lives * n, size_of::<Q>() + heap, || {
            let mut seen = FxHasher::default();
            for _ in 0..lives {
                let mut queue = Q::default();
                fill(&mut queue, n, &mut random);
                // A real queue is used elsewhere, so the compiler cannot do away with it.
                black_box(&mut queue);
                (0..n).for_each(|_| queue.pop().expect("it has n entries").hash(&mut seen));
            }
            seen.finish()
        })
    })
}

/// `work` takes the steps, and gives a hash of all that they saw.
#[inline(never)]
fn timed_steps(steps: usize, bytes: usize, work: impl FnOnce() -> u64) -> (Duration, Outcome) {
    let started = Instant::now();
    let keys = work();
    (started.elapsed(), Outcome { steps, keys, peeked_keys: 0, values: 0, bytes })
}
