//! The checker for the invariants listed in `list.rs`.

use alloc::vec::Vec;

use crate::list::{Ends, LAST_DIGIT, RootList, Side};
use crate::{Compare, Forest, Policy, Violation};

impl RootList {
    /// Checks every tree, the time order, the digits and the prefix minima. O(n).
    ///
    /// ```
    #[doc = include_str!("three_nodes.rs.in")]
    /// assert_eq!(list.check::<WorstCase, _>(&forest, &Min), Ok(()));
    /// forest[c] = 0; // Without a call to `lower`.
    /// assert!(list.check::<WorstCase, _>(&forest, &Min).is_err());
    /// ```
    ///
    /// # Errors
    /// The first move that the policy was refused, or else the first invariant found broken.
    pub fn check<P: Policy, T>(
        &self,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) -> Result<(), Violation> {
        self.refused.map_or(Ok(()), Err)?;
        self.roots().try_for_each(|root| forest.check(root, order))?;
        let ages = self.roots().flat_map(|root| forest.walk(root)).map(|node| forest.age(node));
        Violation::unless(ages.is_sorted_by(|a, b| a < b), "time order")?;
        self.check_digits::<P, T>(forest)?;
        self.check_minima(forest, order)?;
        let nodes = self.roots().flat_map(|root| forest.walk(root)).count();
        Violation::unless(nodes == self.nodes as usize && self.has_room(), "room")
    }

    /// The digits of `side` below the top.
    pub(crate) fn digits_of(&self, side: Side) -> Vec<usize> {
        (0..self.top()).map(|rank| self.group(side, rank).len()).collect()
    }

    fn check_digits<P: Policy, T>(&self, forest: &Forest<T>) -> Result<(), Violation> {
        for (rank, level) in self.levels.iter().enumerate() {
            let mut roots = level.groups.iter().flat_map(|group| &group.roots);
            Violation::unless(roots.all(|&root| forest.rank(root) == rank), "ranks")?;
            let [older, newer] = level.groups.each_ref().map(|group| group.roots.len());
            let shared = rank == self.top() || self.ends == Ends::Newest;
            Violation::unless(!shared || older == 0, "sides")?;
            let fits = (1..=self.top_limit::<P>()).contains(&newer);
            Violation::unless(rank < self.top() || fits, "top")?;
        }
        for &side in self.sides() {
            let digits = self.digits_of(side);
            Violation::unless(P::is_regular(&digits), "digits")?;
            for (rank, &digit) in digits.iter().enumerate() {
                let marked = self.digits[side as usize].iter().map(|mask| mask >> rank & 1 == 1);
                let expected = (0..=LAST_DIGIT).map(|other| other == digit.min(LAST_DIGIT));
                Violation::unless(marked.eq(expected), "digit masks")?;
            }
        }
        Ok(())
    }

    fn check_minima<T>(
        &self,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) -> Result<(), Violation> {
        let mut minimum = None;
        for (rank, level) in self.levels.iter().enumerate().rev() {
            let least =
                level.groups.each_ref().map(|it| forest.least(it.roots.iter().copied(), order));
            let cached = level.groups.each_ref().map(|group| group.least);
            let agree = cached == least && level.least == forest.least(least, order);
            Violation::unless(agree, "group minima")?;
            minimum = forest.least([minimum, level.least], order);
            Violation::unless(self.prefix_minimum(rank) == minimum, "prefix minima")?;
        }
        Violation::unless(self.least == minimum, "prefix minima")
    }
}
