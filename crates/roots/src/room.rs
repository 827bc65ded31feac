//! Room for ranks. A removal or a change of key may carry into a new top rank, and must not need
//! memory for it. So a list always has room for as many ranks as its nodes could come to fill.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use crate::list::RootList;
use crate::{Amortized, Policy, WorstCase};

// Of the built-in policies, `Amortized` raises its top the soonest.
const _: () = assert!(Amortized::RESERVE <= WorstCase::RESERVE);

impl RootList {
    /// Makes room for all the ranks of a list of `nodes` nodes. O(log nodes).
    ///
    /// ```
    #[doc = include_str!("three_nodes.rs.in")]
    /// assert!(list.try_reserve(1_000_000).is_ok());
    /// list.shrink_to_fit();
    /// ```
    ///
    /// # Errors
    /// If the allocator refuses.
    pub fn try_reserve(&mut self, nodes: usize) -> Result<(), TryReserveError> {
        let ranks = (usize::BITS - nodes.leading_zeros()) as usize;
        self.levels.try_reserve_exact(ranks.saturating_sub(self.levels.len()))
    }

    /// Frees the room of the ranks that its nodes cannot reach. If the allocator refuses the smaller
    /// block, it keeps the one it has. O(log n). See [`try_reserve`](Self::try_reserve).
    pub fn shrink_to_fit(&mut self) {
        let (ranks, mut smaller) = (self.ranks_needed(), Vec::new());
        // `Vec::shrink_to` would abort on a refusal.
        if ranks < self.levels.capacity() && smaller.try_reserve_exact(ranks).is_ok() {
            smaller.append(&mut self.levels);
            self.levels = smaller;
        }
    }

    /// Counts nodes that are about to arrive, and makes room for them.
    pub(crate) fn count_in(&mut self, nodes: u32) {
        self.nodes += nodes;
        self.levels.reserve_exact(self.ranks_needed() - self.levels.len());
    }

    pub(crate) fn has_room(&self) -> bool {
        self.ranks_needed() <= self.levels.capacity()
    }

    /// A top of rank r is raised only when it has more trees than its limit, each of 2^r nodes or more.
    fn ranks_needed(&self) -> usize {
        let nodes = self.nodes as usize;
        let largest_tree = nodes / (self.top_limit::<Amortized>() + 1);
        let reachable = largest_tree.checked_ilog2().map_or(nodes.min(1), |rank| rank as usize + 2);
        reachable.max(self.levels.len())
    }
}

impl Clone for RootList {
    fn clone(&self) -> Self {
        let mut levels = Vec::with_capacity(self.ranks_needed());
        levels.extend_from_slice(&self.levels);
        Self { levels, ..*self }
    }
}
