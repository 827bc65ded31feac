//! Many ratios in two figures.

use timefinger_harness::Spread;

use crate::{Race, Workload};

/// The median ratios of some races, summed up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summary {
    /// How many races had a ratio.
    pub cases: usize,
    /// Their geometric mean.
    pub mean: f64,
    /// The lowest, and where it was.
    pub worst: (f64, Workload),
}

impl Summary {
    /// Sums up the races of size `n` that have a `ratio`, if any has.
    pub fn of(races: &[&Race], n: usize, ratio: impl Fn(&Race) -> Option<Spread>) -> Option<Self> {
        let races = races.iter().filter(|race| race.n == n);
        let ratios: Vec<_> =
            races.filter_map(|race| Some((ratio(race)?.median, race.workload))).collect();
        let worst = *ratios.iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
        let logarithms: f64 = ratios.iter().map(|(ratio, _)| ratio.ln()).sum();
        Some(Self { cases: ratios.len(), mean: (logarithms / ratios.len() as f64).exp(), worst })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Entrant::{BtreeSet, Orx, TimeFinger};
    use crate::Workload::{Fifo, Hold, Recent, Sort};

    #[test]
    fn the_mean_is_geometric_and_the_worst_is_named() {
        let race = |workload, n, peer, time| {
            Race::new(workload, n, vec![(TimeFinger, vec![10.0]), (peer, vec![time])])
        };
        let races = [
            &race(Fifo, 5, BtreeSet, 80.0),
            &race(Hold, 5, BtreeSet, 5.0),
            &race(Sort, 5, BtreeSet, 20.0),
            &race(Recent, 5, Orx, 1.0),
            &race(Recent, 6, BtreeSet, 1.0),
        ];
        let of = |n| Summary::of(&races, n, |race| race.lead(TimeFinger));
        let Summary { cases, mean, worst } = of(5).unwrap();
        assert_eq!((cases, worst), (3, (0.5, Hold)));
        assert!((mean - 2.0).abs() < 1e-9, "{mean}");
        assert_eq!(of(7), None);
    }
}
