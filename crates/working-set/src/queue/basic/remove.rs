//! Taking entries out.

use crate::store::Place;
use crate::{Arrangement, Compare, Handle, Policy, Queue};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Removes the entry of `handle`, unless that is stale.
    ///
    /// The time is logarithmic in its [distance from a time finger](Queue#costs).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::new();
    /// let handle = queue.push(20, 'a');
    /// assert_eq!(queue.remove(handle), Some((20, 'a')));
    /// assert_eq!(queue.remove(handle), None);
    /// ```
    #[inline(always)]
    pub fn remove(&mut self, handle: Handle) -> Option<(K, V)> {
        self.store.try_take_behind(handle).or_else(|| self.find_and_remove(handle))
    }

    fn find_and_remove(&mut self, handle: Handle) -> Option<(K, V)> {
        self.take(self.store.place(handle)?)
    }

    /// Removes the entry that has been in the queue longest. O(1), plus O(log c) for c
    /// fingers; but O(log n) on a `WorkingSetQueue`.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(20, 'a'), (10, 'b')]);
    /// assert_eq!(queue.pop_oldest(), Some((20, 'a')));
    /// ```
    pub fn pop_oldest(&mut self) -> Option<(K, V)> {
        self.take(self.store.oldest()?)
    }

    /// Removes the entry that was pushed last, of those that remain. O(1), plus O(log c) for c
    /// fingers.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(10, 'a'), (20, 'b')]);
    /// assert_eq!(queue.pop_newest(), Some((20, 'b')));
    /// ```
    pub fn pop_newest(&mut self) -> Option<(K, V)> {
        self.take(self.store.newest()?)
    }

    /// Takes the entry at `place`, if there is one.
    #[inline(always)] // A frame of its own would hold more copies of a large entry.
    pub(in crate::queue) fn take(&mut self, place: Place) -> Option<(K, V)> {
        if self.store[place.run].shape.head_slot() != place.slot {
            return self.store.take_behind(place);
        }
        if !self.health.is_whole() {
            return self.recover_and_take(place);
        }
        self.take_head_if(self.head_of(place.run), |_, _| true)
    }

    /// Recovery may choose another head, and may pack the open run to keep a promise.
    #[cold]
    #[inline(never)] // Its copy of a large entry would add to the stack of every removal.
    fn recover_and_take(&mut self, place: Place) -> Option<(K, V)> {
        let handle = self.store.get(place).map(|_| self.store.handle(place))?;
        self.rebuild();
        self.find_and_remove(handle)
    }
}
