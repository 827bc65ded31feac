//! The values, found by key.
//!
//! A reset gives an entry a new handle in the queue of deadlines, but its key must stay good. So a
//! key names a slot, and the slot holds the handle. Every entry lies in the slot that its keys
//! name, or else is listed in `moved`.

use std::collections::HashMap;
use std::hint::black_box;

use slab::Slab;
use timefinger::Handle;

use crate::Expired;
use crate::key::{Id, Ids, Key};

// A slot's number fits a key.
const _: () = assert!(timefinger::MAX_LEN as u64 <= u32::MAX as u64);

pub(crate) struct Slot<V, I> {
    id: Id,
    pub(crate) handle: Handle,
    /// A copy of the handle's. To look that up costs a removal from a large queue two cache misses.
    pub(crate) deadline: I,
    pub(crate) value: V,
}

pub(crate) struct Slots<V, I> {
    slab: Slab<Slot<V, I>>,
    /// Where compaction put the entries it moved. Some may have left since.
    moved: HashMap<Id, u32>,
    ids: Ids,
}

impl<V, I> Slots<V, I> {
    pub(crate) fn new() -> Self {
        Self { slab: Slab::new(), moved: HashMap::new(), ids: Ids::default() }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.slab.len()
    }

    /// The slot that the next insertion will fill.
    #[inline]
    pub(crate) fn vacant(&self) -> u32 {
        self.slab.vacant_key() as u32
    }

    #[inline]
    pub(crate) fn insert(&mut self, handle: Handle, deadline: I, value: V) -> Key {
        let id = self.ids.fresh();
        Key { id, slot: self.slab.insert(Slot { id, handle, deadline, value }) as u32 }
    }

    /// The slot of `key`, unless its entry has left.
    #[inline]
    pub(crate) fn find(&self, key: &Key) -> Option<u32> {
        if self.holds(key.slot, key.id) { Some(key.slot) } else { self.find_moved(key.id) }
    }

    #[cold]
    fn find_moved(&self, id: Id) -> Option<u32> {
        self.moved.get(&id).copied().filter(|&slot| self.holds(slot, id))
    }

    #[inline]
    fn holds(&self, slot: u32, id: Id) -> bool {
        self.slab.get(slot as usize).is_some_and(|it| it.id == id)
    }

    #[inline]
    pub(crate) fn key(&self, slot: u32) -> Key {
        Key { id: self.get(slot).id, slot }
    }

    /// Called before the pop of its deadline, so that the cache misses of the two overlap.
    #[inline]
    pub(crate) fn read_ahead(&self, slot: u32) {
        black_box(self.get(slot).id);
    }

    #[inline]
    pub(crate) fn get(&self, slot: u32) -> &Slot<V, I> {
        &self.slab[slot as usize]
    }

    #[inline]
    pub(crate) fn get_mut(&mut self, slot: u32) -> &mut Slot<V, I> {
        &mut self.slab[slot as usize]
    }

    #[inline]
    pub(crate) fn remove(&mut self, slot: u32) -> Expired<V, I> {
        let Slot { id, deadline, value, .. } = self.slab.remove(slot as usize);
        Expired { value, deadline, key: Key { id, slot } }
    }

    /// Each value, at the number of its slot.
    pub(crate) fn values_mut(&mut self) -> Vec<Option<(Key, &mut V)>> {
        let mut values = Vec::new();
        for (slot, Slot { id, value, .. }) in &mut self.slab {
            values.resize_with(values.len().max(slot + 1), || None);
            values[slot] = Some((Key { id: *id, slot: slot as u32 }, value));
        }
        values
    }

    pub(crate) fn clear(&mut self) {
        self.moved.clear();
        // Unlike `Slab::clear`, this leaves an empty slab if a value panics as it drops.
        drop(self.slab.drain());
    }

    pub(crate) fn capacity(&self) -> usize {
        self.slab.capacity()
    }

    pub(crate) fn reserve(&mut self, additional: usize) {
        self.slab.reserve(additional);
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.slab.shrink_to_fit();
    }

    /// Moves entries into the vacant slots before them, frees the rest, and reports each entry
    /// that moved with its new slot.
    pub(crate) fn compact(&mut self, mut on_move: impl FnMut(Handle, u32)) {
        let mut moved = std::mem::take(&mut self.moved);
        moved.retain(|&id, &mut slot| self.holds(slot, id));
        self.slab.compact(|entry, _from, to| {
            moved.insert(entry.id, to as u32);
            on_move(entry.handle, to as u32);
            true
        });
        moved.shrink_to_fit();
        self.moved = moved;
    }
}
