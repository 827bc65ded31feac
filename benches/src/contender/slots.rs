//! A vector of values with a free list of indices.

/// Unlike a slab it keeps no tag beside a value, so it cannot tell a free slot from a full one.
#[derive(Debug)]
pub(super) struct Slots<V> {
    values: Vec<V>,
    free: Vec<u32>,
}

impl<V: Copy> Slots<V> {
    pub(super) fn with_capacity(capacity: usize) -> Self {
        Self { values: Vec::with_capacity(capacity), free: Vec::new() }
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, value: V) -> u32 {
        if let Some(slot) = self.free.pop() {
            self.values[slot as usize] = value;
            return slot;
        }
        let slot = u32::try_from(self.values.len()).expect("fewer than 2^32 entries");
        self.values.push(value);
        slot
    }

    #[inline(always)]
    pub(super) fn get(&self, slot: u32) -> V {
        self.values[slot as usize]
    }

    #[inline(always)]
    pub(super) fn release(&mut self, slot: u32) {
        self.free.push(slot);
    }

    #[inline(always)]
    pub(super) fn take(&mut self, slot: u32) -> V {
        self.release(slot);
        self.get(slot)
    }
}
