//! Looking at entries.

use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};

use super::KeyedQueue;
use super::table::{Digest, Place};
use crate::{Compare, Handle};

impl<I, K, V, C, S> KeyedQueue<I, K, V, C, S> {
    /// The number of entries. O(1).
    ///
    /// ```
    /// let queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.len(), 2);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.indexed.entries.len()
    }

    /// Whether there are no entries. O(1).
    ///
    /// ```
    /// assert!(timefinger::KeyedQueue::<String, u64>::new().is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.indexed.entries.is_empty()
    }

    /// The entry that was least recently inserted, requeued or touched. O(1).
    ///
    /// ```
    /// let queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.peek_oldest(), Some((&"mail", &20, &'m')));
    /// ```
    pub fn peek_oldest(&self) -> Option<(&I, &K, &V)> {
        self.indexed.entries.peek_oldest().map(|entry| self.indexed.table.view(entry))
    }

    /// The entry that was most recently inserted, requeued or touched. O(1).
    ///
    /// ```
    /// let queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.peek_newest(), Some((&"ping", &10, &'p')));
    /// ```
    pub fn peek_newest(&self) -> Option<(&I, &K, &V)> {
        self.indexed.entries.peek_newest().map(|entry| self.indexed.table.view(entry))
    }

    /// The order of the keys. O(1).
    ///
    /// ```
    /// let queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.comparator(), &timefinger::Min);
    /// ```
    pub fn comparator(&self) -> &C {
        self.indexed.entries.comparator()
    }

    /// The hasher of the ids. O(1).
    ///
    /// ```
    /// let queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let _: &std::hash::RandomState = queue.hasher();
    /// ```
    pub fn hasher(&self) -> &S {
        &self.hasher
    }
}

impl<I, K, V, C: Compare<K>, S> KeyedQueue<I, K, V, C, S> {
    /// The entry that [`pop`](Self::pop) would return. O(1).
    ///
    /// ```
    /// let queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.peek(), Some((&"ping", &10, &'p')));
    /// ```
    #[inline]
    pub fn peek(&self) -> Option<(&I, &K, &V)> {
        self.indexed.entries.peek().map(|entry| self.indexed.table.view(entry))
    }

    /// [`peek`](Self::peek), with the value to change. O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// *queue.peek_mut().unwrap().2 = 'P';
    /// assert_eq!(queue["ping"], 'P');
    /// ```
    #[inline]
    pub fn peek_mut(&mut self) -> Option<(&I, &K, &mut V)> {
        self.indexed.get_mut(self.indexed.entries.peek_handle()?)
    }
}

impl<I: Hash + Eq, K, V, C, S: BuildHasher> KeyedQueue<I, K, V, C, S> {
    /// Whether an entry has that id. O(1).
    ///
    /// ```
    /// let queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert!(queue.contains("mail") && !queue.contains("backup"));
    /// ```
    #[inline]
    pub fn contains<Q>(&self, id: &Q) -> bool
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.place(id).is_some()
    }

    /// The key and value of an id. The entry keeps its age: see
    /// [`get_and_touch`](Self::get_and_touch). O(1).
    ///
    /// ```
    /// let queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.get("mail"), Some((&20, &'m')));
    /// ```
    #[inline]
    pub fn get<Q>(&self, id: &Q) -> Option<(&K, &V)>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.indexed.entries.get(self.handle(id)?).map(|(key, item)| (key, &item.value))
    }

    /// [`get`](Self::get), with the id as the queue holds it. O(1).
    ///
    /// ```
    /// let queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.get_entry("mail"), Some((&"mail", &20, &'m')));
    /// ```
    #[inline]
    pub fn get_entry<Q>(&self, id: &Q) -> Option<(&I, &K, &V)>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.indexed.get(self.handle(id)?)
    }

    /// [`get`](Self::get), with the value to change. O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// *queue.get_mut("ping").unwrap().1 = 'P';
    /// assert_eq!(queue.pop(), Some(("ping", 10, 'P')));
    /// ```
    #[inline]
    pub fn get_mut<Q>(&mut self, id: &Q) -> Option<(&K, &mut V)>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.indexed.entries.get_mut(self.handle(id)?).map(|(key, item)| (key, &mut item.value))
    }

    #[inline]
    pub(super) fn handle<Q>(&self, id: &Q) -> Option<Handle>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.place(id).map(|place| self.indexed.table.handle(place))
    }

    #[inline]
    pub(super) fn place<Q>(&self, id: &Q) -> Option<Place>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.indexed.table.find(Digest::of(id, &self.hasher), id)
    }
}
