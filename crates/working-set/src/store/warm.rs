//! Reading ahead, in a queue too large for the cache.
//!
//! A pop from a cold run waits for memory three times in a row: for the run's list, for the slot
//! that it names, and for the children of the node. Safe Rust has no prefetch, but plain reads that
//! do not depend on each other overlap. So a run remembers its next slot, and once it is the least,
//! all three are read together.

use core::hint::black_box;

use super::Store;
use crate::roots::NodeId;
use crate::run::{Run, Slot};

/// Up to about this many bytes of entries, reading ahead only adds work.
const CACHE: usize = 1 << 20;

impl<K, V> Run<K, V> {
    #[inline]
    pub(super) fn note_next(&mut self) {
        self.hint = self.listed().first().copied().unwrap_or(0);
    }
}

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    /// The run of `popped` has just been read, and that of `least` is next.
    #[inline(always)]
    pub(crate) fn warm(&mut self, popped: NodeId, least: NodeId) {
        if self.len > CACHE / size_of::<Slot<K, V>>().max(1) {
            self.read_ahead(popped, least);
        }
    }

    #[inline(never)]
    fn read_ahead(&mut self, popped: NodeId, least: NodeId) {
        let run = &self.table[self.forest[least].run].run;
        black_box(run.get(usize::from(run.hint)).is_some());
        black_box(run.listed().first().copied());
        black_box(self.forest.children(least).count());
        self.table[self.forest[popped].run].run.note_next();
    }
}
