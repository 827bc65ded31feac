//! Taking entries out.

use core::borrow::Borrow;
use core::fmt::Debug;
use core::hash::{BuildHasher, Hash};
use core::iter::FusedIterator;

use super::KeyedQueue;
use super::index::Item;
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
        let entry = self.entries.remove(self.handle(id)?)?;
        Some(self.release(entry))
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
        self.entries.pop().map(|entry| self.release(entry))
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
        let entry = self.entries.pop_if(|key, item| wanted(&item.id, key, &item.value))?;
        Some(self.release(entry))
    }

    /// Removes the entry that was least recently inserted, requeued or touched. O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.pop_oldest(), Some(("mail", 20, 'm')));
    /// ```
    #[inline]
    pub fn pop_oldest(&mut self) -> Option<(I, K, V)> {
        self.entries.pop_oldest().map(|entry| self.release(entry))
    }

    /// Removes the entry that was most recently inserted, requeued or touched. O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.pop_newest(), Some(("ping", 10, 'p')));
    /// ```
    #[inline]
    pub fn pop_newest(&mut self) -> Option<(I, K, V)> {
        self.entries.pop_newest().map(|entry| self.release(entry))
    }

    /// Offers each entry to `keep`, oldest first, and drops those it rejects. O(n), plus
    /// [a removal](Self#costs) for each entry dropped.
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// queue.retain(|_, &key, _| key > 15);
    /// assert!(!queue.contains("ping"));
    /// ```
    pub fn retain(&mut self, mut keep: impl FnMut(&I, &K, &mut V) -> bool) {
        self.extract_if(|id, key, value| !keep(id, key, value)).for_each(drop);
        self.index.fit(&mut self.entries);
    }

    /// Offers each entry to `wanted`, oldest first, and takes out those it accepts, as the iterator
    /// is advanced. Dropping it early keeps the rest. O(1) for each entry offered, and
    /// [a removal](Self#costs) for each one taken.
    ///
    /// If `wanted` or the order panics, every entry that has not been given out stays. The table
    /// of ids keeps its size until another call removes an entry.
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let late: Vec<_> = queue.extract_if(|_, &key, _| key > 15).collect();
    /// assert_eq!(late, [("mail", 20, 'm')]);
    /// ```
    #[must_use = "iterators are lazy: use `retain` to drop entries"]
    pub fn extract_if(
        &mut self,
        mut wanted: impl FnMut(&I, &K, &mut V) -> bool,
    ) -> impl FusedIterator<Item = (I, K, V)> + Debug {
        let taken =
            self.entries.extract_if(move |key, item| wanted(&item.id, key, &mut item.value));
        taken.map(|entry| self.index.release(entry))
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
        // In this order, the entries that a panicking destructor leaves behind keep their buckets.
        self.entries.clear();
        self.index.clear(&mut self.entries);
    }

    #[inline]
    fn release(&mut self, entry: (K, Item<I, V>)) -> (I, K, V) {
        let entry = self.index.release(entry);
        self.index.fit(&mut self.entries);
        entry
    }
}
