//! Giving entries their deadlines.

use std::time::Duration;

use super::refuse;
use crate::{Clock, DelayQueue, Key};

impl<V, C: Clock> DelayQueue<V, C> {
    /// Adds a value that is due after `timeout`, or after [`MAX_DELAY`](crate::MAX_DELAY) if that is
    /// less. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// let never = queue.insert('c', Duration::MAX);
    /// assert_eq!(queue.deadline(&never), clock.now() + timefinger_delay::MAX_DELAY);
    /// ```
    ///
    /// # Panics
    /// If the queue is full, at about [`MAX_LEN`](timefinger::MAX_LEN) entries.
    #[inline]
    pub fn insert(&mut self, value: V, timeout: Duration) -> Key {
        self.insert_at(value, self.alarm.after(timeout))
    }

    /// Adds a value that is due at `when`, which may have passed. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// let c = queue.insert_at('c', clock.now() + seconds(5));
    /// assert_eq!(queue.peek(), Some(c));
    /// ```
    ///
    /// # Panics
    /// If the queue is full, at about [`MAX_LEN`](timefinger::MAX_LEN) entries.
    #[inline(always)] // Calls here and to `unschedule` slow *cancel* and *in-order* by up to a tenth.
    pub fn insert_at(&mut self, value: V, when: C::Instant) -> Key {
        self.alarm.note_deadline(when);
        self.catch_up_on_resets();
        let handle = self.deadlines.push(when, self.slots.vacant());
        self.slots.insert(handle, when, value)
    }

    /// Makes an entry due after `timeout`, or after [`MAX_DELAY`](crate::MAX_DELAY) if that is less.
    /// Its key stays good. [O(log d)](Self#costs).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// queue.reset(&b, seconds(30));
    /// assert_eq!(queue.peek(), Some(a));
    /// ```
    ///
    /// # Panics
    /// If the entry has left. [`try_reset`](Self::try_reset) does not.
    #[inline]
    #[track_caller]
    pub fn reset(&mut self, key: &Key, timeout: Duration) {
        if !self.try_reset(key, timeout) {
            refuse("reset");
        }
    }

    /// Makes an entry due at `when`, after the others with that deadline. Its key stays good.
    /// [O(log d)](Self#costs).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// queue.reset_at(&a, queue.deadline(&b));
    /// assert_eq!(queue.peek(), Some(b));
    /// ```
    ///
    /// # Panics
    /// If the entry has left. [`try_reset_at`](Self::try_reset_at) does not.
    #[inline]
    #[track_caller]
    pub fn reset_at(&mut self, key: &Key, when: C::Instant) {
        if !self.try_reset_at(key, when) {
            refuse("reset_at");
        }
    }

    /// [`reset`](Self::reset), but returns `false` if the entry has left. An entry that is due and
    /// has not been yielded is still here.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// clock.advance(seconds(25));
    /// queue.pop_expired();
    /// assert!(queue.try_reset(&a, seconds(30)) && !queue.try_reset(&b, seconds(30)));
    /// ```
    #[inline]
    pub fn try_reset(&mut self, key: &Key, timeout: Duration) -> bool {
        self.try_reset_at(key, self.alarm.after(timeout))
    }

    /// [`reset_at`](Self::reset_at), but returns `false` if the entry has left.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// queue.remove(&b);
    /// assert!(!queue.try_reset_at(&b, seconds(30)));
    /// ```
    #[inline]
    pub fn try_reset_at(&mut self, key: &Key, when: C::Instant) -> bool {
        let Some(slot) = self.slots.find(key) else { return false };
        self.alarm.note_reset(when);
        self.reschedule(slot, when);
        true
    }
}

/// [Inserts](DelayQueue::insert_at) each value at its instant. O(1) each.
///
/// ```
#[doc = include_str!("ab.rs.in")]
/// queue.extend([('c', seconds(5)), ('d', seconds(30))]);
/// assert_eq!((queue.len(), queue.next_deadline()), (4, Some(seconds(5))));
/// ```
impl<V, C: Clock> Extend<(V, C::Instant)> for DelayQueue<V, C> {
    fn extend<T: IntoIterator<Item = (V, C::Instant)>>(&mut self, entries: T) {
        for (value, when) in entries {
            self.insert_at(value, when);
        }
    }
}
