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

use core::hint::select_unpredictable;

use crate::list::{RootList, Side};
use crate::{Compare, Forest, NodeId, Step};

/// The mask of the ranks below `rank`.
pub(crate) fn ranks_below(rank: usize) -> u32 {
    ((1_u64 << rank) - 1) as u32
}

impl RootList {
    /// `M[rank]`.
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
                level.least = forest.least([level.groups[0].least, level.groups[1].least], order);
            }
            let leads =
                level.least.is_some() && forest.least([above, level.least], order) == level.least;
            self.leaders |= u32::from(leads) << rank;
        }
        self.least = self.prefix_minimum(0);
    }

    /// Repairs all minima after the least root grew and its successor took over its tree, and
    /// returns where that is.
    ///
    /// This is most of a pop. It does the work of [`repair`](Self::repair), but knows that one
    /// group changed, that no digit did, and that no lower rank leads.
    pub(crate) fn replace_least<T>(
        &mut self,
        forest: &Forest<T>,
        (root, successor): (NodeId, NodeId),
        order: &impl Compare<T>,
    ) -> (Side, usize) {
        let rank = self.leaders.trailing_zeros() as usize;
        let (outer, rest) = self.levels.split_at_mut(rank);
        let level = &mut rest[0];
        let is_newer = level.groups[Side::Newer as usize].least == Some(root);
        let side = if is_newer { Side::Newer } else { Side::Older };

        let group = &mut level.groups[side as usize];
        let mut players = group.roots.iter_mut().map(|own| {
            *own = select_unpredictable(*own == root, successor, *own);
            forest.player(*own)
        });
        let mut least = players.next().expect("the group holds the least root");
        for newer in players {
            least = least.meet_newer(newer, order);
        }
        group.least = Some(least.id());
        if let Some(across) = level.groups[1 - side as usize].least {
            least = least.meet(forest.player(across), order).0;
        }
        level.least = Some(least.id());

        let mut leaders = self.leaders;
        let inner = rest.get(((leaders >> rank) - 1).trailing_zeros() as usize);
        if let Some(above) = inner.and_then(|level| level.least) {
            let overtaken;
            (least, overtaken) = forest.player(above).meet(least, order);
            leaders ^= u32::from(overtaken) << rank;
        }
        let mut bit = 1 << rank;
        for level in outer.iter().rev() {
            order.observe(Step::Visit);
            bit >>= 1;
            if let Some(own) = level.least {
                let leads;
                (least, leads) = forest.player(own).meet(least, order);
                leaders |= bit * u32::from(leads);
            }
        }
        (self.least, self.leaders) = (Some(least.id()), leaders);
        (side, rank)
    }

    /// Repairs all minima after `node` took over the tree of `root` and became the least of all,
    /// and returns where that is.
    pub(crate) fn set_least(
        &mut self,
        (root, node): (NodeId, NodeId),
        rank: usize,
    ) -> (Side, usize) {
        let level = &mut self.levels[rank];
        // Unlike `locate`, this does not branch on where the root is.
        let mut is_newer = false;
        for (group, is_on_newer_side) in level.groups.iter_mut().zip([false, true]) {
            for own in &mut group.roots {
                is_newer |= (*own == root) & is_on_newer_side;
                *own = select_unpredictable(*own == root, node, *own);
            }
        }
        let side = if is_newer { Side::Newer } else { Side::Older };
        level.groups[side as usize].least = Some(node);
        (level.least, self.least) = (Some(node), Some(node));
        self.leaders = self.leaders & !ranks_below(rank) | 1 << rank;
        (side, rank)
    }

    /// Plumbing: the node that would be the least without the least one. O(r) for the least's r.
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
        let beside = groups[side].roots.iter().copied().filter(|&root| root != least);
        let lower_ranks = self.levels[..rank].iter().filter_map(|level| {
            order.observe(Step::Visit);
            level.least
        });
        let others = groups[1 - side].least.into_iter().chain(self.prefix_minimum(rank + 1));
        forest.least(forest.children(least).chain(beside).chain(lower_ranks).chain(others), order)
    }
}
