//! The four bounds of an access sequence, in O(m log m) for m accesses.

use crate::tally::Tally;

/// Each bound is a sum over the accesses, in bits.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bounds {
    /// Of lg(w + 2), with w the distinct items accessed since this one last was.
    pub(super) working_set: f64,
    /// Of lg(d + 2), with d the difference in rank between the item and the finger.
    pub(super) static_finger: f64,
    /// Of lg(m / q + 1), with q the item's accesses in the whole sequence.
    pub(super) static_optimality: f64,
    /// Of the least of those three terms.
    pub(super) unified: f64,
}

impl Bounds {
    /// Ranks are taken among the items accessed and the finger.
    pub(super) fn new(accesses: &[u64], finger: u64) -> Self {
        let mut items = [accesses, &[finger]].concat();
        items.sort_unstable();
        items.dedup();
        let rank = |item: &u64| items.partition_point(|other| other < item);
        let ranks: Vec<usize> = accesses.iter().map(rank).collect();
        let finger = rank(&finger);

        let mut frequencies = vec![0.0; items.len()];
        for &rank in &ranks {
            frequencies[rank] += 1.0;
        }

        let mut bounds = Bounds::default();
        for (&rank, w) in ranks.iter().zip(working_sets(&ranks, items.len())) {
            let recency = (w as f64 + 2.0).log2();
            let nearness = (rank.abs_diff(finger) as f64 + 2.0).log2();
            let rarity = (ranks.len() as f64 / frequencies[rank] + 1.0).log2();
            bounds.working_set += recency;
            bounds.static_finger += nearness;
            bounds.static_optimality += rarity;
            bounds.unified += recency.min(nearness).min(rarity);
        }
        bounds
    }
}

/// The w of each access. An item's first access counts from the start of the sequence.
fn working_sets(ranks: &[usize], items: usize) -> impl Iterator<Item = usize> {
    // Only an item's latest access is in the tally, so a range of it counts distinct items.
    let mut tally = Tally::new(ranks.len());
    let mut latest = vec![None; items];
    ranks.iter().enumerate().map(move |(now, &rank)| {
        let previous = latest[rank].replace(now);
        if let Some(previous) = previous {
            tally.remove(previous);
        }
        tally.insert(now);
        tally.count(previous.unwrap_or(0)..now)
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    /// Each expected bound is given as the numbers whose logarithms it sums.
    #[track_caller]
    fn assert_bounds(accesses: &[u64], finger: u64, expected: [&[f64]; 4]) {
        let b = Bounds::new(accesses, finger);
        let found = [b.working_set, b.static_finger, b.static_optimality, b.unified];
        for (found, terms) in found.into_iter().zip(expected) {
            let sum: f64 = terms.iter().map(|term| term.log2()).sum();
            assert!((found - sum).abs() < 1e-9, "{accesses:?}, {finger}: {b:?} against {terms:?}");
        }
    }

    #[test]
    fn a_worked_case() {
        assert_bounds(
            &[10, 70, 70, 30, 10, 70],
            10,
            [
                &[2.0, 3.0, 2.0, 4.0, 4.0, 4.0],
                &[2.0, 4.0, 4.0, 3.0, 2.0, 4.0],
                &[4.0, 3.0, 3.0, 7.0, 4.0, 3.0],
                &[2.0, 3.0, 2.0, 3.0, 2.0, 3.0],
            ],
        );
    }

    #[test]
    fn random_cases_match_the_definitions() {
        let mut random = fastrand::Rng::with_seed(1);
        for m in 0..200 {
            let range = random.u64(1..40);
            let x: Vec<u64> = (0..m).map(|_| random.u64(..range)).collect();
            let finger = random.u64(..=range);
            let items: BTreeSet<u64> = x.iter().copied().chain([finger]).collect();

            let w = |i: usize| {
                x[..i].iter().rev().take_while(|&&y| y != x[i]).collect::<BTreeSet<_>>().len()
            };
            let d = |i: usize| items.range(x[i].min(finger)..x[i].max(finger)).count();
            let q = |i: usize| x.iter().filter(|&&y| y == x[i]).count();

            let terms = |term: &dyn Fn(usize) -> f64| (0..m).map(term).collect::<Vec<_>>();
            let recency = terms(&|i| w(i) as f64 + 2.0);
            let nearness = terms(&|i| d(i) as f64 + 2.0);
            let rarity = terms(&|i| m as f64 / q(i) as f64 + 1.0);
            let least = terms(&|i| recency[i].min(nearness[i]).min(rarity[i]));
            assert_bounds(&x, finger, [&recency, &nearness, &rarity, &least]);
        }
    }
}
