//! Entrants timed in turns, and the ratios between them.

use anyhow::Result;

use crate::{Spread, take_turns};

/// Each entrant's nanoseconds a step, in each round. `E` names an entrant.
#[derive(Clone, Debug)]
pub struct Times<E>(Vec<(E, Vec<f64>)>);

impl<E: Copy + PartialEq> Times<E> {
    /// From times that were taken elsewhere.
    pub fn new(times: Vec<(E, Vec<f64>)>) -> Self {
        Self(times)
    }

    /// Has the entrants [take turns](take_turns). `run` gives one's nanoseconds a step, and its
    /// answer for `check`.
    pub fn measure<O: Copy>(
        entrants: &[E],
        rounds: usize,
        check: impl Fn((E, O), (E, O)) -> Result<()>,
        mut run: impl FnMut(E) -> Result<(f64, O)>,
    ) -> Result<Self> {
        let record = |entrant, times: &mut Vec<f64>| {
            let (nanos, answer) = run(entrant)?;
            times.push(nanos);
            Ok(answer)
        };
        take_turns(entrants, rounds, check, record).map(Self)
    }

    /// Those that ran.
    pub fn entrants(&self) -> impl Iterator<Item = E> {
        self.0.iter().map(|&(entrant, _)| entrant)
    }

    /// The median nanoseconds a step, if `entrant` ran.
    pub fn median(&self, entrant: E) -> Option<f64> {
        Some(Spread::of(self.rounds(entrant))?.median)
    }

    /// How many times as fast as `other` `entrant` was, round by round, if both ran.
    pub fn ratio(&self, entrant: E, other: E) -> Option<Spread> {
        Spread::of(self.rounds(other).zip(self.rounds(entrant)).map(|(theirs, own)| theirs / own))
    }

    /// Of the entrants that are `wanted`, the one with the least median.
    pub fn fastest(&self, wanted: impl Fn(E) -> bool) -> Option<E> {
        let wanted = self.entrants().filter(|&entrant| wanted(entrant));
        let timed = wanted.filter_map(|entrant| Some((entrant, self.median(entrant)?)));
        timed.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(entrant, _)| entrant)
    }

    /// The [ratio](Self::ratio) against the fastest of all the others.
    pub fn lead(&self, entrant: E) -> Option<Spread> {
        self.ratio(entrant, self.fastest(|other| other != entrant)?)
    }

    fn rounds(&self, entrant: E) -> impl Iterator<Item = f64> {
        self.0.iter().filter(move |ran| ran.0 == entrant).flat_map(|ran| &ran.1).copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lead_pairs_the_rounds_of_the_other_with_the_least_median() {
        let times = Times::new(vec![
            ('a', vec![10.0, 40.0, 20.0]),
            ('b', vec![1.0, 90.0, 90.0]),
            ('c', vec![30.0, 40.0, 80.0]),
        ]);
        assert_eq!(times.lead('a'), Some(Spread { low: 1.0, median: 3.0, high: 4.0 }));
        assert_eq!(times.ratio('a', 'z'), None);
    }
}
