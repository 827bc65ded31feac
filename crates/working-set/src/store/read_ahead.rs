//! Reading ahead, in a queue too large for the cache.
//!
//! A pop from a cold run waits for memory three times in a row: for the run's list, for the slot
//! that it names, and for the heads of its node's children. So a run remembers its next slot, and once
//! it is the least in the trees, all three are asked for together.

use super::Store;
use crate::handle::RunId;
use crate::roots::{Forest, NodeId};
use crate::run::{Run, Shape, Slot};

/// Up to about this many bytes of entries, reading ahead only adds work.
const CACHE: usize = 1 << 18;

/// Starts to load `place`. Only x86 has a safe prefetch. Elsewhere `read` stands in for it: reads that
/// do not depend on each other overlap too, but the processor cannot run far past them.
fn fetch<T>(place: Option<&T>, read: impl FnOnce(&T) -> bool) {
    #[cfg(target_feature = "sse")]
    place.into_iter().for_each(safe_arch::prefetch_t0);
    // Unlike the attribute, the macro has this compiled on every target.
    if cfg!(not(target_feature = "sse")) {
        core::hint::black_box(place.map(read));
    }
}

impl Shape {
    #[inline]
    pub(super) fn note_next(&mut self) {
        self.hint = self.listed().first().copied().unwrap_or(0);
    }
}

impl<K, V> Run<K, V> {
    #[inline(never)]
    fn fetch_next(&self) {
        fetch(self.memory().1.get(usize::from(self.shape.hint)), Option::is_some);
        fetch(self.shape.listed().first(), |&slot| slot > 0);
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
        // A node without children lies near a finger, where pops come in order and the cache keeps up.
        let Some(outermost) = forest.children(least).next() else { return };
        run(least).fetch_next();
        // It heads about half of the tree, and so may well come after that.
        run(outermost).fetch_next();
        forest.children(least).for_each(|it| fetch(Some(run(it).memory().0), Option::is_some));
        self.table[popped].run.shape.note_next();
    }
}
