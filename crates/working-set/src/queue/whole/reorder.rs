//! Changing every key, or the order itself.

use core::marker::PhantomData;
use core::mem;

use crate::health::Guard;
use crate::{Arrangement, Compare, Policy, Queue};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Offers each entry to `change`, oldest first, and then restores order. Handles, ages and
    /// fingers stay. O(n), with about one comparison an entry.
    ///
    /// If `change` panics every entry stays, with its key as it then is.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(10, 'a'), (20, 'b')]);
    /// queue.change_keys(|key, _| *key = 10 - *key / 10);
    /// assert_eq!(queue.into_sorted_vec(), [(8, 'b'), (9, 'a')]);
    /// ```
    pub fn change_keys(&mut self, mut change: impl FnMut(&mut K, &mut V)) {
        let (guard, permit) = Guard::keys(self);
        let store = &mut guard.queue.store;
        let mut next = store.oldest();
        while let Some(place) = next {
            next = store.after(place);
            let entry = store[place.run].key_mut(place.slot, &permit);
            if let Some((key, value)) = entry {
                change(key, value);
            }
        }
        // Left unfinished, it has the runs put in order.
        drop(guard);
        self.recover();
    }

    /// Orders the entries by `comparator` from now on, and returns the old one. Handles, ages and
    /// fingers stay. O(n), with about one comparison an entry.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let nearest_to = |to: u32| move |a: &u32, b: &u32| a.abs_diff(to).cmp(&b.abs_diff(to));
    /// let mut floors = TimeFingerQueue::with_comparator(nearest_to(0));
    /// floors.extend([(2, ()), (9, ())]);
    /// let _old = floors.set_comparator(nearest_to(7));
    /// assert_eq!(floors.pop(), Some((9, ())));
    /// ```
    pub fn set_comparator(&mut self, comparator: C) -> C {
        let old = mem::replace(&mut self.order, comparator);
        self.reorder();
        old
    }

    /// [`set_comparator`](Self::set_comparator), for a comparator of another type. O(n).
    ///
    /// ```
    /// use timefinger::{Max, TimeFingerQueue};
    ///
    /// let queue = TimeFingerQueue::from([(10, 'a'), (20, 'b')]);
    /// assert_eq!(queue.into_comparator(Max).pop(), Some((20, 'b')));
    /// ```
    #[must_use]
    pub fn into_comparator<D: Compare<K>>(self, comparator: D) -> Queue<K, V, D, P, A, RUN> {
        let Self { store, index, health, .. } = self;
        let mut queue = Queue { store, index, health, order: comparator, policy: PhantomData };
        queue.reorder();
        queue
    }

    /// Sorts everything afresh, as recovery does after a guard that was not finished.
    fn reorder(&mut self) {
        drop(Guard::keys(self));
        self.recover();
    }
}
