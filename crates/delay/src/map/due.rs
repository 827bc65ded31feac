//! An entry that is due, and still in its map.

use std::fmt;
use std::time::Duration;

use timefinger::keyed::OccupiedEntry;

use super::note_exit;
use crate::alarm::Alarm;
use crate::{Clock, DelayMap};

/// The entry of a map that is due next. Made by [`DelayMap::next_due`] and [`DelayMap::poll_due`].
/// No call on it hashes the id.
///
/// Dropping or leaking it changes nothing, so the entry is then due again at once.
///
/// ```
#[doc = include_str!("ab.rs.in")]
/// clock.advance(seconds(10));
/// let due = futures_lite::future::block_on(map.next_due());
/// if due.get().is_lowercase() { due.reset(seconds(5)) } else { due.remove(); }
/// assert_eq!(map.deadline("bob"), Some(seconds(15)));
/// ```
#[must_use = "an entry that is neither reset nor removed is due again at once"]
pub struct Due<
    'a,
    I,
    #[cfg(feature = "tokio")] V = (),
    #[cfg(not(feature = "tokio"))] V,
    #[cfg(feature = "tokio")] C: Clock = crate::TokioClock,
    #[cfg(not(feature = "tokio"))] C: Clock,
> {
    entry: OccupiedEntry<'a, I, C::Instant, V>,
    /// How many other entries the map has.
    others: usize,
    alarm: &'a mut Alarm<C>,
}

impl<'a, I, V, C: Clock> Due<'a, I, V, C> {
    pub(super) fn earliest<S>(map: &'a mut DelayMap<I, V, C, S>) -> Self {
        let len = map.len();
        let entry = map.entries.peek_occupied().expect("a poll has found an entry due");
        Self { entry, others: len - 1, alarm: &mut map.alarm }
    }

    /// The id. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// clock.advance(seconds(10));
    /// let due = futures_lite::future::block_on(map.next_due());
    /// assert_eq!(due.id(), &"bob");
    /// ```
    pub fn id(&self) -> &I {
        self.entry.id()
    }

    /// The deadline that has passed, unrounded. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// clock.advance(seconds(15));
    /// let due = futures_lite::future::block_on(map.next_due());
    /// assert_eq!(due.deadline(), seconds(10));
    /// ```
    pub fn deadline(&self) -> C::Instant {
        *self.entry.key()
    }

    /// The value. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// clock.advance(seconds(10));
    /// let due = futures_lite::future::block_on(map.next_due());
    /// assert_eq!(due.get(), &'b');
    /// ```
    pub fn get(&self) -> &V {
        self.entry.get()
    }

    /// The value, to change. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// clock.advance(seconds(10));
    /// let mut due = futures_lite::future::block_on(map.next_due());
    /// *due.get_mut() = 'B';
    /// assert_eq!(map.get("bob"), Some(&'B'));
    /// ```
    pub fn get_mut(&mut self) -> &mut V {
        self.entry.get_mut()
    }

    /// Makes the entry due `timeout` from now, or [`MAX_DELAY`](crate::MAX_DELAY) if that is less.
    /// [O(log d)](DelayMap#costs).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// clock.advance(seconds(15));
    /// let due = futures_lite::future::block_on(map.next_due());
    /// due.reset(seconds(10));
    /// assert_eq!(map.deadline("bob"), Some(seconds(25)));
    /// ```
    pub fn reset(self, timeout: Duration) {
        let when = self.alarm.after(timeout);
        self.reset_at(when);
    }

    /// Makes the entry due at `when`, after the others with that deadline. [O(log d)](DelayMap#costs).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// clock.advance(seconds(10));
    /// let due = futures_lite::future::block_on(map.next_due());
    /// due.reset_at(seconds(20));
    /// assert_eq!(map.pop_next(), Some(("ann", seconds(20), 'a')));
    /// ```
    pub fn reset_at(mut self, when: C::Instant) {
        self.entry.requeue(when);
        self.alarm.note_reset(when);
    }

    /// Takes out the id, the deadline and the value. [O(log d)](DelayMap#costs).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// clock.advance(seconds(10));
    /// let due = futures_lite::future::block_on(map.next_due());
    /// assert_eq!(due.remove(), ("bob", seconds(10), 'b'));
    /// ```
    pub fn remove(self) -> (I, C::Instant, V) {
        let entry = self.entry.remove();
        note_exit(self.alarm, self.others);
        entry
    }
}

impl<I: fmt::Debug, V: fmt::Debug, C: Clock> fmt::Debug for Due<'_, I, V, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Due").field(self.id()).field(&self.deadline()).field(self.get()).finish()
    }
}
