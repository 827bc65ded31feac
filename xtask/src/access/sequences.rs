//! Families of access sequences. One of length m draws on m / 16 items, numbered from 0.

use std::iter::repeat_with;

use fastrand::Rng;

/// Makes a sequence of the given length.
pub(super) type Family = fn(usize, &mut Rng) -> Vec<u64>;

pub(super) const FAMILIES: [(&str, Family); 5] = [
    ("uniform", uniform),
    ("Zipf", zipf),
    ("scanning", scanning),
    ("phased", phased),
    ("interleaved", interleaved),
];

fn items(m: usize) -> u64 {
    m as u64 / 16
}

fn uniform(m: usize, random: &mut Rng) -> Vec<u64> {
    repeat_with(|| random.u64(..items(m))).take(m).collect()
}

/// Item i has weight 1 / (i + 1).
fn zipf(m: usize, random: &mut Rng) -> Vec<u64> {
    let mut total = 0.0;
    let mut cumulative = Vec::new();
    for i in 1..=items(m) {
        total += 1.0 / i as f64;
        cumulative.push(total);
    }
    let draws = repeat_with(|| random.f64() * total).take(m);
    draws.map(|draw| cumulative.partition_point(|&sum| sum < draw) as u64).collect()
}

/// Every item in order, over and over.
fn scanning(m: usize, _: &mut Rng) -> Vec<u64> {
    (0..items(m)).cycle().take(m).collect()
}

/// Eight items at a time, each set given up for the next and never seen again.
fn phased(m: usize, random: &mut Rng) -> Vec<u64> {
    (0..m as u64).map(|i| items(i as usize) / 8 * 8 + random.u64(..8)).collect()
}

/// A phased sequence and a scan, taking turns on items of their own.
fn interleaved(m: usize, random: &mut Rng) -> Vec<u64> {
    let turns = phased(m / 2, random).into_iter().zip(scanning(m / 2, random));
    turns.flat_map(|(local, scanned)| [2 * local, 2 * scanned + 1]).collect()
}
