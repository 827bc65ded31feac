use orx_priority_queue::{DaryHeapOfIndices, PriorityQueue, PriorityQueueDecKey};

use super::slots::Slots;
use super::{Addressable, Contender, Peek};

/// The 4-ary heap of `orx-priority-queue`, over indices into a vector of values.
#[derive(Debug)]
pub struct Orx<K: Ord + Copy, V = u64> {
    pub(super) heap: DaryHeapOfIndices<u32, K, 4>,
    values: Slots<V>,
}

impl<K: Ord + Copy, V: Copy> Orx<K, V> {
    #[inline(always)]
    pub(super) fn least(&self) -> Option<(K, V)> {
        self.heap.peek().map(|&(slot, key)| (key, self.values.get(slot)))
    }

    /// The heap's bound on indices is fixed when it is made, so growing means making another.
    #[cold]
    fn grow(&mut self) {
        let bound = 2 * self.heap.index_bound() + 1;
        self.heap = DaryHeapOfIndices::from_iter_with_index_bound(bound, self.heap.iter().copied());
    }
}

impl<K: Ord + Copy, V: Copy> Contender<K, V> for Orx<K, V> {
    type Handle = u32;

    fn with_capacity(capacity: usize) -> Self {
        Self {
            heap: DaryHeapOfIndices::with_index_bound(capacity),
            values: Slots::with_capacity(capacity),
        }
    }

    #[inline(always)]
    fn push(&mut self, key: K, value: V) -> u32 {
        let slot = self.values.insert(value);
        if slot as usize >= self.heap.index_bound() {
            self.grow();
        }
        self.heap.push(slot, key);
        slot
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(K, V)> {
        let (slot, key) = self.heap.pop()?;
        Some((key, self.values.take(slot)))
    }

    #[inline(always)]
    fn pop_due(&mut self, now: K) -> Option<(K, V)> {
        if self.heap.peek()?.1 <= now { self.pop() } else { None }
    }
}

impl<K: Ord + Copy, V: Copy> Addressable<K, V> for Orx<K, V> {
    #[inline(always)]
    fn remove(&mut self, slot: u32) -> V {
        self.heap.remove(&slot);
        self.values.take(slot)
    }

    #[inline(always)]
    fn set_key(&mut self, slot: &mut u32, key: K) {
        self.heap.update_key(slot, key);
    }
}

impl Peek for Orx<u64> {
    #[inline(always)]
    fn peek(&mut self) -> Option<(u64, u64)> {
        self.least()
    }
}
