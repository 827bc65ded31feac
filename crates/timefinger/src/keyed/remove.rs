//! Taking entries out.

use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};

use super::KeyedQueue;
use super::table::Digest;
use crate::Compare;

impl<I: Hash + Eq, K, V, C: Compare<K>, S: BuildHasher> KeyedQueue<I, K, V, C, S> {
    /// Removes the entry with that id, if there is one. Costs [a removal](Self#costs).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.remove("mail"), Some((20, 'm')));
    /// assert_eq!(queue.remove("mail"), None);
    /// ```
    #[inline]
    pub fn remove<Q>(&mut self, id: &Q) -> Option<(K, V)>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let (id, key, value) = self.remove_entry(id)?;
        // Were it dropped on return, a panic there would leak the result.
        drop(id);
        Some((key, value))
    }

    /// [`remove`](Self::remove), which also gives the id back. Costs [a removal](Self#costs).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.remove_entry("mail"), Some(("mail", 20, 'm')));
    /// ```
    #[inline]
    pub fn remove_entry<Q>(&mut self, id: &Q) -> Option<(I, K, V)>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.indexed.remove(Digest::of(id, &self.hasher), id)
    }
}

impl<I, K, V, C: Compare<K>, S> KeyedQueue<I, K, V, C, S> {
    /// Removes the entry with the least key; of equal keys, the oldest. Costs [a removal](Self#costs).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.pop(), Some(("ping", 10, 'p')));
    /// ```
    #[inline]
    pub fn pop(&mut self) -> Option<(I, K, V)> {
        self.indexed.take(|entries, _| entries.pop())
    }

    /// Pops the least entry if `wanted` accepts it. Costs [a removal](Self#costs), or O(1) if it stays.
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let now = 15;
    /// assert_eq!(queue.pop_if(|_, &due, _| due <= now), Some(("ping", 10, 'p')));
    /// assert_eq!(queue.pop_if(|_, &due, _| due <= now), None);
    /// ```
    #[inline]
    pub fn pop_if(&mut self, wanted: impl FnOnce(&I, &K, &V) -> bool) -> Option<(I, K, V)> {
        self.indexed.take(|entries, table| {
            entries.pop_if(|key, item| wanted(table.id(item.place), key, &item.value))
        })
    }

    /// Removes the entry that was least recently inserted, requeued or touched. O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.pop_oldest(), Some(("mail", 20, 'm')));
    /// ```
    #[inline]
    pub fn pop_oldest(&mut self) -> Option<(I, K, V)> {
        self.indexed.take(|entries, _| entries.pop_oldest())
    }

    /// Removes the entry that was most recently inserted, requeued or touched. O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.pop_newest(), Some(("ping", 10, 'p')));
    /// ```
    #[inline]
    pub fn pop_newest(&mut self) -> Option<(I, K, V)> {
        self.indexed.take(|entries, _| entries.pop_newest())
    }
}

impl<I, K, V, C, S> KeyedQueue<I, K, V, C, S> {
    /// Drops every entry. O(n), plus what was reserved, which stays.
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// queue.clear();
    /// assert!(queue.is_empty() && !queue.contains("mail"));
    /// ```
    pub fn clear(&mut self) {
        self.indexed.clear();
    }
}
