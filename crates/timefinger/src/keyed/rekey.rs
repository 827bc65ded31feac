//! Changing keys, or the order itself, while every entry keeps its age.

use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};

use super::indexed::Indexed;
use super::{KeyedQueue, UnknownId};
use crate::Compare;

impl<I: Hash + Eq, K, V, C: Compare<K>, S: BuildHasher> KeyedQueue<I, K, V, C, S> {
    /// Changes the key of an entry, up or down, and returns the old key. The entry keeps its age,
    /// so it still wins ties with newer entries. Costs [a removal](Self#costs).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.set_key("mail", 10), Ok(20));
    /// assert_eq!(queue.pop(), Some(("mail", 10, 'm')));
    /// ```
    ///
    /// # Errors
    /// If no entry has that id. Nothing changes, and the error holds `key`.
    #[inline]
    pub fn set_key<Q>(&mut self, id: &Q, key: K) -> Result<K, UnknownId<K>>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let Some(handle) = self.handle(id) else { return Err(UnknownId(key)) };
        self.indexed.entries.set_key(handle, key).map_err(|stale| UnknownId(stale.into_key()))
    }

    /// Changes the key of an entry in place, as [`set_key`](Self::set_key) would replace it, and
    /// returns what `change` does. `None` if no entry has that id. Costs [a removal](Self#costs).
    ///
    /// If `change` panics the entry stays, with the key as it then is.
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.change_key("mail", |key| *key /= 4), Some(()));
    /// assert_eq!(queue.pop(), Some(("mail", 5, 'm')));
    /// ```
    #[inline]
    pub fn change_key<Q, R>(&mut self, id: &Q, change: impl FnOnce(&mut K) -> R) -> Option<R>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.indexed.entries.change_key(self.handle(id)?, change)
    }
}

impl<I, K, V, C: Compare<K>, S> KeyedQueue<I, K, V, C, S> {
    /// Offers each entry to `change`, oldest first, and then restores order. Ages stay. O(n).
    ///
    /// If `change` panics every entry stays, with its key as it then is.
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// queue.change_keys(|_, key, _| *key = 100 - *key);
    /// assert_eq!(queue.pop(), Some(("mail", 80, 'm')));
    /// ```
    pub fn change_keys(&mut self, mut change: impl FnMut(&I, &mut K, &mut V)) {
        let Indexed { entries, table } = &mut self.indexed;
        entries.change_keys(|key, item| change(table.id(item.place), key, &mut item.value));
    }

    /// Orders the entries by `comparator` from now on, and returns the old one. Ages stay. O(n).
    ///
    /// ```
    /// let by_distance_to = |to: u32| move |a: &u32, b: &u32| a.abs_diff(to).cmp(&b.abs_diff(to));
    /// let mut calls = timefinger::KeyedQueue::with_comparator(by_distance_to(0));
    /// calls.extend([("ann", 2, ()), ("bob", 9, ())]);
    /// let _old = calls.set_comparator(by_distance_to(7));
    /// assert_eq!(calls.pop(), Some(("bob", 9, ())));
    /// ```
    pub fn set_comparator(&mut self, comparator: C) -> C {
        self.indexed.entries.set_comparator(comparator)
    }

    /// [`set_comparator`](Self::set_comparator), for a comparator of another type. O(n).
    ///
    /// ```
    /// let queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.into_comparator(timefinger::Max).pop(), Some(("mail", 20, 'm')));
    /// ```
    #[must_use]
    pub fn into_comparator<D: Compare<K>>(self, comparator: D) -> KeyedQueue<I, K, V, D, S> {
        let Self { indexed: Indexed { entries, table }, hasher } = self;
        let entries = entries.into_comparator(comparator);
        KeyedQueue { indexed: Indexed { entries, table }, hasher }
    }
}
