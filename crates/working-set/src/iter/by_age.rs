//! Iterating oldest first.

use alloc::vec::{self, Vec};
use core::fmt;
use core::iter::{Chain, Flatten, FusedIterator};

use super::run::{Mutable, RunIter, Shared};
use crate::roots::Forest;
use crate::store::{Head, RunId, Store, Table};
use crate::{Handle, Queue};

impl<K, V, C, P, A, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The entries with their handles, oldest first. O(1) each.
    ///
    /// ```
    #[doc = include_str!("../queue/abc.rs.in")]
    /// assert!(queue.iter().eq([(a, &20, &'a'), (b, &10, &'b'), (c, &30, &'c')]));
    /// ```
    #[inline]
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter::new(&self.store)
    }

    /// The entries with their handles, oldest first, with values to change. O(1) each, after a
    /// set-up whose time and memory are in proportion to the most runs there have been since
    /// [`shrink_to_fit`](Self::shrink_to_fit).
    ///
    /// ```
    #[doc = include_str!("../queue/abc.rs.in")]
    /// queue.iter_mut().for_each(|(_, _, value)| value.make_ascii_uppercase());
    /// assert_eq!(queue.pop(), Some((10, 'B')));
    /// ```
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        let len = self.len();
        let Store { open, forest, table, .. } = &mut self.store;
        let (mut next, open_id) = (table.oldest, table.next_id());
        // Safe code cannot follow a chain with many borrows alive, so borrow everything first.
        let mut runs = Vec::with_capacity(forest.len() + 1);
        let mut heads = forest.items_mut();
        let mut places: Vec<_> = table.places_mut().iter_mut().map(Some).collect();
        while let Some((id, run)) = next.and_then(|id| Some((id, places[id.index()].take()?))) {
            next = run.newer;
            let head = run.node.and_then(|node| heads.take(node)).map(|head| &mut head.entry);
            runs.push(RunIter::mutable(run, id, head));
        }
        runs.push(RunIter::mutable(open, open_id, None));
        IterMut { entries: runs.into_iter().flatten(), len }
    }
}

/// The sealed runs from `ends.0` to `ends.1`.
struct Sealed<'a, K, V> {
    table: &'a Table<K, V>,
    forest: &'a Forest<Head<K, V>>,
    ends: Option<(RunId, RunId)>,
}

impl<K, V> Clone for Sealed<'_, K, V> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'a, K, V> Sealed<'a, K, V> {
    #[inline]
    fn run(&self, id: RunId) -> Shared<'a, K, V> {
        let run = &self.table[id];
        RunIter::shared(run, id, run.node.map(|node| &self.forest[node].entry))
    }
}

impl<'a, K, V> Iterator for Sealed<'a, K, V> {
    type Item = Shared<'a, K, V>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (oldest, newest) = self.ends?;
        self.ends = self.table[oldest].newer.filter(|_| oldest != newest).zip(Some(newest));
        Some(self.run(oldest))
    }
}

impl<K, V> DoubleEndedIterator for Sealed<'_, K, V> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        let (oldest, newest) = self.ends?;
        self.ends = Some(oldest).zip(self.table[newest].older.filter(|_| oldest != newest));
        Some(self.run(newest))
    }
}

/// A queue's entries, oldest first. Made by [`Queue::iter`], which has an example.
#[must_use = "iterators are lazy"]
pub struct Iter<'a, K, V> {
    entries: Chain<Flatten<Sealed<'a, K, V>>, Shared<'a, K, V>>,
    len: usize,
}

impl<'a, K, V> Iter<'a, K, V> {
    #[inline]
    pub(crate) fn new<const RUN: usize>(store: &'a Store<K, V, RUN>) -> Self {
        let Store { table, forest, .. } = store;
        let sealed = Sealed { table, forest, ends: table.oldest.zip(table.newest) };
        Self { entries: sealed.flatten().chain(RunIter::new(store, None)), len: store.len() }
    }
}

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (Handle, &'a K, &'a V);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.len = self.len.checked_sub(1)?;
        self.entries.next().map(|(handle, (key, value))| (handle, key, value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<K, V> DoubleEndedIterator for Iter<'_, K, V> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.len = self.len.checked_sub(1)?;
        self.entries.next_back().map(|(handle, (key, value))| (handle, key, value))
    }
}

impl<K, V> ExactSizeIterator for Iter<'_, K, V> {}
impl<K, V> FusedIterator for Iter<'_, K, V> {}

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), len: self.len }
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Iter<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// A queue's entries, oldest first, with values to change. Made by [`Queue::iter_mut`], which has
/// an example.
#[must_use = "iterators are lazy"]
pub struct IterMut<'a, K, V> {
    entries: Flatten<vec::IntoIter<Mutable<'a, K, V>>>,
    len: usize,
}

impl<'a, K, V> Iterator for IterMut<'a, K, V> {
    type Item = (Handle, &'a K, &'a mut V);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.len = self.len.checked_sub(1)?;
        self.entries.next().map(|(handle, (key, value))| (handle, &*key, value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<K, V> DoubleEndedIterator for IterMut<'_, K, V> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.len = self.len.checked_sub(1)?;
        self.entries.next_back().map(|(handle, (key, value))| (handle, &*key, value))
    }
}

impl<K, V> ExactSizeIterator for IterMut<'_, K, V> {}
impl<K, V> FusedIterator for IterMut<'_, K, V> {}

impl<K, V> fmt::Debug for IterMut<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IterMut").field("len", &self.len).finish_non_exhaustive()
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
