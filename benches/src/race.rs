//! Entrants timed in turns, and the ratios between them.

use std::collections::HashMap;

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
    /// From each entrant's nanoseconds a step in each round.
    pub fn new(workload: Workload, n: usize, times: Vec<(Entrant, Vec<f64>)>) -> Self {
        Self { workload, n, times }
    }

    /// Runs the entrants in turns, and fails if they [disagree](Case::check).
    pub fn measure(case: &Case, entrants: &[Entrant], rounds: usize) -> Result<Self> {
        let mut timers: HashMap<_, _> =
            entrants.iter().map(|&entrant| (entrant, case.timer(entrant))).collect();
        let times = take_turns(case, entrants, rounds, |entrant, times: &mut Vec<f64>| {
            let (elapsed, outcome) = timers.get_mut(&entrant).expect("each has a timer")();
            times.push(elapsed.as_nanos() as f64 / outcome.steps as f64);
            outcome
        })?;
        Ok(Self::new(case.workload(), case.n(), times))
    }

    /// Those that ran.
    pub fn entrants(&self) -> impl Iterator<Item = Entrant> {
        self.times.iter().map(|&(entrant, _)| entrant)
    }

    /// The median nanoseconds a step, if `entrant` ran.
    pub fn time(&self, entrant: Entrant) -> Option<f64> {
        Some(Spread::of(self.rounds(entrant))?.median)
    }

    /// The fair peer with the least median time.
    pub fn fair_peer(&self) -> Option<Entrant> {
        self.fastest(&[Role::Fair])
    }

    /// How many times as fast as `other` `entrant` was, round by round, if both ran.
    pub fn ratio(&self, entrant: Entrant, other: Entrant) -> Option<Spread> {
        Spread::of(self.rounds(other).zip(self.rounds(entrant)).map(|(theirs, own)| theirs / own))
    }

    /// The [ratio](Self::ratio) against the faster fair peer.
    pub fn lead(&self, entrant: Entrant) -> Option<Spread> {
        self.ratio(entrant, self.fair_peer()?)
    }

    /// The ratio against the fastest addressable peer, fair or not, if one that is not fair ran.
    pub fn lead_over_any(&self, entrant: Entrant) -> Option<Spread> {
        self.fastest(&[Role::Peer])?;
        self.ratio(entrant, self.fastest(&[Role::Fair, Role::Peer])?)
    }

    fn fastest(&self, roles: &[Role]) -> Option<Entrant> {
        let peers = self.entrants().filter(|entrant| roles.contains(&entrant.role()));
        let timed = peers.filter_map(|peer| Some((peer, self.time(peer)?)));
        timed.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(peer, _)| peer)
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
    for round in 0..rounds {
        let mut earlier = Vec::new();
        for turn in 0..entrants.len() {
            let (entrant, record) = &mut records[(round + turn) % entrants.len()];
            let result = (*entrant, run(*entrant, record));
            earlier.iter().try_for_each(|&other| case.check(other, result))?;
            earlier.push(result);
        }
    }
    Ok(records)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Entrant::{BinaryHeap, BtreeSet, FairOrx, Keyed, Orx, TimeFinger};
    use crate::contender;
    use crate::workload::steady;
    use crate::{Exit, Inputs, Keys};

    #[test]
    fn ratios_pair_the_rounds_of_the_faster_fair_peer() {
        let times = vec![
            (TimeFinger, vec![10.0, 40.0, 20.0]),
            (FairOrx, vec![1.0, 90.0, 90.0]),
            (Orx, vec![20.0, 20.0, 20.0]),
            (BtreeSet, vec![30.0, 40.0, 80.0]),
            (BinaryHeap, vec![5.0, 5.0, 5.0]),
        ];
        let race = Race { workload: Workload::Fifo, n: 1, times };
        assert_eq!(race.fair_peer(), Some(BtreeSet));
        assert_eq!(race.lead(TimeFinger), Some(Spread { low: 1.0, median: 3.0, high: 4.0 }));
        assert_eq!(
            race.lead_over_any(TimeFinger),
            Some(Spread { low: 0.5, median: 1.0, high: 2.0 })
        );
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

    /// The first to run is not fair, so it has no say on the values.
    #[test]
    fn a_fair_peer_that_breaks_ties_as_it_pleases_is_caught() {
        let inputs = Inputs::default();
        let case = Case::new(Workload::Cell(Keys::Few, Exit::CancelAny), 100, 1_000, &inputs);
        let run = |entrant, (): &mut ()| match entrant {
            FairOrx => steady::handles::<contender::Orx<u64>>(&case)().1,
            _ => case.time(entrant).1,
        };
        let error = take_turns(&case, &[BinaryHeap, BtreeSet, FairOrx], 1, run).unwrap_err();
        assert_eq!(
            error.to_string(),
            "few/cancel-any, n = 100: BTreeSet and fair orx give different values"
        );
    }

    #[test]
    fn a_wrong_peek_is_caught_where_nothing_is_popped() {
        let inputs = Inputs::default();
        let case = |keys| Case::new(Workload::Cell(keys, Exit::RekeyAny), 100, 1_000, &inputs);
        let (rising, falling) = (case(Keys::Rising), case(Keys::Falling));
        let wrong = (BinaryHeap, falling.time(BinaryHeap).1);
        let error = rising.check((BtreeSet, rising.time(BtreeSet).1), wrong).unwrap_err();
        assert!(error.to_string().ends_with("peek at different keys"), "{error}");
    }

    #[test]
    fn the_laps_of_a_cell_go_on_from_each_other() {
        let (inputs, cell) = (Inputs::default(), Workload::Cell(Keys::Random, Exit::Pop));
        let short = Case::new(cell, 100, 700, &inputs);
        let mut lap = short.timer(TimeFinger);
        let (_, second) = (lap(), lap().1);
        let (_, whole) = Case::new(cell, 100, 1_400, &inputs).time(TimeFinger);
        assert_eq!((second.steps, second.keys), (700, whole.keys));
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
