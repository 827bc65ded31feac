//! A walk over the entries, oldest first, during which those it has reached may be taken.

use super::{Place, Store};
use crate::Handle;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor {
    /// The oldest entry that has not been reached. Packing changes slots, but not handles.
    next: Option<Handle>,
    /// The entries that have not been reached.
    pub(crate) left: usize,
}

impl Cursor {
    pub(crate) fn new<K, V, const RUN: usize>(store: &Store<K, V, RUN>) -> Self {
        Self { next: store.oldest().map(|place| store.handle(place)), left: store.len }
    }

    pub(crate) fn next<K, V, const RUN: usize>(
        &mut self,
        store: &Store<K, V, RUN>,
    ) -> Option<Place> {
        self.left = self.left.checked_sub(1)?;
        let Handle { stamp, run } = self.next?;
        let shape = &store[run].shape;
        let slot = shape.slot_of(stamp)?;
        self.next =
            shape.occupied_from(slot + 1).map(|slot| shape.handle(run, slot)).or_else(|| {
                let run = store.id_after(run)?;
                Some(store.handle(Place { run, slot: store[run].shape.oldest_slot() }))
            });
        Some(Place { run, slot })
    }
}
