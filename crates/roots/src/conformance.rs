//! A test that the author of a policy can run.

use alloc::vec::Vec;
use core::cell::Cell;
use core::cmp::Ordering;
use core::mem;

use crate::{Compare, Ends, Forest, NodeId, Policy, RootList, Step, Violation};

/// The worst that [`check_policy`] saw of a policy that broke no rule; there is an example.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PolicyReport {
    /// The most joins and splits in one insert.
    pub insert_moves: usize,
    /// The most trees at one rank below the top. Each may cost a comparison.
    pub largest_digit: usize,
    /// The most by which a tree's rank exceeded lg(d + 2), rounded down, for a node d from a finger.
    pub rank_excess: usize,
}

/// Runs `P` on one- and two-ended lists of up to 300 nodes, through a fixed sequence of inserts,
/// removals, re-keys and concatenations, and checks every invariant after each. It takes some
/// ten thousand steps of O(n) each.
///
/// ```
/// use timefinger::{Amortized, WorstCase, check_policy};
///
/// assert!(check_policy::<WorstCase>()?.insert_moves <= 2);
/// assert!(check_policy::<Amortized>()?.insert_moves > 2);
/// # Ok::<(), timefinger::Violation>(())
/// ```
///
/// # Errors
/// The first move that the policy was refused, or `"digits"` if it left a side that its own
/// [`is_regular`](Policy::is_regular) rejects.
pub fn check_policy<P: Policy>() -> Result<PolicyReport, Violation> {
    const PEAK: usize = 300;
    let mut report = PolicyReport::default();
    for ends in [Ends::Newest, Ends::Both] {
        let mut trial = Trial::new(ends, &mut report);
        // Which of `len` nodes leaves, given a random number.
        let victims: [fn(usize, usize) -> usize; 4] =
            [|_, _| 0, |len, _| len - 1, |len, _| len / 2, |len, random| random % len];
        for victim in victims {
            while trial.nodes.len() < PEAK {
                trial.insert::<P>()?;
            }
            // Slide the window, then drain it.
            for step in 0..2 * PEAK {
                let at = victim(trial.nodes.len(), trial.random());
                trial.rekey::<P>(at)?;
                trial.remove::<P>(at)?;
                if step < PEAK {
                    trial.insert::<P>()?;
                }
            }
        }
        for len in 0..24 {
            let older = mem::replace(&mut trial.list, RootList::new(ends));
            (0..len).try_for_each(|_| trial.insert::<P>())?;
            trial.list.prepend::<P, _>(&mut trial.forest, older, &trial.moves);
            trial.check::<P>()?;
        }
    }
    Ok(report)
}

/// The order of numbers, counting joins and splits.
#[derive(Default)]
struct Moves(Cell<usize>);

impl Compare<usize> for Moves {
    fn compare(&self, a: &usize, b: &usize) -> Ordering {
        a.cmp(b)
    }

    fn observe(&self, step: Step) {
        self.0.set(self.0.get() + usize::from(matches!(step, Step::Join | Step::Split)));
    }
}

struct Trial<'a> {
    forest: Forest<usize>,
    list: RootList,
    nodes: Vec<NodeId>,
    moves: Moves,
    seed: u32,
    report: &'a mut PolicyReport,
}

impl<'a> Trial<'a> {
    fn new(ends: Ends, report: &'a mut PolicyReport) -> Self {
        let (forest, list) = (Forest::new(), RootList::new(ends));
        Self { forest, list, nodes: Vec::new(), moves: Moves::default(), seed: 0, report }
    }

    /// Ten bits of a linear congruential generator, so that keys often tie.
    fn random(&mut self) -> usize {
        self.seed = self.seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (self.seed >> 22) as usize
    }

    fn insert<P: Policy>(&mut self) -> Result<(), Violation> {
        let key = self.random();
        let node = self.forest.insert(key);
        self.nodes.push(node);
        self.moves.0.set(0);
        self.list.insert::<P, _>(&mut self.forest, node, &self.moves);
        self.report.insert_moves = self.report.insert_moves.max(self.moves.0.get());
        self.check::<P>()
    }

    fn remove<P: Policy>(&mut self, at: usize) -> Result<(), Violation> {
        let node = self.nodes.remove(at);
        self.list.remove::<P, _>(&mut self.forest, node, &self.moves);
        self.forest.take(node);
        self.check::<P>()
    }

    fn rekey<P: Policy>(&mut self, at: usize) -> Result<(), Violation> {
        let (node, key) = (self.nodes[at], self.random());
        if mem::replace(&mut self.forest[node], key) < key {
            self.list.raise::<P, _>(&mut self.forest, node, &self.moves);
        } else {
            self.list.lower::<P, _>(&mut self.forest, node, &self.moves);
        }
        self.check::<P>()
    }

    fn check<P: Policy>(&mut self) -> Result<(), Violation> {
        let Self { forest, list, report, .. } = self;
        list.check::<P, _>(forest, &self.moves)?;
        let digits = list.sides().iter().flat_map(|&side| list.digits_of(side));
        report.largest_digit = digits.fold(report.largest_digit, usize::max);
        let sizes: Vec<_> = list.roots().map(|root| forest.walk(root).count()).collect();
        let (mut older, mut newer) = (0, sizes.iter().sum());
        for (root, size) in list.roots().zip(sizes) {
            newer -= size;
            let distance: usize = if list.ends == Ends::Both { older.min(newer) } else { newer };
            let excess = forest.rank(root).saturating_sub((distance + 2).ilog2() as usize);
            report.rank_excess = report.rank_excess.max(excess);
            older += size;
        }
        Ok(())
    }
}
