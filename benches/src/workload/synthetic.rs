//! The generated workloads that need no handle and are not a plain [stream](super::stream).

use super::Random;
use crate::contender::Contender;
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

/// Pops empty the queue, so it is made and filled anew until there have been enough of them. The
/// clock stops meanwhile, which adds one reading to every `n` steps.
pub(crate) fn fingers<Q: Contender<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    const FINGERS: usize = 8;
    let n = case.n();
    // A finger lies just before the entry at its place, in the middle of its share of the queue.
    let places: [usize; FINGERS] = std::array::from_fn(|f| (2 * f + 1) * n / (2 * FINGERS));
    let between =
        |entry: usize, place| if entry < place { place - entry - 1 } else { entry - place };

    let mut queue = Driver::new(Q::with_capacity(0), meter);
    while queue.steps() < case.steps() {
        queue.replace(Q::with_capacity(n));
        for entry in 0..n {
            places.iter().filter(|&&place| place == entry).for_each(|_| queue.add_finger());
            let nearest = places.iter().fold(n, |least, &place| least.min(between(entry, place)));
            queue.push(nearest as u64);
        }
        queue.repeat(n, |queue| _ = queue.pop());
    }
    queue.finish()
}
