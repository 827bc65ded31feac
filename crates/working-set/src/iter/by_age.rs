//! Iterating oldest first.

use alloc::vec::{self, Vec};
use core::fmt;
use core::iter::{Chain, Flatten, FusedIterator};

use crate::handle::{Handle, RunId};
use crate::run::{RunIter, RunIterMut};
use crate::store::{Store, Table};

/// The slots of the runs that `I` yields, and then those of the open run.
type SealedThenOpen<I> = Chain<Flatten<I>, <I as Iterator>::Item>;

/// The sealed runs from `ends.0` to `ends.1`.
struct Runs<'a, K, V> {
    table: &'a Table<K, V>,
    ends: Option<(RunId, RunId)>,
}

impl<K, V> Clone for Runs<'_, K, V> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'a, K, V> Iterator for Runs<'a, K, V> {
    type Item = RunIter<'a, K, V>;

    fn next(&mut self) -> Option<Self::Item> {
        let (oldest, newest) = self.ends?;
        self.ends = self.table[oldest].newer.filter(|_| oldest != newest).zip(Some(newest));
        Some(self.table[oldest].run.iter(oldest))
    }
}

impl<K, V> DoubleEndedIterator for Runs<'_, K, V> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let (oldest, newest) = self.ends?;
        self.ends = Some(oldest).zip(self.table[newest].older.filter(|_| oldest != newest));
        Some(self.table[newest].run.iter(newest))
    }
}

/// A queue's entries, oldest first. Made by [`Queue::iter`](crate::Queue::iter), which has an example.
#[must_use = "iterators are lazy"]
pub struct Iter<'a, K, V> {
    entries: SealedThenOpen<Runs<'a, K, V>>,
    len: usize,
}

impl<'a, K, V> Iter<'a, K, V> {
    pub(crate) fn new<const RUN: usize>(store: &'a Store<K, V, RUN>) -> Self {
        let table = &store.table;
        let sealed = Runs { table, ends: table.oldest.zip(table.newest) };
        let open = store.open.iter(table.next_id());
        Self { entries: sealed.flatten().chain(open), len: store.len }
    }
}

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
    entries: SealedThenOpen<vec::IntoIter<RunIterMut<'a, K, V>>>,
    len: usize,
}

impl<'a, K, V> IterMut<'a, K, V> {
    pub(crate) fn new<const RUN: usize>(store: &'a mut Store<K, V, RUN>) -> Self {
        let Store { open, table, len, .. } = store;
        let open = open.iter_mut(table.next_id());
        let sealed: Vec<_> = table.runs_mut().map(|(id, run)| run.iter_mut(id)).collect();
        Self { entries: sealed.into_iter().flatten().chain(open), len: *len }
    }
}

impl<K, V> fmt::Debug for IterMut<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IterMut").field("len", &self.len).finish_non_exhaustive()
    }
}

/// The iterator traits of a type that has `len` more `entries`, among vacant slots.
macro_rules! count_down {
    ($type:ident, $value:ty, $borrow:ident) => {
        impl<'a, K, V> Iterator for $type<'a, K, V> {
            type Item = (Handle, &'a K, $value);

            fn next(&mut self) -> Option<Self::Item> {
                self.len = self.len.checked_sub(1)?;
                let (slot, shape, id, number) = self.entries.find(|(slot, ..)| slot.is_some())?;
                slot.$borrow().map(|(key, value)| (shape.handle(id, number), &*key, value))
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.len, Some(self.len))
            }
        }

        impl<K, V> DoubleEndedIterator for $type<'_, K, V> {
            fn next_back(&mut self) -> Option<Self::Item> {
                self.len = self.len.checked_sub(1)?;
                let (slot, shape, id, number) = self.entries.rfind(|(slot, ..)| slot.is_some())?;
                slot.$borrow().map(|(key, value)| (shape.handle(id, number), &*key, value))
            }
        }

        impl<K, V> ExactSizeIterator for $type<'_, K, V> {}
        impl<K, V> FusedIterator for $type<'_, K, V> {}
    };
}

count_down!(Iter, &'a V, as_ref);
count_down!(IterMut, &'a mut V, as_mut);
