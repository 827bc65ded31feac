//! Our entrants timed on one case, and the ratios by their roles.

use std::collections::HashMap;

use anyhow::Result;
use timefinger_harness::{Spread, Times};

use crate::{Case, Entrant, Role, Workload};

/// The times of several entrants on one case.
#[derive(Clone, Debug)]
pub struct Race {
    /// What was run.
    pub workload: Workload,
    /// The [name](Case::name) of its case.
    pub name: String,
    /// The size it ran at.
    pub n: usize,
    times: Times<Entrant>,
    bytes: HashMap<Entrant, usize>,
}

impl Race {
    /// From each entrant's nanoseconds a step in each round.
    pub fn new(workload: Workload, n: usize, times: Vec<(Entrant, Vec<f64>)>) -> Self {
        Self {
            workload,
            name: workload.to_string(),
            n,
            times: Times::new(times),
            bytes: HashMap::new(),
        }
    }

    /// Runs the entrants in turns, and fails if they [disagree](Case::check).
    pub fn measure(case: &Case, entrants: &[Entrant], rounds: usize) -> Result<Self> {
        let mut timers: HashMap<_, _> =
            entrants.iter().map(|&entrant| (entrant, case.timer(entrant))).collect();
        let mut bytes = HashMap::new();
        let check = |one, other| case.check(one, other);
        let times = Times::measure(entrants, rounds, check, |entrant| {
            let (elapsed, outcome) = timers.get_mut(&entrant).expect("each has a timer")();
            bytes.insert(entrant, outcome.bytes);
            Ok((elapsed.as_nanos() as f64 / outcome.steps as f64, outcome))
        })?;
        Ok(Self { workload: case.workload(), name: case.name(), n: case.n(), times, bytes })
    }

    /// Those that ran.
    pub fn entrants(&self) -> impl Iterator<Item = Entrant> {
        self.times.entrants()
    }

    /// The median nanoseconds a step, if `entrant` ran.
    pub fn time(&self, entrant: Entrant) -> Option<f64> {
        self.times.median(entrant)
    }

    /// The [bytes](crate::Outcome::bytes) of its last round, if `entrant` ran.
    pub fn bytes(&self, entrant: Entrant) -> Option<usize> {
        self.bytes.get(&entrant).copied()
    }

    /// The fair peer with the least median time.
    pub fn fair_peer(&self) -> Option<Entrant> {
        self.fastest(&[Role::Fair])
    }

    /// How many times as fast as `other` `entrant` was, round by round, if both ran.
    pub fn ratio(&self, entrant: Entrant, other: Entrant) -> Option<Spread> {
        self.times.ratio(entrant, other)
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
        self.times.fastest(|entrant| roles.contains(&entrant.role()))
    }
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
        let race = Race::new(Workload::Fifo, 1, times);
        assert_eq!(race.fair_peer(), Some(BtreeSet));
        assert_eq!(race.lead(TimeFinger), Some(Spread { low: 1.0, median: 3.0, high: 4.0 }));
        assert_eq!(
            race.lead_over_any(TimeFinger),
            Some(Spread { low: 0.5, median: 1.0, high: 2.0 })
        );
        assert_eq!(race.ratio(TimeFinger, Keyed), None);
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
        let error = case.take_turns(&[BinaryHeap, BtreeSet, FairOrx], 1, run).unwrap_err();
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
    fn a_queue_that_pops_other_keys_is_caught() {
        let inputs = Inputs::default();
        let case = |workload| Case::new(workload, 100, 1_000, &inputs);
        let (jittered, in_order) = (case(Workload::NearFifo), case(Workload::Fifo));
        let wrong = (BinaryHeap, in_order.time(BinaryHeap).1);
        let error = jittered.check((Orx, jittered.time(Orx).1), wrong).unwrap_err();
        assert_eq!(
            error.to_string(),
            "near-fifo, n = 100: orx-priority-queue and BinaryHeap pop different keys"
        );
    }
}
