//! Iterating without taking entries out.

use core::fmt;
use core::iter::FusedIterator;

use super::KeyedQueue;
use super::indexed::Item;
use super::table::Table;
use crate::Compare;

impl<I, K, V, C, S> KeyedQueue<I, K, V, C, S> {
    /// The entries, oldest first. O(1) each.
    ///
    /// ```
    /// let queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert!(queue.iter().eq([(&"mail", &20, &'m'), (&"ping", &10, &'p')]));
    /// ```
    #[inline]
    pub fn iter(&self) -> Iter<'_, I, K, V> {
        Iter(self.indexed.entries.iter(), &self.indexed.table)
    }

    /// The entries, oldest first, with values to change. It costs what
    /// [`Queue::iter_mut`](crate::Queue::iter_mut) does.
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// queue.iter_mut().for_each(|(_, _, value)| value.make_ascii_uppercase());
    /// assert_eq!(queue["mail"], 'M');
    /// ```
    pub fn iter_mut(&mut self) -> IterMut<'_, I, K, V> {
        IterMut(self.indexed.entries.iter_mut(), &self.indexed.table)
    }
}

impl<I, K, V, C: Compare<K>, S> KeyedQueue<I, K, V, C, S> {
    /// The entries in the order [`pop`](Self::pop) would give them, leaving the queue alone. It
    /// costs what [`Queue::iter_sorted`](crate::Queue::iter_sorted) does.
    ///
    /// ```
    /// let queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert!(queue.iter_sorted().map(|(&id, ..)| id).eq(["ping", "mail"]));
    /// ```
    pub fn iter_sorted(&self) -> IterSorted<'_, I, K, V, C> {
        IterSorted(self.indexed.entries.iter_sorted(), &self.indexed.table)
    }
}

impl<'a, I, K, V, C, S> IntoIterator for &'a KeyedQueue<I, K, V, C, S> {
    type Item = (&'a I, &'a K, &'a V);
    type IntoIter = Iter<'a, I, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, I, K, V, C, S> IntoIterator for &'a mut KeyedQueue<I, K, V, C, S> {
    type Item = (&'a I, &'a K, &'a mut V);
    type IntoIter = IterMut<'a, I, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

/// Makes an iterator of a wrapper around one of the plain queue's, with `$view` for each entry.
macro_rules! iterator {
    ($name:ident $(<$order:ident>)?, $value:ty, $view:ident) => {
        impl<'a, I, K, V $(, $order: Compare<K>)?> Iterator for $name<'a, I, K, V $(, $order)?> {
            type Item = (&'a I, &'a K, $value);

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                self.0.next().map(|(_, key, item)| self.1.$view((key, item)))
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<I, K, V $(, $order: Compare<K>)?> ExactSizeIterator for $name<'_, I, K, V $(, $order)?> {}
        impl<I, K, V $(, $order: Compare<K>)?> FusedIterator for $name<'_, I, K, V $(, $order)?> {}
    };
}

/// A queue's entries, oldest first. Made by [`KeyedQueue::iter`], which has an example.
#[must_use = "iterators are lazy"]
pub struct Iter<'a, I, K, V>(crate::Iter<'a, K, Item<V>>, &'a Table<I>);

iterator!(Iter, &'a V, view);

impl<I, K, V> DoubleEndedIterator for Iter<'_, I, K, V> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back().map(|(_, key, item)| self.1.view((key, item)))
    }
}

impl<I, K, V> Clone for Iter<'_, I, K, V> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), self.1)
    }
}

impl<I: fmt::Debug, K: fmt::Debug, V: fmt::Debug> fmt::Debug for Iter<'_, I, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// A queue's entries, oldest first, with values to change. Made by [`KeyedQueue::iter_mut`], which
/// has an example.
#[must_use = "iterators are lazy"]
pub struct IterMut<'a, I, K, V>(crate::IterMut<'a, K, Item<V>>, &'a Table<I>);

iterator!(IterMut, &'a mut V, view_mut);

impl<I, K, V> DoubleEndedIterator for IterMut<'_, I, K, V> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back().map(|(_, key, item)| self.1.view_mut((key, item)))
    }
}

impl<I, K, V> fmt::Debug for IterMut<'_, I, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A queue's entries in pop order. Made by [`KeyedQueue::iter_sorted`], which has an example.
#[must_use = "iterators are lazy"]
pub struct IterSorted<'a, I, K, V, C>(crate::IterSorted<'a, K, Item<V>, C>, &'a Table<I>);

iterator!(IterSorted<C>, &'a V, view);

impl<I, K, V, C> Clone for IterSorted<'_, I, K, V, C> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), self.1)
    }
}

impl<I, K, V, C> fmt::Debug for IterSorted<'_, I, K, V, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
