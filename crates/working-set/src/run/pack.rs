//! Pack: move a sparse run's entries to storage of just their size. It compares nothing.

use alloc::vec::Vec;
use core::mem;

use super::loose::ones;
use super::{List, POSITIONS, Run};

impl<K, V> Run<K, V> {
    /// Packs the entries, with one vacant slot for the head. Returns the old storage.
    pub(crate) fn pack(&mut self) -> Self {
        if self.has_holes() {
            self.sweep();
        }
        let mut kept = [0_u64; POSITIONS / 64];
        let mut keep = |slot: u8| kept[usize::from(slot / 64)] |= 1 << (slot % 64);
        self.listed().iter().copied().chain(self.loose()).chain([self.head]).for_each(&mut keep);

        let mut packed = Self { slots: Vec::with_capacity(self.len() + 1), ..Self::new(self.base) };
        let (mut moved_to, mut positions) = ([0_u8; POSITIONS], [0_u8; POSITIONS]);
        for (nth, bits) in kept.into_iter().enumerate() {
            for slot in ones(nth, bits) {
                let (old, new) = (usize::from(slot), packed.slots.len() as u8);
                moved_to[old] = new;
                positions[usize::from(new)] = self.list.positions().map_or(slot, |it| it[old]);
                packed.slots.push(self.slots[old].take());
            }
        }
        let moved = |slot: u8| moved_to[usize::from(slot)];
        let listed = self.listed().iter().copied().map(moved);
        packed.list = List::packed(&positions[..packed.slots.len()], listed);
        self.loose().for_each(|slot| packed.loose.insert(moved(slot)));
        (packed.len, packed.head) = (self.len, moved(self.head));
        mem::replace(self, packed)
    }
}
