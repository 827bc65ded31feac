//! Iterating without taking entries out.

use crate::{Arrangement, Compare, Handle, Iter, IterMut, IterSorted, Queue};

impl<K, V, C, P, A, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The entries with their handles, oldest first. O(1) each.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::new();
    /// let (a, b) = (queue.push(20, 'a'), queue.push(10, 'b'));
    /// assert!(queue.iter().eq([(a, &20, &'a'), (b, &10, &'b')]));
    /// ```
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter::new(&self.store)
    }

    /// The entries with their handles, oldest first, with values to change. O(1) each, after a
    /// set-up that sorts the runs, of which there are about n / `RUN` in a dense queue.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(20, 'a'), (10, 'b')]);
    /// for (_handle, _key, value) in queue.iter_mut() {
    ///     value.make_ascii_uppercase();
    /// }
    /// assert_eq!(queue.pop(), Some((10, 'B')));
    /// ```
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut::new(&mut self.store)
    }
}

impl<K, V, C: Compare<K>, P, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The entries with their handles, in the order [`pop`](Self::pop) would give them, leaving the
    /// queue alone. It starts in O(log n) for each stretch between fingers, and each entry then
    /// takes O(log n + `RUN`) pushes on a small binary heap at worst, and O(1) on average.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::new();
    /// let (a, b) = (queue.push(20, 'a'), queue.push(10, 'b'));
    /// assert!(queue.iter_sorted().eq([(b, &10, &'b'), (a, &20, &'a')]));
    /// ```
    pub fn iter_sorted(&self) -> IterSorted<'_, K, V, C> {
        IterSorted::new(&self.store, (self.index.get(), self.health), &self.order)
    }
}

impl<'a, K, V, C, P, A, const RUN: usize> IntoIterator for &'a Queue<K, V, C, P, A, RUN> {
    type Item = (Handle, &'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, K, V, C, P, A, const RUN: usize> IntoIterator for &'a mut Queue<K, V, C, P, A, RUN> {
    type Item = (Handle, &'a K, &'a mut V);
    type IntoIter = IterMut<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}
