//! Iterating by popping.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use crate::{Arrangement, Compare, Policy, Queue};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Pops entries for as long as `wanted` accepts the least one, as the iterator is advanced. It
    /// ends at the first refusal, and dropping it early keeps the rest. One [`pop`](Self::pop) for
    /// each entry taken, and O(1) for the one refused.
    ///
    /// If `wanted` panics, every entry that has not been given out stays. If the order panics, only
    /// the entry just accepted may be gone.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut timers = TimeFingerQueue::from([(30, "request"), (20, "retry"), (10, "ping")]);
    /// let now = 25;
    /// let due: Vec<_> = timers.pop_while(|&deadline, _| deadline <= now).collect();
    /// assert_eq!(due, [(10, "ping"), (20, "retry")]);
    /// assert_eq!(timers.peek(), Some((&30, &"request")));
    /// ```
    pub fn pop_while<F: FnMut(&K, &V) -> bool>(
        &mut self,
        wanted: F,
    ) -> PopWhile<'_, K, V, F, C, P, A, RUN> {
        PopWhile { queue: self, wanted, has_ended: false }
    }

    /// Takes the entries out with one [`pop`](Self::pop) each. Dropping the iterator
    /// [clears](Self::clear) the rest; leaking it leaves them in the queue.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(20, 'a'), (10, 'b')]);
    /// assert_eq!(queue.drain_sorted().next(), Some((10, 'b')));
    /// assert!(queue.is_empty());
    /// ```
    pub fn drain_sorted(&mut self) -> DrainSorted<'_, K, V, C, P, A, RUN> {
        DrainSorted(self)
    }

    /// All entries in pop order. One [`pop`](Self::pop) each, so O(n log n) at worst.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let queue = TimeFingerQueue::from([(20, 'a'), (10, 'b')]);
    /// assert_eq!(queue.into_sorted_vec(), [(10, 'b'), (20, 'a')]);
    /// ```
    pub fn into_sorted_vec(self) -> Vec<(K, V)> {
        self.into_iter().collect()
    }
}

/// Pops entries until a closure refuses one. Made by [`Queue::pop_while`], which has an example.
#[must_use = "iterators are lazy: nothing is popped until this one is advanced"]
pub struct PopWhile<'a, K, V, F, C, P, A, const RUN: usize> {
    queue: &'a mut Queue<K, V, C, P, A, RUN>,
    wanted: F,
    has_ended: bool,
}

impl<K, V, F, C, P, A, const RUN: usize> Iterator for PopWhile<'_, K, V, F, C, P, A, RUN>
where
    F: FnMut(&K, &V) -> bool,
    C: Compare<K>,
    P: Policy,
    A: Arrangement,
{
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        if self.has_ended {
            return None;
        }
        let entry = self.queue.pop_if(&mut self.wanted);
        self.has_ended = entry.is_none();
        entry
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(if self.has_ended { 0 } else { self.queue.len() }))
    }
}

impl<K, V, F, C, P, A, const RUN: usize> FusedIterator for PopWhile<'_, K, V, F, C, P, A, RUN> where
    Self: Iterator
{
}

impl<K: fmt::Debug, V: fmt::Debug, F, C, P, A, const RUN: usize> fmt::Debug
    for PopWhile<'_, K, V, F, C, P, A, RUN>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PopWhile").field(&self.queue).finish()
    }
}

/// Empties a queue in pop order. Made by [`Queue::drain_sorted`], which has an example.
pub struct DrainSorted<'a, K, V, C, P, A: Arrangement, const RUN: usize>(
    &'a mut Queue<K, V, C, P, A, RUN>,
);

impl<K, V, C, P, A: Arrangement, const RUN: usize> Drop for DrainSorted<'_, K, V, C, P, A, RUN> {
    fn drop(&mut self) {
        self.0.clear();
    }
}

impl<K: fmt::Debug, V: fmt::Debug, C, P, A: Arrangement, const RUN: usize> fmt::Debug
    for DrainSorted<'_, K, V, C, P, A, RUN>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("DrainSorted").field(&self.0).finish()
    }
}

/// A queue turned into its entries in pop order, with one [`pop`](Queue::pop) each.
///
/// ```
/// use timefinger::TimeFingerQueue;
///
/// let queue = TimeFingerQueue::from([(20, 'a'), (10, 'b')]);
/// assert!(queue.into_iter().eq([(10, 'b'), (20, 'a')]));
/// ```
#[must_use = "iterators are lazy"]
pub struct IntoIter<K, V, C, P, A, const RUN: usize>(Queue<K, V, C, P, A, RUN>);

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> IntoIterator
    for Queue<K, V, C, P, A, RUN>
{
    type Item = (K, V);
    type IntoIter = IntoIter<K, V, C, P, A, RUN>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter(self)
    }
}

impl<K: Clone, V: Clone, C: Clone, P, A: Clone, const RUN: usize> Clone
    for IntoIter<K, V, C, P, A, RUN>
{
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<K: fmt::Debug, V: fmt::Debug, C, P, A, const RUN: usize> fmt::Debug
    for IntoIter<K, V, C, P, A, RUN>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IntoIter").field(&self.0).finish()
    }
}

/// The iterator traits of a type whose one field is, or borrows, a queue.
macro_rules! pop_until_empty {
    ($type:ty) => {
        impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Iterator for $type {
            type Item = (K, V);

            fn next(&mut self) -> Option<(K, V)> {
                self.0.pop()
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.0.len(), Some(self.0.len()))
            }
        }

        impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> ExactSizeIterator
            for $type
        {
        }

        impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> FusedIterator
            for $type
        {
        }
    };
}

pop_until_empty!(DrainSorted<'_, K, V, C, P, A, RUN>);
pop_until_empty!(IntoIter<K, V, C, P, A, RUN>);
