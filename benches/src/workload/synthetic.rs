//! The generated workloads that need no handle and are not a plain [stream](super::stream).

use super::Random;
use super::steady::Laps;
use crate::contender::Contender;
use crate::driver::Driver;
use crate::meter::{Meter, Stopwatch};
use crate::{Case, Outcome};

/// Random keys lie below this.
const KEYS: u64 = 1 << 62;
/// The delays of hold lie below this.
const HOLD_SPAN: u64 = 1 << 30;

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
    let (mut queue, mut random) = settled_hold::<Q, _>(case, meter);
    queue.repeat(case.steps(), move |queue| hold_step(queue, &mut random));
    queue.finish()
}

pub(crate) fn hold_in_laps<Q: Contender<u64> + 'static>(case: &Case) -> Laps {
    let (mut queue, mut random) = settled_hold::<Q, _>(case, Stopwatch::default());
    let steps = case.steps();
    Box::new(move || {
        queue.repeat(steps, |queue| hold_step(queue, &mut random));
        queue.lap()
    })
}

fn settled_hold<Q: Contender<u64>, M: Meter>(case: &Case, meter: M) -> (Driver<Q, M>, Random) {
    let mut random = Random::new();
    let mut queue = Driver::new(Q::with_capacity(case.n()), meter);
    for _ in 0..case.n() {
        queue.push(random.below(HOLD_SPAN));
    }
    for _ in 0..case.workload().steps_to_settle(case.n()) {
        hold_step(&mut queue, &mut random);
    }
    (queue, random)
}

#[inline(always)]
fn hold_step(queue: &mut Driver<impl Contender<u64>, impl Meter>, random: &mut Random) {
    let now = queue.pop();
    queue.push(now + random.below(HOLD_SPAN));
}
