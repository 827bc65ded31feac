//! Taking entries out, due or not.

use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};

use super::note_exit;
use crate::{Clock, DelayMap};

impl<I: Hash + Eq, V, C: Clock, S: BuildHasher> DelayMap<I, V, C, S> {
    /// Takes out the entry with that id, if there is one. [O(log d)](Self#costs).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert_eq!(map.remove("ann"), Some('a'));
    /// assert_eq!(map.remove("ann"), None);
    /// ```
    pub fn remove<Q>(&mut self, id: &Q) -> Option<V>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let (id, _, value) = self.entries.remove_entry(id)?;
        note_exit(&mut self.alarm, self.entries.len());
        // Were it dropped on return, a panic there would leak the value.
        drop(id);
        Some(value)
    }
}

impl<I, V, C: Clock, S> DelayMap<I, V, C, S> {
    /// Takes out the entry that would expire next, due or not: the one to evict from a map of
    /// bounded size. [O(log d)](Self#costs).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert_eq!(map.pop_next(), Some(("bob", seconds(10), 'b')));
    /// ```
    pub fn pop_next(&mut self) -> Option<(I, C::Instant, V)> {
        let entry = self.entries.pop()?;
        note_exit(&mut self.alarm, self.entries.len());
        Some(entry)
    }

    /// Offers each entry to `keep`, in the order of [`iter`](Self::iter), and drops those that it
    /// rejects. If `keep` panics, the rest stay. It costs what
    /// [`KeyedQueue::retain`](timefinger::KeyedQueue::retain) does: O(n), plus
    /// [O(log d)](Self#costs) for each drop.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// map.retain(|_id, &mut value| value != 'b');
    /// assert!(map.contains("ann") && !map.contains("bob"));
    /// ```
    pub fn retain(&mut self, mut keep: impl FnMut(&I, &mut V) -> bool) {
        let mut left = self.len();
        for _rejected in self.entries.extract_if(|id, _, value| !keep(id, value)) {
            left -= 1;
            note_exit(&mut self.alarm, left);
        }
    }

    /// Drops every entry. O(n), plus what was reserved, which stays.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// map.clear();
    /// assert!(map.is_empty() && !map.contains("ann"));
    /// ```
    pub fn clear(&mut self) {
        // The alarm hears first here, since every entry leaves even if a drop panics.
        if !self.is_empty() {
            self.alarm.ring();
        }
        self.entries.clear();
    }
}
