//! One stretch of time that ends at some fingers, with the run that they lie in:
//!
//! ```text
//! .. list .. | cut | marked run | end
//! ```
//!
//! The marked run is kept apart, so its entries are one node from the lists on both sides. A finger
//! that lies between two runs has a seat whose `cut` is its `end`.

use timefinger_queueish::roots::{Ends, Forest, NodeId, RootList};

use crate::{Compare, Policy};

/// The lesser of two nodes, if there are two.
#[inline(always)]
pub(crate) fn lesser<T>(
    forest: &Forest<T>,
    older: Option<NodeId>,
    newer: Option<NodeId>,
    order: &impl Compare<T>,
) -> Option<NodeId> {
    let (Some(older), Some(newer)) = (older, newer) else { return older.or(newer) };
    Some(forest.player(older).meet_newer(forest.player(newer), order).id())
}

#[derive(Clone, Debug)]
pub(crate) struct Seat {
    /// The nodes between the seat before and `cut`.
    pub(crate) list: RootList,
    /// The node between `cut` and `end`, until the run is emptied.
    pub(crate) marked: RootList,
    pub(crate) cut: u64,
    pub(crate) end: u64,
    /// The least node of both lists.
    pub(crate) least: Option<NodeId>,
    /// How many fingers need this seat.
    pub(crate) fingers: usize,
}

impl Default for Seat {
    fn default() -> Self {
        let [list, marked] = [(); 2].map(|()| RootList::new(Ends::Both));
        Self { list, marked, cut: 0, end: 0, least: None, fingers: 0 }
    }
}

impl Seat {
    /// The list that holds `moment`, and the other one.
    pub(crate) fn lists_at(&self, moment: u64) -> (&RootList, &RootList) {
        if moment < self.cut { (&self.list, &self.marked) } else { (&self.marked, &self.list) }
    }

    /// The list that holds `moment`. After changing it, set `least`.
    #[inline(always)]
    pub(crate) fn list_mut(&mut self, moment: u64) -> &mut RootList {
        if moment < self.cut { &mut self.list } else { &mut self.marked }
    }

    #[inline]
    pub(crate) fn find_least<T>(
        &self,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) -> Option<NodeId> {
        lesser(forest, self.list.least(), self.marked.least(), order)
    }

    /// Its lists, oldest first, each with the moment at which it ends.
    pub(crate) fn lists(&self) -> impl Iterator<Item = (&RootList, u64)> {
        let marked = (self.cut != self.end).then_some((&self.marked, self.end));
        [(&self.list, self.cut)].into_iter().chain(marked)
    }

    /// All its nodes in one list.
    pub(crate) fn into_list<P: Policy, T>(
        mut self,
        forest: &mut Forest<T>,
        order: &impl Compare<T>,
    ) -> RootList {
        if let Some(node) = self.marked.least() {
            self.list.insert::<P, T>(forest, node, order);
        }
        self.list
    }

    pub(crate) fn clear(&mut self) {
        self.least = None;
        self.list.clear();
        self.marked.clear();
    }

    #[inline]
    pub(crate) fn shrink_to_fit(&mut self) {
        self.list.shrink_to_fit();
        self.marked.shrink_to_fit();
    }
}
