//! The workloads whose step is a push and a pop, with keys that depend on nothing popped.

use std::hash::Hash;
use std::hint::select_unpredictable;
use std::time::{Duration, Instant};

use super::Random;
use crate::contender::Contender;
use crate::driver::{Driver, Value};
use crate::meter::Meter;
use crate::{Case, Outcome};

/// A value of 256 bytes.
pub(crate) type Large = [u64; 32];

/// `fill` and `key` turn `i` into the key of a push before and during the steps.
fn stream<Q: Contender<K, V>, K: Hash, V: Value>(
    case: &Case,
    meter: &mut impl Meter,
    fill: impl Fn(u64, &mut Random) -> K,
    key: impl Fn(u64, &mut Random) -> K,
) -> Outcome {
    let mut random = Random::new();
    let mut queue = Driver::new(Q::with_capacity(case.n() + 1), meter);
    for _ in 0..case.n() {
        queue.push(fill(queue.i, &mut random));
    }
    queue.repeat(case.steps(), move |queue| {
        queue.push(key(queue.i, &mut random));
        queue.pop();
    });
    queue.finish()
}

pub(crate) fn fifo<Q: Contender<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    stream::<Q, _, _>(case, meter, |i, _| i, |i, _| i)
}

pub(crate) fn near_fifo<Q: Contender<u64, V>, V: Value>(
    case: &Case,
    meter: &mut impl Meter,
) -> Outcome {
    stream::<Q, _, _>(case, meter, jittered, jittered)
}

pub(crate) fn two_class<Q: Contender<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    let long = 2 * case.n() as u64;
    let key = move |i, random: &mut Random| {
        let draw = random.below(64);
        i + select_unpredictable(draw < 32, draw, long)
    };
    stream::<Q, _, _>(case, meter, |i, _| long + 2 * i, key)
}

pub(crate) fn instant_keys<Q: Contender<Instant>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    let instant = |key| case.epoch() + Duration::from_micros(key);
    drawn::<Q, _>(case, meter, near_fifo_keys(case.n() + case.steps()).map(instant).collect())
}

/// The strings are borrowed, so that a peer which clones keys as it sifts allocates nothing.
pub(crate) fn string_keys<'a, Q: Contender<&'a str>>(
    case: &'a Case,
    meter: &mut impl Meter,
) -> Outcome {
    drawn::<Q, _>(case, meter, case.strings().iter().map(String::as_str).collect())
}

/// The keys of near-fifo as strings that sort as the numbers do.
pub(crate) fn strings(pushes: usize) -> Vec<String> {
    near_fifo_keys(pushes).map(|key| format!("events/{key:017}")).collect()
}

/// For keys that take too long to make while the clock runs.
fn drawn<Q: Contender<K>, K: Copy + Hash>(
    case: &Case,
    meter: &mut impl Meter,
    keys: Vec<K>,
) -> Outcome {
    let key = |i, _: &mut Random| keys[i as usize];
    stream::<Q, _, _>(case, meter, key, key)
}

fn near_fifo_keys(pushes: usize) -> impl Iterator<Item = u64> {
    let mut random = Random::new();
    (0..pushes as u64).map(move |i| jittered(i, &mut random))
}

#[inline]
fn jittered(i: u64, random: &mut Random) -> u64 {
    i + random.below(64)
}
