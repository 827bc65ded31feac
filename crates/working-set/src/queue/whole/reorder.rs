//! Changing every key, or the order itself.

use core::marker::PhantomData;
use core::mem;

use crate::store::Cursor;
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
        self.index.unsort();
        let mut cursor = Cursor::new(&self.store);
        while let Some((key, value)) =
            cursor.next(&self.store).and_then(|it| self.store.get_mut(it))
        {
            change(key, value);
        }
        self.rebuild();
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
        self.index.unsort();
        let old = mem::replace(&mut self.order, comparator);
        self.rebuild();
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
        let Self { store, index, .. } = self;
        let mut queue = Queue { store, index, order: comparator, policy: PhantomData };
        queue.index.unsort();
        queue.rebuild();
        queue
    }
}
