//! Iterating by popping.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use super::KeyedQueue;
use crate::{Compare, Min};

impl<I, K, V, C: Compare<K>, S> KeyedQueue<I, K, V, C, S> {
    /// Pops the entries one by one, each for [a removal](Self#costs). Dropping the iterator
    /// [clears](Self::clear) the rest; leaking it leaves them in the queue.
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.drain_sorted().next(), Some(("ping", 10, 'p')));
    /// assert!(queue.is_empty());
    /// ```
    pub fn drain_sorted(&mut self) -> DrainSorted<'_, I, K, V, C, S> {
        DrainSorted(self)
    }

    /// All entries in pop order. [A removal](Self#costs) each, so O(n log n) at worst.
    ///
    /// ```
    /// let queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.into_sorted_vec(), [("ping", 10, 'p'), ("mail", 20, 'm')]);
    /// ```
    pub fn into_sorted_vec(self) -> Vec<(I, K, V)> {
        self.into_iter().collect()
    }
}

/// Makes an iterator of a wrapper around a queue, or around a reference to one.
macro_rules! popping {
    ($name:ident $(<$life:lifetime, $hasher:ident>)?) => {
        impl<I, K, V, C: Compare<K> $(, $hasher)?> Iterator for $name<$($life,)? I, K, V, C $(, $hasher)?> {
            type Item = (I, K, V);

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                self.0.pop()
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.0.len(), Some(self.0.len()))
            }
        }

        impl<I, K, V, C: Compare<K> $(, $hasher)?> ExactSizeIterator
            for $name<$($life,)? I, K, V, C $(, $hasher)?> {}
        impl<I, K, V, C: Compare<K> $(, $hasher)?> FusedIterator
            for $name<$($life,)? I, K, V, C $(, $hasher)?> {}

        impl<I: fmt::Debug, K: fmt::Debug, V: fmt::Debug, C $(, $hasher)?> fmt::Debug
            for $name<$($life,)? I, K, V, C $(, $hasher)?>
        {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.0).finish()
            }
        }
    };
}

/// Empties a queue in pop order. Made by [`KeyedQueue::drain_sorted`], which has an example.
pub struct DrainSorted<'a, I, K, V, C, S>(&'a mut KeyedQueue<I, K, V, C, S>);

popping!(DrainSorted<'_, S>);

impl<I, K, V, C, S> Drop for DrainSorted<'_, I, K, V, C, S> {
    fn drop(&mut self) {
        self.0.clear();
    }
}

/// A queue turned into its entries in pop order, each for [a removal](KeyedQueue#costs).
///
/// ```
/// let queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
/// assert!(queue.into_iter().eq([("ping", 10, 'p'), ("mail", 20, 'm')]));
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct IntoIter<I, K, V = (), C = Min>(KeyedQueue<I, K, V, C, ()>);

impl<I, K, V, C: Compare<K>, S> IntoIterator for KeyedQueue<I, K, V, C, S> {
    type Item = (I, K, V);
    type IntoIter = IntoIter<I, K, V, C>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter(KeyedQueue { indexed: self.indexed, hasher: () })
    }
}

popping!(IntoIter);
