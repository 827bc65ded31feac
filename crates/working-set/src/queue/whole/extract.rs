//! Taking out the entries that a closure picks.

use core::fmt;
use core::iter::FusedIterator;

use crate::health::Guard;
use crate::store::Place;
use crate::{Arrangement, Compare, Handle, Policy, Queue};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Offers each entry to `keep`, oldest first, and drops those it rejects. The others keep
    /// their handles. O(n), plus a [`remove`](Self::remove) for each entry dropped.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(20, 'a'), (10, 'b'), (30, 'c')]);
    /// queue.retain(|&key, _| key > 15);
    /// assert_eq!(queue.into_sorted_vec(), [(20, 'a'), (30, 'c')]);
    /// ```
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        self.extract_if(|key, value| !keep(key, value)).for_each(drop);
    }

    /// Offers each entry to `wanted`, oldest first, and takes out those it accepts, as the iterator
    /// is advanced. Dropping it early keeps the rest. O(1) for each entry offered, and a
    /// [`remove`](Self::remove) for each one taken.
    ///
    /// It goes by age, and offers every entry. To take what is due in the order of the keys, and
    /// look no further, use [`pop_while`](Self::pop_while).
    ///
    /// If `wanted` or the order panics, every entry that has not been given out stays.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(30, 'a'), (10, 'b'), (20, 'c')]);
    /// let late: Vec<_> = queue.extract_if(|&key, _| key > 15).collect();
    /// assert_eq!(late, [(30, 'a'), (20, 'c')]);
    /// assert_eq!(queue.pop(), Some((10, 'b')));
    /// ```
    pub fn extract_if<F: FnMut(&K, &mut V) -> bool>(
        &mut self,
        wanted: F,
    ) -> ExtractIf<'_, K, V, F, C, P, A, RUN> {
        let next = self.store.oldest().map(|place| self.store.handle(place));
        ExtractIf { next, left: self.len(), queue: self, wanted }
    }

    /// Takes the entry at `place` after all comparisons, so that a panic does not lose it.
    fn extract(&mut self, place: Place) -> Option<(K, V)> {
        let handle = self.store.handle(place);
        self.recover();
        let Place { run: id, slot } = self.store.place(handle)?;
        if !self.store.is_open(id)
            && self.store[id].shape.head_slot() == slot
            && let Some(next) = self.store.find_next(id, &self.order)
        {
            let (guard, _) = Guard::keys(self);
            guard.queue.store[id].step_aside(next);
            guard.queue.raise(id);
            guard.finish();
        }
        self.take(Place { run: id, slot })
    }
}

/// Takes entries out of a queue, oldest first. Made by [`Queue::extract_if`], which has an example.
#[must_use = "iterators are lazy: use `retain` to drop entries"]
pub struct ExtractIf<'a, K, V, F, C, P, A, const RUN: usize> {
    queue: &'a mut Queue<K, V, C, P, A, RUN>,
    /// The oldest entry that has not been offered. Packing changes slots, but not handles.
    next: Option<Handle>,
    /// The entries that have not been offered.
    left: usize,
    wanted: F,
}

impl<K, V, F, C, P, A, const RUN: usize> Iterator for ExtractIf<'_, K, V, F, C, P, A, RUN>
where
    F: FnMut(&K, &mut V) -> bool,
    C: Compare<K>,
    P: Policy,
    A: Arrangement,
{
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        loop {
            let store = &mut self.queue.store;
            let place = store.place(self.next?)?;
            self.next = store.after(place).map(|next| store.handle(next));
            self.left -= 1;
            let (key, value) = store[place.run].get_mut(place.slot)?;
            if (self.wanted)(key, value) {
                return self.queue.extract(place);
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.left))
    }
}

impl<K, V, F, C, P, A, const RUN: usize> FusedIterator for ExtractIf<'_, K, V, F, C, P, A, RUN> where
    Self: Iterator
{
}

impl<K, V, F, C, P, A, const RUN: usize> fmt::Debug for ExtractIf<'_, K, V, F, C, P, A, RUN> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExtractIf").field("left", &self.left).finish_non_exhaustive()
    }
}
