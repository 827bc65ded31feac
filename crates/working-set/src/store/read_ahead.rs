//! Reading ahead, in a queue too large for the cache.
//!
//! A pop from a cold run waits for memory three times in a row: for the run's list, for the slot
//! that it names, and for the heads of its node's children. Safe Rust has no prefetch, but plain reads
//! that do not depend on each other overlap. So a run remembers its next slot, and once it is the least
//! in the trees, all three are read together.

use super::Store;
use crate::handle::RunId;
use crate::roots::{Forest, NodeId};
use crate::run::{Shape, Slot};

/// Up to about this many bytes of entries, reading ahead only adds work.
const CACHE: usize = 1 << 19;

impl Shape {
    #[inline]
    pub(super) fn note_next(&mut self) {
        self.hint = self.listed().first().copied().unwrap_or(0);
    }
}

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    pub(crate) fn exceeds_cache(&self) -> bool {
        self.len > CACHE / size_of::<Slot<K, V>>().max(1)
    }

    /// The run `popped` has just been read, and that of the node `least` is likely to be next.
    #[inline(never)]
    pub(crate) fn read_ahead(&mut self, popped: RunId, least: NodeId, forest: &Forest<RunId>) {
        let run = |node| &self.table[forest[node]].run;
        run(least).prefetch_next();
        forest.children(least).for_each(|child| run(child).prefetch_head());
        self.table[popped].run.shape.note_next();
    }
}
