//! Entrants timed in turns, and the ratios between them.

use anyhow::Result;

use crate::{Case, Entrant, Outcome, Role, Workload};

/// The middle and the extremes of a figure over the rounds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    /// The lowest.
    pub low: f64,
    /// The median.
    pub median: f64,
    /// The highest.
    pub high: f64,
}

impl Spread {
    fn of(figures: impl Iterator<Item = f64>) -> Option<Self> {
        let mut sorted: Vec<f64> = figures.collect();
        sorted.sort_by(f64::total_cmp);
        let (&low, &high, len) = (sorted.first()?, sorted.last()?, sorted.len());
        Some(Self { low, median: sorted[(len - 1) / 2].midpoint(sorted[len / 2]), high })
    }
}

/// The times of several entrants on one case.
#[derive(Clone, Debug)]
pub struct Race {
    /// What was run.
    pub workload: Workload,
    /// The size it ran at.
    pub n: usize,
    /// Nanoseconds a step, in each round.
    times: Vec<(Entrant, Vec<f64>)>,
}

impl Race {
    /// Runs the entrants in turns, and fails if they disagree on the keys.
    pub fn measure(case: &Case, entrants: &[Entrant], rounds: usize) -> Result<Self> {
        let times = take_turns(case, entrants, rounds, |entrant, times: &mut Vec<f64>| {
            let (elapsed, outcome) = case.time(entrant);
            times.push(elapsed.as_nanos() as f64 / outcome.steps as f64);
            outcome
        })?;
        Ok(Self { workload: case.workload(), n: case.n(), times })
    }

    /// Those that ran.
    pub fn entrants(&self) -> impl Iterator<Item = Entrant> {
        self.times.iter().map(|&(entrant, _)| entrant)
    }

    /// The median nanoseconds a step, if `entrant` ran.
    pub fn time(&self, entrant: Entrant) -> Option<f64> {
        Some(Spread::of(self.rounds(entrant))?.median)
    }

    /// The addressable peer with the least median time.
    pub fn fastest_peer(&self) -> Option<Entrant> {
        let peers = self.entrants().filter(|entrant| entrant.role() == Role::Peer);
        let timed = peers.filter_map(|peer| Some((peer, self.time(peer)?)));
        timed.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(peer, _)| peer)
    }

    /// How many times as fast as `other` `entrant` was, round by round, if both ran.
    pub fn ratio(&self, entrant: Entrant, other: Entrant) -> Option<Spread> {
        Spread::of(self.rounds(other).zip(self.rounds(entrant)).map(|(theirs, own)| theirs / own))
    }

    /// The [ratio](Self::ratio) against the fastest peer.
    pub fn lead(&self, entrant: Entrant) -> Option<Spread> {
        self.ratio(entrant, self.fastest_peer()?)
    }

    fn rounds(&self, entrant: Entrant) -> impl Iterator<Item = f64> {
        self.times.iter().filter(move |ran| ran.0 == entrant).flat_map(|ran| &ran.1).copied()
    }
}

/// Calls `run` for each entrant in each round, with a record for it to add to.
pub(crate) fn take_turns<R: Default>(
    case: &Case,
    entrants: &[Entrant],
    rounds: usize,
    mut run: impl FnMut(Entrant, &mut R) -> Outcome,
) -> Result<Vec<(Entrant, R)>> {
    let mut records: Vec<_> = entrants.iter().map(|&entrant| (entrant, R::default())).collect();
    let mut first = None;
    for round in 0..rounds {
        for turn in 0..entrants.len() {
            let (entrant, record) = &mut records[(round + turn) % entrants.len()];
            let result = (*entrant, run(*entrant, record));
            case.check(*first.get_or_insert(result), result)?;
        }
    }
    Ok(records)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Entrant::{BinaryHeap, BtreeSet, Keyed, Orx, TimeFinger};
    use crate::Inputs;

    #[test]
    fn ratios_pair_the_rounds_of_the_fastest_addressable_peer() {
        let times = vec![
            (TimeFinger, vec![10.0, 40.0, 20.0]),
            (Orx, vec![1.0, 90.0, 90.0]),
            (BtreeSet, vec![30.0, 40.0, 80.0]),
            (BinaryHeap, vec![5.0, 5.0, 5.0]),
        ];
        let race = Race { workload: Workload::Fifo, n: 1, times };
        assert_eq!(race.fastest_peer(), Some(BtreeSet));
        assert_eq!(race.lead(TimeFinger), Some(Spread { low: 1.0, median: 3.0, high: 4.0 }));
        assert_eq!(race.ratio(TimeFinger, Keyed), None);
    }

    #[test]
    fn an_even_number_of_rounds_has_its_median_between_the_middle_two() {
        assert_eq!(Spread::of([8.0, 1.0, 2.0, 4.0].into_iter()).unwrap().median, 3.0);
    }

    #[test]
    fn each_round_starts_with_another_entrant() {
        let (inputs, mut order) = (Inputs::default(), Vec::new());
        let case = Case::new(Workload::Fifo, 1, 1, &inputs);
        let run = |entrant, (): &mut ()| {
            order.push(entrant);
            case.time(entrant).1
        };
        take_turns(&case, &[TimeFinger, Orx], 2, run).unwrap();
        assert_eq!(order, [TimeFinger, Orx, Orx, TimeFinger]);
    }

    #[test]
    fn a_queue_that_pops_in_the_wrong_order_is_caught() {
        let inputs = Inputs::default();
        let case = Case::new(Workload::NearFifo, 100, 1_000, &inputs);
        let run = |entrant, (): &mut ()| match entrant {
            Entrant::VecDeque => crate::workload::stream::near_fifo::<crate::contender::Deque, _>(
                &case,
                &mut crate::meter::Stopwatch::default(),
            ),
            _ => case.time(entrant).1,
        };
        let error = take_turns(&case, &[Orx, Entrant::VecDeque], 1, run).unwrap_err();
        assert_eq!(
            error.to_string(),
            "near-fifo, n = 100: orx-priority-queue and VecDeque pop different keys"
        );
    }
}
