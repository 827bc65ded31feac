//! The deadlines, each with the number of its slot, in firing order.
//!
//! In a large queue, most of a reset's time is a cache miss on the old deadline. So that stays for
//! a moment, *outdated*, and a batch of them is removed at once, where the misses overlap. **The
//! earliest deadline is never outdated**: a call that takes it out removes the batch too.

use std::hint::black_box;

use timefinger::{Handle, QueueishQueue};

/// From this length the deadlines are unlikely to be in a core's own cache.
const LARGE: usize = 1 << 15;
/// The most outdated deadlines.
const BATCH: usize = 32;

pub(crate) struct Deadlines<I> {
    queue: QueueishQueue<I, u32>,
    outdated: Vec<Handle>,
}

impl<I: Copy + Ord> Deadlines<I> {
    pub(crate) fn new() -> Self {
        Self { queue: QueueishQueue::new(), outdated: Vec::new() }
    }

    #[inline]
    pub(crate) fn peek(&self) -> Option<(I, u32)> {
        self.queue.peek().map(|(&deadline, &slot)| (deadline, slot))
    }

    #[inline]
    pub(crate) fn get(&self, handle: Handle) -> I {
        *self.queue.get(handle).expect("each slot has a deadline").0
    }

    /// In order of insertion or last reset, with the outdated ones.
    pub(crate) fn iter(&self) -> timefinger::Iter<'_, I, u32> {
        self.queue.iter()
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, deadline: I, slot: u32) -> Handle {
        self.queue.push(deadline, slot)
    }

    /// Gives `slot`, whose deadline is `old`, a new one.
    #[inline(always)]
    pub(crate) fn replace(&mut self, old: Handle, deadline: I, slot: u32) -> Handle {
        if self.queue.len() >= LARGE && self.may_outdate(old) {
            self.outdated.push(old);
        } else {
            self.remove(old);
        }
        self.push(deadline, slot)
    }

    #[inline]
    fn may_outdate(&self, handle: Handle) -> bool {
        self.outdated.len() < BATCH
            && self.queue.len() < timefinger::MAX_LEN - BATCH
            && self.queue.peek_handle() != Some(handle)
    }

    #[inline(always)]
    pub(crate) fn remove(&mut self, handle: Handle) -> I {
        let (deadline, _) = self.queue.remove(handle).expect("each slot has a deadline");
        self.settle();
        deadline
    }

    #[inline(always)]
    pub(crate) fn pop_if(&mut self, wanted: impl FnOnce(I) -> bool) -> Option<(I, u32)> {
        let popped = self.queue.pop_if(|&deadline, _| wanted(deadline))?;
        self.settle();
        Some(popped)
    }

    /// Leaves nothing outdated.
    #[inline(always)]
    fn settle(&mut self) {
        if !self.outdated.is_empty() {
            self.remove_outdated();
        }
    }

    #[inline(never)]
    fn remove_outdated(&mut self) {
        // These reads do not wait for each other, as the removals would.
        black_box(self.outdated.iter().filter(|&&handle| self.queue.contains(handle)).count());
        for handle in self.outdated.drain(..) {
            self.queue.remove(handle);
        }
    }

    pub(crate) fn clear(&mut self) {
        self.outdated.clear();
        self.queue.clear();
    }

    pub(crate) fn capacity(&self) -> usize {
        self.queue.capacity() - self.outdated.len()
    }

    pub(crate) fn reserve(&mut self, additional: usize) {
        self.queue.reserve(additional);
    }

    /// Follows an entry that has moved to another slot.
    pub(crate) fn set_slot(&mut self, handle: Handle, slot: u32) {
        *self.queue.get_mut(handle).expect("each slot has a deadline").1 = slot;
    }

    /// Moves the deadlines to the least memory, and reports each slot's new handle. Shrinking in
    /// place would have to keep the handles good, and with them some memory.
    pub(crate) fn compact(&mut self, mut on_move: impl FnMut(u32, Handle)) {
        self.settle();
        let mut packed = Self::new();
        for (_, &deadline, &slot) in self.iter() {
            on_move(slot, packed.push(deadline, slot));
        }
        packed.queue.shrink_to_fit();
        *self = packed;
    }
}
