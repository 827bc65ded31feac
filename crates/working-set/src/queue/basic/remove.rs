//! Taking entries out.

use crate::handle::RunId;
use crate::run::Run;
use crate::store::Place;
use crate::{Arrangement, Compare, Handle, Policy, Queue};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const N: usize> Queue<K, V, C, P, A, N> {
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
        let entry = self.store.take_plainly(handle.run, |run| run.unpacked_slot_of(handle.stamp));
        entry.or_else(|| self.take_by_handle(handle))
    }

    #[inline(never)]
    fn take_by_handle(&mut self, handle: Handle) -> Option<(K, V)> {
        self.take_inline(self.store.place(handle)?)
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
    #[inline]
    pub fn pop_oldest(&mut self) -> Option<(K, V)> {
        self.take_found(self.store.oldest_id()?, Run::seek_oldest)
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
    #[inline]
    pub fn pop_newest(&mut self) -> Option<(K, V)> {
        self.take_found(self.store.newest_id()?, Run::seek_newest)
    }

    /// Takes the entry in the slot that `find` names in a run that holds one.
    #[inline(always)]
    fn take_found(
        &mut self,
        run: RunId,
        find: impl FnOnce(&mut Run<K, V>) -> usize,
    ) -> Option<(K, V)> {
        let slot = find(self.store.run_mut(run)?);
        self.store.take_plainly(run, |_| Some(slot)).or_else(|| self.take(Place { run, slot }))
    }

    /// Takes the entry at `place`, if there is one.
    #[inline(never)]
    pub(in crate::queue) fn take(&mut self, place: Place) -> Option<(K, V)> {
        self.take_inline(place)
    }

    #[inline(always)]
    fn take_inline(&mut self, place: Place) -> Option<(K, V)> {
        if self.store.run(place.run)?.head_slot() != place.slot {
            return self.store.take_behind(place);
        }
        if self.index.broken {
            return self.mend_and_take(place);
        }
        match self.store.node(place.run) {
            Some(node) if self.index.lead.outright == Some(node) => {
                self.pop_outright(node, |_, _| true)
            }
            Some(node) => self.take_any_head(node),
            None if place.run == self.store.table.next_id() => self.take_open_head(),
            None => None,
        }
    }

    /// Mending moves no entry to another slot, but may choose another head.
    #[cold]
    fn mend_and_take(&mut self, place: Place) -> Option<(K, V)> {
        self.store.get(place)?;
        self.rebuild();
        self.take(place)
    }
}
