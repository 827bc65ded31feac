//! Reading ahead, in a queue too large for the cache.
//!
//! When pops go from run to run, each finds the next entry of its run out of the cache, and the
//! matches cannot start before that has come. So a pop asks for the entry that its run will need next.
//! In a queue of many brackets that is gone again by then, so it also asks for the one that the new
//! winner of its bracket needs, whose turn comes soon.
//!
//! Only x86 has a prefetch in safe code. A plain read gains little, so other targets do nothing.

use super::Index;
use crate::handle::RunId;
use crate::run::{Run, Slot};
use crate::store::Store;

/// Up to about this many bytes of entries, reading ahead only adds work.
const CACHE: usize = 1 << 18;

fn prefetch<T>(_place: &T) {
    #[cfg(target_feature = "sse")]
    safe_arch::prefetch_t0(_place);
}

fn prefetch_next<K, V>(run: &Run<K, V>) {
    if let [entry, after, ..] = run.slots_from_first_listed() {
        // An entry may reach into the line of the cache where the slot after it starts.
        prefetch(entry);
        prefetch(after);
    }
}

impl<A, const RUN: usize> Index<A, RUN> {
    /// The run `id` has a new head, and has replayed its matches.
    pub(super) fn read_ahead<K, V>(&self, id: RunId, store: &Store<K, V, RUN>) {
        if cfg!(target_feature = "sse") && store.len > CACHE / size_of::<Slot<K, V>>().max(1) {
            prefetch_next(&store.table[id].run);
            if let Some(node) = self.brackets.tree_node(id) {
                prefetch_next(&store.table[self.brackets.forest[node]].run);
            }
        }
    }
}
