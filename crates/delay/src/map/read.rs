//! Looking at entries.

use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};

use crate::{Clock, DelayMap};

impl<I: Hash + Eq, V, C: Clock, S: BuildHasher> DelayMap<I, V, C, S> {
    /// The value of an id, due or not. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert_eq!((map.get("ann"), map.get("cat")), (Some(&'a'), None));
    /// ```
    pub fn get<Q>(&self, id: &Q) -> Option<&V>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.entries.get(id).map(|(_, value)| value)
    }

    /// [`get`](Self::get), with the value to change. The deadline stays. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// *map.get_mut("ann").unwrap() = 'A';
    /// assert_eq!(map.get("ann"), Some(&'A'));
    /// ```
    pub fn get_mut<Q>(&mut self, id: &Q) -> Option<&mut V>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.entries.get_mut(id).map(|(_, value)| value)
    }

    /// [`get`](Self::get), but `None` for an entry that is due and has not been taken. That entry
    /// stays. It reads the clock. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// clock.advance(seconds(10));
    /// assert_eq!((map.get_unexpired("bob"), map.get("bob")), (None, Some(&'b')));
    /// ```
    pub fn get_unexpired<Q>(&self, id: &Q) -> Option<&V>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let (&deadline, value) = self.entries.get(id)?;
        (self.clock().now() < deadline).then_some(value)
    }

    /// Whether an entry has that id, due or not. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert!(map.contains("ann") && !map.contains("cat"));
    /// ```
    pub fn contains<Q>(&self, id: &Q) -> bool
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.entries.contains(id)
    }

    /// The deadline of an id, unrounded. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert_eq!((map.deadline("ann"), map.deadline("cat")), (Some(seconds(20)), None));
    /// ```
    pub fn deadline<Q>(&self, id: &Q) -> Option<C::Instant>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.entries.get(id).map(|(&deadline, _)| deadline)
    }
}

impl<I, V, C: Clock, S> DelayMap<I, V, C, S> {
    /// The deadline of the entry that expires next, due or not. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert_eq!(map.next_deadline(), Some(seconds(10)));
    /// ```
    pub fn next_deadline(&self) -> Option<C::Instant> {
        self.entries.peek().map(|(_, &deadline, _)| deadline)
    }

    /// The number of entries, due or not. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert_eq!(map.len(), 2);
    /// ```
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no entries. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert!(!map.is_empty());
    /// ```
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }
}
