//! Prefix minima. Both sides share one chain:
//!
//! ```text
//! M[i] = min(older side's rank i, M[i + 1], newer side's rank i)
//! ```
//!
//! `M[0]` is the minimum. A join or split between ranks i and i+1 leaves `M[i]` and all below it
//! alone, and so does a tree that changes sides. A changed key at rank r reaches `M[r]` to `M[0]`.
//!
//! Each pointer is stored as one bit: rank i *leads* if `M[i]` is one of its own roots. So `M[i]`
//! is the least root of the lowest leading rank from i up, and is a root even if the order lies.

use crate::list::RootList;
use crate::{Compare, Forest, NodeId, Step};

/// The mask of the ranks below `rank`.
#[inline]
pub(crate) fn ranks_below(rank: usize) -> u32 {
    ((1_u64 << rank) - 1) as u32
}

impl RootList {
    /// `M[rank]`.
    #[inline]
    pub(crate) fn prefix_minimum(&self, rank: usize) -> Option<NodeId> {
        let leader = (self.leaders & !ranks_below(rank)).trailing_zeros();
        self.levels.get(leader as usize)?.least
    }

    /// Repairs the minima of the edited ranks, and the prefix minima of the ranks below `changed`.
    pub(crate) fn repair<T>(
        &mut self,
        forest: &Forest<T>,
        changed: usize,
        order: &impl Compare<T>,
    ) {
        let edited = core::mem::take(&mut self.edited);
        let present = ranks_below(self.levels.len());
        let mut todo = (edited[0] | edited[1] | ranks_below(changed)) & present;
        self.leaders &= present & !todo;
        while let Some(rank) = todo.checked_ilog2() {
            order.observe(Step::Visit);
            let bit = 1 << rank;
            todo ^= bit;
            let above = self.prefix_minimum(rank as usize);
            let level = &mut self.levels[rank as usize];
            if (edited[0] | edited[1]) & bit != 0 {
                for (group, edited) in level.groups.iter_mut().zip(edited) {
                    if edited & bit != 0 {
                        group.least = forest.least(group.roots.iter().copied(), order);
                    }
                }
                level.least = forest.least(level.groups.iter().map(|group| group.least), order);
            }
            let leads = |least| above.is_none_or(|above| forest.precedes(least, above, order));
            self.leaders |= u32::from(level.least.is_some_and(leads)) << rank;
        }
        self.least = self.prefix_minimum(0);
    }

    /// The node that would be the least without the least one. O(r) for the least node's r.
    ///
    /// ```
    #[doc = include_str!("three_nodes.rs.in")]
    /// assert_eq!((list.least(), list.runner_up(&forest, &Min)), (Some(b), Some(a)));
    /// ```
    pub fn runner_up<T>(&self, forest: &Forest<T>, order: &impl Compare<T>) -> Option<NodeId> {
        let least = self.least?;
        let rank = forest.rank(least);
        let side = self.locate(least, rank).0 as usize;
        let groups = &self.levels[rank].groups;
        let peers = groups[side].roots.iter().copied().filter(|&root| root != least);
        let outer = self.levels[..rank].iter().inspect(|_| order.observe(Step::Visit));
        let rivals = [
            forest.least(forest.children(least), order),
            forest.least(peers, order),
            forest.least(outer.map(|level| level.least), order),
            groups[1 - side].least,
            self.prefix_minimum(rank + 1),
        ];
        forest.least(rivals, order)
    }
}
