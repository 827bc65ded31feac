//! Changes that the deadlines have yet to hear of, because they cost less in a batch.
//!
//! - In a large queue a reset's time is two cache misses, on its slot and on its old deadline. In
//!   a batch the misses overlap.
//! - Entries tend to be cancelled in the order they came, so each in turn heads its run, and its
//!   removal repairs a tree. In a batch the newest goes first, and only the last is a head. And
//!   a random removal from a large queue then waits only for its slot, which has the deadline too.
//!
//! **The backlog never changes which entry is the earliest**, so a peek and the timer may ignore
//! it. Whatever takes the earliest deadline out also [catches up](DelayQueue::catch_up).
//!
//! **Catching up needs no memory**, since a removal may have to: a reset waits only if the deadlines
//! have room for its push.

use std::hint::black_box;

use timefinger::Handle;

use super::{Deadline, earliest};
use crate::{Clock, DelayQueue};

/// From this length the entries are unlikely to be in a core's own cache.
const LARGE: usize = 1 << 15;
/// Below this length cancellations do not wait: they would hold more memory than the entries.
const SHORT: usize = 2 * BATCH;
/// The most resets, and the most cancellations.
const BATCH: usize = 32;

pub(super) struct Backlog<I> {
    /// Oldest first. A slot may have several.
    pub(super) resets: Vec<Deadline<I>>,
    /// The most resets that this batch may have. The deadlines have room for as many pushes.
    most_resets: usize,
    /// The earliest entry, while there are resets.
    earliest: Option<Deadline<I>>,
    /// Deadlines whose slots have been freed.
    pub(super) cancelled: Vec<Handle>,
}

impl<I> Backlog<I> {
    pub(super) fn new() -> Self {
        Self { resets: Vec::new(), most_resets: 0, earliest: None, cancelled: Vec::new() }
    }

    /// Makes room for the cancellations of a queue of `len`. It must have been caught up on.
    pub(super) fn reserve(&mut self, len: usize) {
        if len >= SHORT {
            self.cancelled.reserve_exact(BATCH);
        }
    }
}

/// The deadline that `resets` give `slot` in the end.
pub(super) fn last_reset<I: Copy>(resets: &[Deadline<I>], slot: u32) -> Option<I> {
    resets.iter().rfind(|reset| reset.1 == slot).map(|reset| reset.0)
}

impl<V, C: Clock> DelayQueue<V, C> {
    /// Gives `slot` a new deadline, now or in the next batch.
    #[inline]
    pub(super) fn reschedule(&mut self, slot: u32, when: C::Instant) {
        if self.len() >= LARGE && self.reset_may_wait(slot, when) {
            self.backlog.resets.push((when, slot));
        } else {
            self.catch_up();
            self.requeue(slot, when);
        }
    }

    #[inline]
    fn reset_may_wait(&mut self, slot: u32, when: C::Instant) -> bool {
        let waiting = self.backlog.resets.len();
        if waiting == 0 || waiting == self.backlog.most_resets {
            self.start_batch_of_resets();
        }
        self.backlog.most_resets > 0
            && self.backlog.earliest.is_some_and(|first| first.0 <= when && first.1 != slot)
    }

    fn start_batch_of_resets(&mut self) {
        self.catch_up();
        self.backlog.most_resets = self.spare_pushes().min(BATCH);
        self.backlog.earliest = earliest(&self.deadlines);
    }

    /// The pushes that the deadlines have room for, beyond those of the waiting resets.
    pub(super) fn spare_pushes(&self) -> usize {
        let pushes = self.deadlines.capacity() - self.deadlines.len();
        pushes.saturating_sub(self.backlog.resets.len())
    }

    /// Takes the deadline of `slot` out, now or in the next batch. For the earliest, a pop is faster.
    #[inline(always)] // As with `insert_at`, a call here slows *cancel* and *in-order*.
    pub(super) fn unschedule(&mut self, slot: u32) {
        self.catch_up_on_resets();
        let handle = self.slots.get(slot).handle;
        if self.deadlines.pop_if(|_, &earliest| earliest == slot).is_some() {
            self.note_pop();
        } else if self.len() >= SHORT && self.cancellation_may_wait() {
            self.backlog.cancelled.push(handle);
        } else {
            self.deadlines.remove(handle);
        }
    }

    fn cancellation_may_wait(&mut self) -> bool {
        if self.backlog.cancelled.len() == BATCH {
            self.remove_cancelled();
        }
        self.backlog.cancelled.try_reserve(1).is_ok()
    }

    /// The earliest deadline has been taken out, so one in the backlog may be next.
    #[inline]
    pub(super) fn note_pop(&mut self) {
        self.catch_up();
        self.alarm.note_removal();
    }

    #[inline]
    pub(super) fn catch_up(&mut self) {
        if !self.backlog.cancelled.is_empty() {
            self.remove_cancelled();
        }
        self.catch_up_on_resets();
    }

    /// Ties go by the order of pushes, so every push must follow this.
    #[inline]
    pub(super) fn catch_up_on_resets(&mut self) {
        if !self.backlog.resets.is_empty() {
            self.apply_resets();
        }
    }

    fn remove_cancelled(&mut self) {
        while let Some(handle) = self.backlog.cancelled.pop() {
            self.deadlines.remove(handle);
        }
    }

    fn apply_resets(&mut self) {
        // These reads do not wait for each other, as the removals would.
        let handles = self.backlog.resets.iter().map(|&(_, slot)| self.slots.get(slot).handle);
        black_box(handles.filter(|&handle| self.deadlines.contains(handle)).count());
        for index in 0..self.backlog.resets.len() {
            let (when, slot) = self.backlog.resets[index];
            self.requeue(slot, when);
        }
        self.backlog.resets.clear();
    }

    #[inline]
    fn requeue(&mut self, slot: u32, when: C::Instant) {
        let entry = self.slots.get_mut(slot);
        self.deadlines.remove(entry.handle);
        (entry.handle, entry.deadline) = (self.deadlines.push(when, slot), when);
    }
}
