//! Looking at entries.

use super::backlog::last_reset;
use super::{earliest, refuse};
use crate::{Clock, DelayQueue, Key};

impl<V, C: Clock> DelayQueue<V, C> {
    /// The number of entries, due or not. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert_eq!(queue.len(), 2);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.slots.len()
    }

    /// Whether there are no entries. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert!(!queue.is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The key of the entry that fires next, due or not. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert_eq!(queue.peek(), Some(b));
    /// ```
    #[inline]
    pub fn peek(&self) -> Option<Key> {
        earliest(&self.deadlines).map(|(_, slot)| self.slots.key(slot))
    }

    /// The deadline of the entry that fires next, due or not. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert_eq!(queue.next_deadline(), Some(seconds(10)));
    /// ```
    pub fn next_deadline(&self) -> Option<C::Instant> {
        earliest(&self.deadlines).map(|(deadline, _)| deadline)
    }

    /// The deadline of an entry, unrounded. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert_eq!(queue.deadline(&a), seconds(20));
    /// ```
    ///
    /// # Panics
    /// If the entry has left, which [`contains`](Self::contains) tells.
    #[inline]
    #[track_caller]
    pub fn deadline(&self, key: &Key) -> C::Instant {
        let Some(slot) = self.slots.find(key) else { refuse("deadline") };
        last_reset(&self.backlog.resets, slot).unwrap_or(self.slots.get(slot).deadline)
    }

    /// Whether the entry of `key` is in this queue. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// queue.remove(&b);
    /// assert!(queue.contains(&a) && !queue.contains(&b));
    /// ```
    #[inline]
    pub fn contains(&self, key: &Key) -> bool {
        self.slots.find(key).is_some()
    }

    /// The value of an entry, unless that has left. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert_eq!(queue.get(&a), Some(&'a'));
    /// ```
    #[inline]
    pub fn get(&self, key: &Key) -> Option<&V> {
        self.slots.find(key).map(|slot| &self.slots.get(slot).value)
    }

    /// The value of an entry to change, unless that has left. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// *queue.get_mut(&a).unwrap() = 'A';
    /// assert_eq!(queue.get(&a), Some(&'A'));
    /// ```
    #[inline]
    pub fn get_mut(&mut self, key: &Key) -> Option<&mut V> {
        self.slots.find(key).map(|slot| &mut self.slots.get_mut(slot).value)
    }
}
