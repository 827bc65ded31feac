//! Iterating oldest first.

use alloc::vec::{self, Vec};
use core::fmt;
use core::iter::{Chain, Flatten, FusedIterator};

use super::run::{Mutable, Shared};
use crate::handle::{Handle, RunId};
use crate::roots::Forest;
use crate::store::{Head, Sealed, Store, Table};

/// The entries of the runs that `I` yields, and then those of the open run.
type SealedThenOpen<I> = Chain<Flatten<I>, <I as Iterator>::Item>;

/// The sealed runs from `ends.0` to `ends.1`.
struct Runs<'a, K, V> {
    table: &'a Table<K, V>,
    forest: &'a Forest<Head<K>>,
    ends: Option<(RunId, RunId)>,
}

impl<K, V> Clone for Runs<'_, K, V> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'a, K, V> Runs<'a, K, V> {
    #[inline]
    fn run(&self, id: RunId) -> Shared<'a, K, V> {
        let Sealed { run, head, .. } = &self.table[id];
        Shared::shared(run, id, head.as_ref().map(|(node, value)| (&self.forest[*node].key, value)))
    }
}

impl<'a, K, V> Iterator for Runs<'a, K, V> {
    type Item = Shared<'a, K, V>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (oldest, newest) = self.ends?;
        self.ends = self.table[oldest].newer.filter(|_| oldest != newest).zip(Some(newest));
        Some(self.run(oldest))
    }
}

impl<K, V> DoubleEndedIterator for Runs<'_, K, V> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        let (oldest, newest) = self.ends?;
        self.ends = Some(oldest).zip(self.table[newest].older.filter(|_| oldest != newest));
        Some(self.run(newest))
    }
}

/// A queue's entries, oldest first. Made by [`Queue::iter`](crate::Queue::iter), which has an example.
#[must_use = "iterators are lazy"]
pub struct Iter<'a, K, V> {
    entries: SealedThenOpen<Runs<'a, K, V>>,
    len: usize,
}

impl<'a, K, V> Iter<'a, K, V> {
    #[inline]
    pub(crate) fn new<const RUN: usize>(store: &'a Store<K, V, RUN>) -> Self {
        let Store { table, forest, .. } = store;
        let sealed = Runs { table, forest, ends: table.oldest.zip(table.newest) };
        let open = Shared::shared(&store.open, table.next_id(), store.head(table.next_id()));
        Self { entries: sealed.flatten().chain(open), len: store.len }
    }
}

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (Handle, &'a K, &'a V);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.len = self.len.checked_sub(1)?;
        self.entries.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<K, V> DoubleEndedIterator for Iter<'_, K, V> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.len = self.len.checked_sub(1)?;
        self.entries.next_back()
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

/// A queue's entries, oldest first, with values to change. Made by [`Queue::iter_mut`](crate::Queue::iter_mut), which has
/// an example.
#[must_use = "iterators are lazy"]
pub struct IterMut<'a, K, V> {
    entries: SealedThenOpen<vec::IntoIter<Mutable<'a, K, V>>>,
    len: usize,
}

impl<'a, K, V> IterMut<'a, K, V> {
    pub(crate) fn new<const RUN: usize>(store: &'a mut Store<K, V, RUN>) -> Self {
        let Store { open, open_head, forest, table, len, .. } = store;
        let head = open_head.as_mut().map(|(key, value)| (key, value));
        let open = Mutable::mutable(open, table.next_id(), head);
        let mut heads: Vec<_> = forest.iter_mut().collect();
        heads.sort_unstable_by_key(|(_, head)| head.run);
        let runs = table.runs_mut(heads.into_iter().map(|head| (head.1.run, head)));
        let mut runs: Vec<_> = runs.collect();
        runs.sort_unstable_by_key(|((age, _), _)| *age);
        let sealed =
            runs.into_iter().map(|((_, Head { key, run: id }), Sealed { run, head, .. })| {
                Mutable::mutable(run, *id, head.as_mut().map(|(_, value)| (key, value)))
            });
        Self { entries: sealed.collect::<Vec<_>>().into_iter().flatten().chain(open), len: *len }
    }
}

#[inline]
fn with_shared_key<K, R>((handle, key, value): (Handle, &mut K, R)) -> (Handle, &K, R) {
    (handle, key, value)
}

impl<'a, K, V> Iterator for IterMut<'a, K, V> {
    type Item = (Handle, &'a K, &'a mut V);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.len = self.len.checked_sub(1)?;
        self.entries.next().map(with_shared_key)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<K, V> DoubleEndedIterator for IterMut<'_, K, V> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.len = self.len.checked_sub(1)?;
        self.entries.next_back().map(with_shared_key)
    }
}

impl<K, V> ExactSizeIterator for IterMut<'_, K, V> {}
impl<K, V> FusedIterator for IterMut<'_, K, V> {}

impl<K, V> fmt::Debug for IterMut<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IterMut").field("len", &self.len).finish_non_exhaustive()
    }
}
