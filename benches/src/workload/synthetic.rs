//! The generated workloads that need no handle and are not a plain [stream](super::stream).

use super::Random;
use crate::contender::{Bulk, Contender, RekeyLeast};
use crate::driver::Driver;
use crate::meter::Meter;
use crate::{Case, Outcome};

/// Random keys lie below this.
const KEYS: u64 = 1 << 62;

pub(crate) fn recent<Q: Contender<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    const BURST: usize = 16;
    let mut random = Random::new();
    let mut queue = Driver::new(Q::with_capacity(case.n() + BURST), meter);
    for _ in 0..case.n() {
        queue.push(KEYS + random.below(KEYS));
    }
    bursts(queue, random, BURST, case.steps())
}

pub(crate) fn sort<Q: Contender<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    bursts(Driver::new(Q::with_capacity(case.n()), meter), Random::new(), case.n(), case.steps())
}

/// Pushes `burst` random keys and pops as many, until at least `steps` have passed through.
#[inline]
fn bursts(
    mut queue: Driver<impl Contender<u64>, impl Meter>,
    mut random: Random,
    burst: usize,
    steps: usize,
) -> Outcome {
    queue.measure(move |queue| {
        let bursts = steps.div_ceil(burst);
        for _ in 0..bursts {
            for _ in 0..burst {
                queue.push(random.below(KEYS));
            }
            for _ in 0..burst {
                queue.pop();
            }
        }
        bursts * burst
    });
    queue.finish()
}

pub(crate) fn hold<Q: Contender<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    const SPAN: u64 = 1 << 30;
    let mut random = Random::new();
    let mut queue = Driver::new(Q::with_capacity(case.n()), meter);
    for _ in 0..case.n() {
        queue.push(random.below(SPAN));
    }
    queue.repeat(case.steps(), move |queue| {
        let now = queue.pop();
        queue.push(now + random.below(SPAN));
    });
    queue.finish()
}

pub(crate) fn periodic<Q: RekeyLeast>(case: &Case, meter: &mut impl Meter) -> Outcome {
    let mut queue = Driver::new(Q::with_capacity(case.n()), meter);
    for _ in 0..case.n() {
        queue.push(queue.i);
    }
    let mut next = queue.i;
    queue.repeat(case.steps(), move |queue| {
        queue.peek();
        queue.rekey_least(next);
        next += 1;
    });
    queue.finish()
}

/// The keys are drawn, and the last queue dropped, while the clock stands still.
pub(crate) fn build<Q: Bulk>(case: &Case, meter: &mut impl Meter) -> Outcome {
    const POPS: usize = 10;
    let mut random = Random::new();
    let mut keys = vec![0; case.n()];
    let mut queue = Driver::new(Q::with_capacity(0), meter);
    while queue.steps() < case.steps() {
        keys.fill_with(|| random.below(KEYS));
        queue.replace(Q::with_capacity(0));
        queue.measure(|queue| {
            queue.replace(Q::collect(keys.iter().enumerate().map(|(i, &key)| (key, i as u64))));
            (0..POPS.min(keys.len())).for_each(|_| _ = queue.pop());
            keys.len()
        });
    }
    queue.finish()
}
