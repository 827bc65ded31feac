//! Concatenate: meld both lists into one tree, and unfold that along its two spines.
//!
//! Melding from the low ranks to the high costs O(1) a tree, and unfolding one split a rank and
//! side. It leaves every digit at 1 or 2, so it needs to know nothing of the policy.

use core::mem;

use crate::carry::Counter;
use crate::list::{Level, RootList, Side};
use crate::{Compare, Digits, Event, Forest, NodeId, Policy};

impl RootList {
    /// Moves all trees of `older`, which must end in time before this list starts, to its front.
    /// O(log n).
    ///
    /// ```
    #[doc = include_str!("three_nodes.rs.in")]
    /// let (d, mut newer) = (forest.insert(40), RootList::new(Ends::Both));
    /// newer.insert::<WorstCase, _>(&mut forest, d, &Min);
    /// newer.prepend::<WorstCase, _>(&mut forest, list, &Min);
    /// assert!(newer.roots().flat_map(|root| forest.walk(root)).eq([a, b, c, d]));
    /// ```
    pub fn prepend<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        mut older: Self,
        order: &impl Compare<T>,
    ) {
        self.refused = self.refused.or(older.refused);
        if older.levels.is_empty() {
            return;
        }
        self.count_in(older.nodes);
        if self.levels.is_empty() && self.ends == older.ends {
            // Copy rather than swap, to keep any room that was reserved.
            self.levels.append(&mut older.levels);
            *self = Self { levels: mem::take(&mut self.levels), refused: self.refused, ..older };
            return;
        }
        let (front, back) = (older.fold(forest, order), self.fold(forest, order));
        if let Some(whole) = meld(forest, front, back, order) {
            Counter { list: self, forest, order, side: Side::Newer }.unfold::<P>(whole);
            self.repair(forest, 0, order);
        }
    }

    /// Takes all trees out as one. The list goes on counting their nodes.
    fn fold<T>(&mut self, forest: &mut Forest<T>, order: &impl Compare<T>) -> Option<NodeId> {
        let (mut front, mut back) = (None, None);
        for Level { groups: [older, newer], .. } in &self.levels {
            for &tree in &older.roots {
                front = meld(forest, front, Some(tree), order);
            }
            for &tree in newer.roots.iter().rev() {
                back = meld(forest, Some(tree), back, order);
            }
        }
        let nodes = self.nodes;
        self.clear();
        self.nodes = nodes;
        meld(forest, front, back, order)
    }
}

impl<T> Counter<'_, T> {
    /// Fills an empty list from one tree.
    fn unfold<P: Policy>(&mut self, whole: NodeId) {
        const HAS_A_TREE: &str = "the split before left a tree at this rank";
        self.list.levels.resize_with(self.forest.rank(whole) + 1, Level::default);
        self.list.put(Side::Newer, self.top(), Side::Newer, &[whole]);
        // The top must lend each side a tree, and keep one.
        while self.top() > 0 && self.list.group(Side::Newer, self.top()).len() < 3 {
            while self.digit(self.top()) > 0 {
                self.split(self.top()).expect(HAS_A_TREE);
            }
            self.list.lower_top();
        }
        for &side in self.list.sides() {
            self.side = side;
            for rank in (1..=self.top()).rev() {
                self.split(rank).expect(HAS_A_TREE);
            }
        }
        // No split took from rank 0, so it may have three trees.
        for &side in self.list.sides() {
            self.notify::<P>(side, Event::Inserted);
        }
    }
}

fn meld<T>(
    forest: &mut Forest<T>,
    older: Option<NodeId>,
    newer: Option<NodeId>,
    order: &impl Compare<T>,
) -> Option<NodeId> {
    let (Some(older), Some(newer)) = (older, newer) else { return older.or(newer) };
    let trees = forest.meld(older, newer, order);
    Some(forest.unite(&trees, order))
}
