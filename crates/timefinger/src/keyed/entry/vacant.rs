//! An id that was not found.

use core::fmt;

use crate::keyed::indexed::{Indexed, Item};
use crate::keyed::table::Digest;
use crate::{Compare, Min};

/// The place for an id that no entry has. Dropping or leaking it leaves the queue as it was. Made by
/// [`KeyedQueue::entry`](crate::KeyedQueue::entry), which has an example.
pub struct VacantEntry<'a, I, K, V = (), C = Min> {
    pub(super) queue: &'a mut Indexed<I, K, V, C>,
    pub(super) digest: Digest,
    pub(super) id: I,
}

impl<I, K, V, C> VacantEntry<'_, I, K, V, C> {
    /// The id that was looked up. O(1).
    ///
    /// ```
    /// use timefinger::keyed::Entry;
    ///
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let Entry::Vacant(place) = queue.entry("backup") else { unreachable!() };
    /// assert_eq!(place.id(), &"backup");
    /// ```
    #[inline]
    pub fn id(&self) -> &I {
        &self.id
    }

    /// Gives the id back, and inserts nothing. O(1).
    ///
    /// ```
    /// use timefinger::keyed::Entry;
    ///
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let Entry::Vacant(place) = queue.entry("backup") else { unreachable!() };
    /// assert_eq!(place.into_id(), "backup");
    /// ```
    #[inline]
    pub fn into_id(self) -> I {
        self.id
    }
}

impl<'a, I, K, V, C: Compare<K>> VacantEntry<'a, I, K, V, C> {
    /// Adds the newest entry, and returns its value. Amortized O(1).
    ///
    /// ```
    /// use timefinger::keyed::Entry;
    ///
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let Entry::Vacant(place) = queue.entry("backup") else { unreachable!() };
    /// place.insert(5, 'b');
    /// assert_eq!(queue.pop(), Some(("backup", 5, 'b')));
    /// ```
    ///
    /// # Panics
    /// If the queue holds [`MAX_LEN`](crate::MAX_LEN) entries.
    #[inline]
    pub fn insert(self, key: K, value: V) -> &'a mut V {
        self.queue.make_room();
        let Self { queue: Indexed { entries, table }, digest, id } = self;
        let place = table.insert(digest, id, |place| entries.push(key, Item { value, place }));
        &mut entries.get_mut(table.handle(place)).expect("it was just pushed").1.value
    }
}

impl<I: fmt::Debug, K, V, C> fmt::Debug for VacantEntry<'_, I, K, V, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("VacantEntry").field(&self.id).finish()
    }
}
