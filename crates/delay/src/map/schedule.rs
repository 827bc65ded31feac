//! Giving entries their deadlines.

use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};
use std::time::Duration;

use crate::{Clock, DelayMap};

impl<I: Hash + Eq, V, C: Clock, S: BuildHasher> DelayMap<I, V, C, S> {
    /// Adds an entry that is due after `timeout`, or after [`MAX_DELAY`](crate::MAX_DELAY) if that
    /// is less. If the id is there it stays, gets the new value and deadline, and its old value is
    /// returned. Amortized O(1), or [O(log d)](Self#costs) to replace.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert_eq!(map.insert("bob", 'B', seconds(30)), Some('b'));
    /// assert_eq!(map.deadline("bob"), Some(seconds(30)));
    /// ```
    ///
    /// # Panics
    /// If the map holds [`MAX_LEN`](timefinger::MAX_LEN) entries.
    pub fn insert(&mut self, id: I, value: V, timeout: Duration) -> Option<V> {
        self.insert_at(id, value, self.alarm.after(timeout))
    }

    /// [`insert`](Self::insert), for an entry that is due at `when`, which may have passed.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert_eq!(map.insert_at("cat", 'c', clock.now()), None);
    /// assert_eq!(map.pop_expired(), Some(("cat", clock.now(), 'c')));
    /// ```
    ///
    /// # Panics
    /// If the map holds [`MAX_LEN`](timefinger::MAX_LEN) entries.
    pub fn insert_at(&mut self, id: I, value: V, when: C::Instant) -> Option<V> {
        let old = self.entries.insert(id, when, value).map(|(_, value)| value);
        if old.is_some() {
            self.alarm.note_removal();
        }
        self.alarm.note_deadline(when);
        old
    }

    /// Makes an entry due after `timeout`, or after [`MAX_DELAY`](crate::MAX_DELAY) if that is less,
    /// and says whether there is one with that id. An entry that is due and has not been taken is
    /// still here. [O(log d)](Self#costs).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert!(map.reset("bob", seconds(30)) && !map.reset("cat", seconds(30)));
    /// assert_eq!(map.next_deadline(), Some(seconds(20)));
    /// ```
    pub fn reset<Q>(&mut self, id: &Q, timeout: Duration) -> bool
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.reset_at(id, self.alarm.after(timeout))
    }

    /// [`reset`](Self::reset), for an entry that is due at `when`, after the others with that deadline.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert!(map.reset_at("ann", seconds(10)));
    /// assert_eq!(map.pop_next(), Some(("bob", seconds(10), 'b')));
    /// ```
    pub fn reset_at<Q>(&mut self, id: &Q, when: C::Instant) -> bool
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let is_known = self.entries.requeue(id, when).is_ok();
        if is_known {
            self.alarm.note_reset(when);
        }
        is_known
    }

    /// [`reset`](Self::reset) and [`get_mut`](Self::get_mut) in one lookup. [O(log d)](Self#costs).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// *map.get_and_reset("bob", seconds(30)).unwrap() = 'B';
    /// assert_eq!((map.get("bob"), map.deadline("bob")), (Some(&'B'), Some(seconds(30))));
    /// ```
    pub fn get_and_reset<Q>(&mut self, id: &Q, timeout: Duration) -> Option<&mut V>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let mut entry = self.entries.occupied(id)?;
        let when = self.alarm.after(timeout);
        entry.requeue(when);
        self.alarm.note_reset(when);
        Some(entry.into_mut())
    }
}

/// [Inserts](DelayMap::insert_at) each id and value at its instant, so the last with an id stays.
///
/// ```
#[doc = include_str!("ab.rs.in")]
/// map.extend([("cat", 'c', seconds(5)), ("ann", 'A', seconds(30))]);
/// assert_eq!((map.len(), map.next_deadline()), (3, Some(seconds(5))));
/// ```
impl<I: Hash + Eq, V, C: Clock, S: BuildHasher> Extend<(I, V, C::Instant)>
    for DelayMap<I, V, C, S>
{
    fn extend<T: IntoIterator<Item = (I, V, C::Instant)>>(&mut self, entries: T) {
        for (id, value, when) in entries {
            self.insert_at(id, value, when);
        }
    }
}
