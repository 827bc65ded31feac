//! An entry that was found.

use core::{fmt, mem};

use crate::keyed::indexed::Indexed;
use crate::keyed::table::Place;
use crate::{Compare, Handle, Min};

const LOST: &str = "the entry was lost when the order panicked";

/// The entry that has an id. Made by [`entry`](crate::KeyedQueue::entry),
/// [`occupied`](crate::KeyedQueue::occupied) and [`peek_occupied`](crate::KeyedQueue::peek_occupied),
/// which have examples.
///
/// If the order panics in [`requeue`](Self::requeue) or [`touch`](Self::touch), the entry may be
/// [gone](crate::KeyedQueue#panicking-and-lying-ids-and-orders). Any further call on this view of it
/// then panics too.
pub struct OccupiedEntry<'a, I, K, V = (), C = Min> {
    pub(super) queue: &'a mut Indexed<I, K, V, C>,
    pub(super) handle: Handle,
}

impl<'a, I, K, V, C> OccupiedEntry<'a, I, K, V, C> {
    /// The id, as the queue holds it. O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let mail = queue.occupied("mail").unwrap();
    /// assert_eq!(mail.id(), &"mail");
    /// ```
    #[inline]
    pub fn id(&self) -> &I {
        self.queue.get(self.handle).expect(LOST).0
    }

    /// The key. O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let mail = queue.occupied("mail").unwrap();
    /// assert_eq!(mail.key(), &20);
    /// ```
    #[inline]
    pub fn key(&self) -> &K {
        self.queue.entries.get(self.handle).expect(LOST).0
    }

    /// The value. O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let mail = queue.occupied("mail").unwrap();
    /// assert_eq!(mail.get(), &'m');
    /// ```
    #[inline]
    pub fn get(&self) -> &V {
        &self.queue.entries.get(self.handle).expect(LOST).1.value
    }

    /// The value, to change. O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let mut mail = queue.occupied("mail").unwrap();
    /// *mail.get_mut() = 'M';
    /// assert_eq!(mail.get(), &'M');
    /// ```
    #[inline]
    pub fn get_mut(&mut self) -> &mut V {
        &mut self.queue.entries.get_mut(self.handle).expect(LOST).1.value
    }

    /// [`get_mut`](Self::get_mut), for as long as the queue is borrowed. O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let mail = queue.occupied("mail").unwrap();
    /// *mail.into_mut() = 'M';
    /// assert_eq!(queue["mail"], 'M');
    /// ```
    #[inline]
    pub fn into_mut(self) -> &'a mut V {
        &mut self.queue.entries.get_mut(self.handle).expect(LOST).1.value
    }
}

impl<I, K, V, C: Compare<K>> OccupiedEntry<'_, I, K, V, C> {
    /// Changes the key, up or down, and returns the old one. The entry keeps its age. Costs
    /// [a removal](crate::KeyedQueue#costs).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let mut mail = queue.occupied("mail").unwrap();
    /// assert_eq!(mail.set_key(10), 20);
    /// assert_eq!(queue.pop(), Some(("mail", 10, 'm'))); // Still the older of the two.
    /// ```
    #[inline]
    pub fn set_key(&mut self, key: K) -> K {
        self.queue.entries.set_key(self.handle, key).expect(LOST)
    }

    /// Gives the entry a new key and makes it the newest. Returns the old key. Costs
    /// [a removal](crate::KeyedQueue#costs).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let mut mail = queue.occupied("mail").unwrap();
    /// assert_eq!(mail.requeue(10), 20);
    /// assert_eq!(queue.pop(), Some(("ping", 10, 'p'))); // Now the older of the two.
    /// ```
    #[inline]
    pub fn requeue(&mut self, key: K) -> K {
        self.renew(|queue, place| queue.renew(place, |own, _| mem::replace(own, key)))
    }

    /// Makes the entry the newest, with the key it has. Costs [a removal](crate::KeyedQueue#costs).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let mut mail = queue.occupied("mail").unwrap();
    /// mail.touch();
    /// assert_eq!(queue.pop_oldest(), Some(("ping", 10, 'p')));
    /// ```
    #[inline]
    pub fn touch(&mut self) {
        self.renew(Indexed::touch);
    }

    /// Takes the entry out. Costs [a removal](crate::KeyedQueue#costs).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let mail = queue.occupied("mail").unwrap();
    /// assert_eq!(mail.remove(), ("mail", 20, 'm'));
    /// ```
    #[inline]
    pub fn remove(self) -> (I, K, V) {
        self.queue.take(|entries, _| entries.remove(self.handle)).expect(LOST)
    }

    #[inline]
    fn renew<R>(&mut self, renew: impl FnOnce(&mut Indexed<I, K, V, C>, Place) -> R) -> R {
        let place = self.queue.entries.get(self.handle).expect(LOST).1.place;
        let result = renew(self.queue, place);
        self.handle = self.queue.table.handle(place);
        result
    }
}

impl<I: fmt::Debug, K: fmt::Debug, V: fmt::Debug, C> fmt::Debug for OccupiedEntry<'_, I, K, V, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (id, key, value) = self.queue.get(self.handle).expect(LOST);
        f.debug_tuple("OccupiedEntry").field(id).field(key).field(value).finish()
    }
}
