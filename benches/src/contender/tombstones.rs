use std::collections::BinaryHeap;
use std::mem;

use super::binary_heap::Entry;
use super::slots::Slots;
use super::{Addressable, Contender, Peek};

/// std's `BinaryHeap`, cancelling by tombstone and rebuilt when half of it is dead.
///
/// A slot stays taken until its entry leaves the heap, dead or alive, so no generation is needed.
#[derive(Debug)]
pub struct TombstoneHeap<K> {
    heap: BinaryHeap<Entry<K, u32>>,
    values: Slots<u64>,
    is_dead: Vec<bool>,
    dead: usize,
}

impl<K: Ord> TombstoneHeap<K> {
    #[inline(always)]
    fn pop_if(&mut self, wanted: impl Fn(&K) -> bool) -> Option<(K, u64)> {
        while wanted(&self.heap.peek()?.key) {
            let Entry { key, value: slot } = self.heap.pop()?;
            if !mem::take(&mut self.is_dead[slot as usize]) {
                return Some((key, self.values.take(slot)));
            }
            self.values.release(slot);
            self.dead -= 1;
        }
        None
    }

    fn rebuild(&mut self) {
        self.heap.retain(|&Entry { value: slot, .. }| {
            let dead = mem::take(&mut self.is_dead[slot as usize]);
            if dead {
                self.values.release(slot);
            }
            !dead
        });
        self.dead = 0;
    }
}

impl<K: Ord> Contender<K> for TombstoneHeap<K> {
    type Handle = u32;

    fn with_capacity(capacity: usize) -> Self {
        let with_tombstones = 2 * capacity;
        Self {
            heap: BinaryHeap::with_capacity(with_tombstones),
            values: Slots::with_capacity(with_tombstones),
            is_dead: Vec::with_capacity(with_tombstones),
            dead: 0,
        }
    }

    #[inline(always)]
    fn push(&mut self, key: K, value: u64) -> u32 {
        let slot = self.values.insert(value);
        if slot as usize == self.is_dead.len() {
            self.is_dead.push(false);
        }
        self.heap.push(Entry { key, value: slot });
        slot
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(K, u64)> {
        self.pop_if(|_| true)
    }

    #[inline(always)]
    fn pop_due(&mut self, now: K) -> Option<(K, u64)> {
        self.pop_if(|least| *least <= now)
    }
}

impl<K: Ord> Addressable<K> for TombstoneHeap<K> {
    #[inline(always)]
    fn remove(&mut self, slot: u32) -> u64 {
        self.is_dead[slot as usize] = true;
        self.dead += 1;
        if 2 * self.dead >= self.heap.len() {
            self.rebuild();
        }
        self.values.get(slot)
    }

    #[inline(always)]
    fn set_key(&mut self, slot: &mut u32, key: K) {
        let value = self.remove(*slot);
        *slot = self.push(key, value);
    }
}

impl Peek for TombstoneHeap<u64> {
    #[inline(always)]
    fn peek(&mut self) -> Option<(u64, u64)> {
        loop {
            let &Entry { key, value: slot } = self.heap.peek()?;
            if !self.is_dead[slot as usize] {
                return Some((key, self.values.get(slot)));
            }
            self.heap.pop();
            self.is_dead[slot as usize] = false;
            self.values.release(slot);
            self.dead -= 1;
        }
    }
}
