//! Looking at entries.

use std::fmt;
use std::iter::FusedIterator;

use timefinger::Handle;

use super::refuse;
use crate::slots::Slots;
use crate::{Clock, DelayQueue, Key};

impl<T, C: Clock> DelayQueue<T, C> {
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
        self.deadlines.peek().map(|(_, slot)| self.slots.key(slot))
    }

    /// The deadline of an entry, unrounded. O(1).
    ///
    /// # Panics
    /// If the entry has left, which [`contains`](Self::contains) tells.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert_eq!(queue.deadline(&a), seconds(20));
    /// ```
    #[inline]
    #[track_caller]
    pub fn deadline(&self, key: &Key) -> C::Instant {
        let Some(slot) = self.slots.find(key) else { refuse("deadline") };
        self.deadlines.get(self.slots.get(slot).handle)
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
    pub fn get(&self, key: &Key) -> Option<&T> {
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
    pub fn get_mut(&mut self, key: &Key) -> Option<&mut T> {
        self.slots.find(key).map(|slot| &mut self.slots.get_mut(slot).value)
    }

    /// Each entry's key, deadline and value, in order of insertion or last reset. O(1) an entry.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert!(queue.iter().eq([(a, seconds(20), &'a'), (b, seconds(10), &'b')]));
    /// ```
    pub fn iter(&self) -> Iter<'_, T, C::Instant> {
        Iter { deadlines: self.deadlines.iter(), slots: &self.slots, len: self.len() }
    }
}

impl<'a, T, C: Clock> IntoIterator for &'a DelayQueue<T, C> {
    type Item = (Key, C::Instant, &'a T);
    type IntoIter = Iter<'a, T, C::Instant>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator of [`DelayQueue::iter`], which has an example. `I` is the clock's instant.
#[must_use = "iterators are lazy"]
pub struct Iter<'a, T, I> {
    deadlines: timefinger::Iter<'a, I, u32>,
    slots: &'a Slots<T>,
    len: usize,
}

/// The entry of a deadline, unless a reset has outdated that.
fn entry<'a, T, I: Copy>(
    slots: &'a Slots<T>,
    (handle, &deadline, &slot): (Handle, &I, &u32),
) -> Option<(Key, I, &'a T)> {
    (slots.get(slot).handle == handle).then(|| (slots.key(slot), deadline, &slots.get(slot).value))
}

impl<'a, T, I: Copy> Iterator for Iter<'a, T, I> {
    type Item = (Key, I, &'a T);

    fn next(&mut self) -> Option<Self::Item> {
        let entry = self.deadlines.find_map(|it| entry(self.slots, it))?;
        self.len -= 1;
        Some(entry)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<T, I: Copy> DoubleEndedIterator for Iter<'_, T, I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let entry = self.deadlines.by_ref().rev().find_map(|it| entry(self.slots, it))?;
        self.len -= 1;
        Some(entry)
    }
}

impl<T, I: Copy> ExactSizeIterator for Iter<'_, T, I> {}

impl<T, I: Copy> FusedIterator for Iter<'_, T, I> {}

impl<T, I> Clone for Iter<'_, T, I> {
    fn clone(&self) -> Self {
        Self { deadlines: self.deadlines.clone(), ..*self }
    }
}

impl<T: fmt::Debug, I: Copy + fmt::Debug> fmt::Debug for Iter<'_, T, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
