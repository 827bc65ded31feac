//! Pack: move a sparse run's entries to storage of just their size.

use alloc::vec::Vec;
use core::{iter, mem};

use super::Entries;

impl<K, V> Entries<K, V> {
    /// Packs the entries, with one vacant slot that stands for `head`. Returns the old storage.
    pub(crate) fn pack(&mut self, head: &mut u8) -> Self {
        self.drop_holes();
        let size = self.len() + 1;
        let mut kept = [0_u64; 4];
        for &slot in self.sorted().iter().chain([&*head]) {
            kept[usize::from(slot / 64)] |= 1 << (slot % 64);
        }
        let mut slots = Vec::with_capacity(size);
        let mut bytes = alloc::vec![0; 2 * size].into_boxed_slice();
        let mut moved_to = [0_u8; 256];
        for (word, bits) in kept.into_iter().enumerate() {
            for slot in ones(bits).map(|bit| 64 * word + bit) {
                moved_to[slot] = slots.len() as u8;
                bytes[size + slots.len()] = self.positions().map_or(slot as u8, |old| old[slot]);
                slots.push(self.slots[slot].take());
            }
        }
        for (new, &old) in bytes.iter_mut().zip(self.sorted()) {
            *new = moved_to[usize::from(old)];
        }
        *head = moved_to[usize::from(*head)];
        let end = self.end - self.start;
        mem::replace(self, Self { slots, bytes, start: 0, end, holes: 0, packed: true })
    }

    /// It does not branch on whether a byte is a hole, which could not be predicted.
    fn drop_holes(&mut self) {
        let sorted = &mut self.bytes[usize::from(self.start)..usize::from(self.end)];
        let mut kept = 0;
        for at in 0..sorted.len() {
            let slot = sorted[at];
            sorted[kept] = slot;
            kept += usize::from(self.slots[usize::from(slot)].is_some());
        }
        self.end -= mem::take(&mut self.holes);
    }
}

/// The indices of the set bits, rising.
#[inline]
fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
