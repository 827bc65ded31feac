//! Looking an id up once, and then deciding what to do.

mod occupied;
mod vacant;

use core::borrow::Borrow;
use core::fmt;
use core::hash::{BuildHasher, Hash};

pub use self::occupied::OccupiedEntry;
pub use self::vacant::VacantEntry;
use super::KeyedQueue;
use super::table::Digest;
use crate::{Compare, Min};

impl<I: Hash + Eq, K, V, C, S: BuildHasher> KeyedQueue<I, K, V, C, S> {
    /// The entry with that id, or the place for one. The id is hashed here, and by no call on the
    /// result. Looking changes no order and allocates nothing. O(1).
    ///
    /// ```
    /// use timefinger::KeyedQueue;
    /// use timefinger::keyed::Entry;
    ///
    /// let mut frontier = KeyedQueue::new();
    /// for (town, distance) in [("mill", 9), ("ford", 6), ("mill", 4), ("ford", 8)] {
    ///     match frontier.entry(town) {
    ///         Entry::Occupied(mut known) if distance < *known.key() => _ = known.set_key(distance),
    ///         Entry::Occupied(_) => {}
    ///         Entry::Vacant(place) => _ = place.insert(distance, ()),
    ///     }
    /// }
    /// assert_eq!(frontier.into_sorted_vec(), [("mill", 4, ()), ("ford", 6, ())]);
    /// ```
    #[inline]
    pub fn entry(&mut self, id: I) -> Entry<'_, I, K, V, C> {
        let (digest, queue) = (Digest::of(&id, &self.hasher), &mut self.indexed);
        match queue.table.find(digest, &id) {
            Some(place) => {
                Entry::Occupied(OccupiedEntry { handle: queue.table.handle(place), queue })
            }
            None => Entry::Vacant(VacantEntry { queue, digest, id }),
        }
    }

    /// The entry with that id, if there is one. Unlike [`entry`](Self::entry) it takes a borrowed id,
    /// which is hashed once. Looking changes no order and allocates nothing. O(1).
    ///
    /// ```
    /// let mut leases = timefinger::KeyedQueue::from([("printer".to_string(), 20, 0)]);
    /// if let Some(mut lease) = leases.occupied("printer") {
    ///     lease.requeue(50);
    ///     *lease.get_mut() += 1;
    /// }
    /// assert_eq!(leases.get("printer"), Some((&50, &1)));
    /// ```
    pub fn occupied<Q>(&mut self, id: &Q) -> Option<OccupiedEntry<'_, I, K, V, C>>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        Some(OccupiedEntry { handle: self.handle(id)?, queue: &mut self.indexed })
    }
}

impl<I, K, V, C: Compare<K>, S> KeyedQueue<I, K, V, C, S> {
    /// The entry that [`pop`](Self::pop) would return, to change or to take. No id is hashed. O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let mut least = queue.peek_occupied().unwrap();
    /// least.requeue(least.key() + 30);
    /// assert_eq!(queue.into_sorted_vec(), [("mail", 20, 'm'), ("ping", 40, 'p')]);
    /// ```
    pub fn peek_occupied(&mut self) -> Option<OccupiedEntry<'_, I, K, V, C>> {
        let handle = self.indexed.entries.peek_handle()?;
        Some(OccupiedEntry { queue: &mut self.indexed, handle })
    }
}

/// What a queue has for an id. Made by [`KeyedQueue::entry`], which has an example.
#[must_use = "looking at an entry changes nothing"]
pub enum Entry<'a, I, K, V = (), C = Min> {
    /// An entry has the id.
    Occupied(OccupiedEntry<'a, I, K, V, C>),
    /// None has.
    Vacant(VacantEntry<'a, I, K, V, C>),
}

impl<I, K, V, C> Entry<'_, I, K, V, C> {
    /// The id: the one in the queue, if there is one. O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm')]);
    /// assert_eq!(queue.entry("ping").id(), &"ping");
    /// ```
    #[inline]
    pub fn id(&self) -> &I {
        match self {
            Self::Occupied(entry) => entry.id(),
            Self::Vacant(entry) => entry.id(),
        }
    }

    /// Changes the value, if there is an entry. It keeps its key and its age. O(1).
    ///
    /// ```
    /// let mut visits = timefinger::KeyedQueue::new();
    /// for (page, now) in [("home", 1), ("home", 2)] {
    ///     visits.entry(page).and_modify(|count| *count += 1).or_insert(now, 1);
    /// }
    /// assert_eq!(visits.pop(), Some(("home", 1, 2)));
    /// ```
    #[inline]
    pub fn and_modify(mut self, change: impl FnOnce(&mut V)) -> Self {
        if let Self::Occupied(entry) = &mut self {
            change(entry.get_mut());
        }
        self
    }
}

impl<'a, I, K, V, C: Compare<K>> Entry<'a, I, K, V, C> {
    /// The value, after [inserting](VacantEntry::insert) an entry if there is none. One that is there
    /// keeps its key, its value and its age. Amortized O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm')]);
    /// assert_eq!(*queue.entry("mail").or_insert(5, 'M'), 'm');
    /// assert_eq!(*queue.entry("ping").or_insert(10, 'p'), 'p');
    /// ```
    #[inline]
    pub fn or_insert(self, key: K, value: V) -> &'a mut V {
        self.or_insert_with(|| (key, value))
    }

    /// [`or_insert`](Self::or_insert), with a key and a value that are made only if they are needed.
    /// Amortized O(1).
    ///
    /// ```
    /// let mut batches = timefinger::KeyedQueue::new();
    /// for (peer, now) in [("ann", 1), ("ann", 2)] {
    ///     batches.entry(peer).or_insert_with(|| (now + 10, Vec::new())).push(now);
    /// }
    /// assert_eq!(batches.pop(), Some(("ann", 11, vec![1, 2])));
    /// ```
    #[inline]
    pub fn or_insert_with(self, make: impl FnOnce() -> (K, V)) -> &'a mut V {
        match self {
            Self::Occupied(entry) => entry.into_mut(),
            Self::Vacant(entry) => {
                let (key, value) = make();
                entry.insert(key, value)
            }
        }
    }
}

impl<I: fmt::Debug, K: fmt::Debug, V: fmt::Debug, C> fmt::Debug for Entry<'_, I, K, V, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Occupied(entry) => f.debug_tuple("Entry").field(entry).finish(),
            Self::Vacant(entry) => f.debug_tuple("Entry").field(entry).finish(),
        }
    }
}
