//! One stretch of time that ends at some fingers, with the run that they lie in:
//!
//! ```text
//! .. list .. | cut | marked run | end
//! ```
//!
//! The marked run is kept apart, so its entries are one node from the lists on both sides. A finger
//! that lies between two runs has a stretch whose `cut` is its `end`.

use timefinger_queueish::roots::{Ends, Forest, NodeId, RootList};

use crate::{Compare, Policy};

/// The lesser of two nodes, if there are two.
#[inline]
pub(super) fn lesser<T>(
    forest: &Forest<T>,
    older: Option<NodeId>,
    newer: Option<NodeId>,
    order: &impl Compare<T>,
) -> Option<NodeId> {
    #[inline(never)]
    fn play<T>(
        forest: &Forest<T>,
        (older, newer): (NodeId, NodeId),
        order: &impl Compare<T>,
    ) -> NodeId {
        forest.player(older).meet_newer(forest.player(newer), order).id()
    }
    let (Some(older), Some(newer)) = (older, newer) else { return older.or(newer) };
    Some(play(forest, (older, newer), order))
}

#[derive(Clone, Debug)]
pub(super) struct Stretch {
    /// The nodes between the stretch before and `cut`.
    pub(super) list: RootList,
    /// The node between `cut` and `end`, until the run is emptied.
    pub(super) marked: RootList,
    pub(super) cut: u64,
    pub(super) end: u64,
    /// The least node of both lists.
    pub(super) least: Option<NodeId>,
    /// How many fingers need this stretch.
    pub(super) fingers: usize,
}

impl Default for Stretch {
    fn default() -> Self {
        let [list, marked] = [(); 2].map(|()| RootList::new(Ends::Both));
        Self { list, marked, cut: 0, end: 0, least: None, fingers: 0 }
    }
}

impl Stretch {
    pub(super) fn lacks_marked_run(&self) -> bool {
        self.cut != self.end && self.marked.least().is_none()
    }

    /// The list that holds `moment`, and the other one.
    pub(super) fn lists_at(&self, moment: u64) -> (&RootList, &RootList) {
        if moment < self.cut { (&self.list, &self.marked) } else { (&self.marked, &self.list) }
    }

    #[inline]
    pub(super) fn find_least<T>(
        &self,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) -> Option<NodeId> {
        lesser(forest, self.list.least(), self.marked.least(), order)
    }

    /// Its lists, oldest first, each with the moment at which it ends.
    pub(super) fn lists(&self) -> impl Iterator<Item = (&RootList, u64)> {
        let marked = (self.cut != self.end).then_some((&self.marked, self.end));
        [(&self.list, self.cut)].into_iter().chain(marked)
    }

    /// All its nodes in one list.
    pub(super) fn into_list<P: Policy, T>(
        mut self,
        forest: &mut Forest<T>,
        order: &impl Compare<T>,
    ) -> RootList {
        if let Some(node) = self.marked.least() {
            self.list.insert::<P, T>(forest, node, order);
        }
        self.list
    }

    pub(super) fn clear(&mut self) {
        self.least = None;
        self.list.clear();
        self.marked.clear();
    }

    #[inline]
    pub(super) fn shrink_to_fit(&mut self) {
        self.list.shrink_to_fit();
        self.marked.shrink_to_fit();
    }
}
