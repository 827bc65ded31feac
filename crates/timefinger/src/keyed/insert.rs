//! Making an entry the newest: a new one, or one that is there.

use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};
use core::mem;

use super::indexed::{Indexed, Item};
use super::table::Digest;
use super::{KeyedQueue, UnknownId};
use crate::{Compare, MAX_LEN};

impl<I: Hash + Eq, K, V, C: Compare<K>, S: BuildHasher> KeyedQueue<I, K, V, C, S> {
    /// Adds the newest entry, and returns the key and value that `id` had. As in a `HashMap`, an id
    /// that is already there is the one that stays. Amortized O(1), or [a removal](Self#costs) to replace.
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::new();
    /// assert_eq!(queue.insert("mail", 20, "draft"), None);
    /// assert_eq!(queue.insert("mail", 5, "final"), Some((20, "draft")));
    /// ```
    ///
    /// # Panics
    /// If the queue holds [`MAX_LEN`] entries.
    #[inline]
    pub fn insert(&mut self, id: I, key: K, value: V) -> Option<(K, V)> {
        let digest = Digest::of(&id, &self.hasher);
        self.indexed.make_room();
        let Indexed { entries, table } = &mut self.indexed;
        let push = |place, (key, value)| entries.push(key, Item { value, place });
        let (place, id, (key, value)) = table.find_or_insert(digest, id, (key, value), push)?;
        // Were it dropped on return, a panic there would leak the result.
        drop(id);
        let replace = |own: &mut K, old: &mut V| (mem::replace(own, key), mem::replace(old, value));
        Some(self.indexed.renew(place, replace))
    }

    /// Gives an entry a new key and makes it the newest, as restarting a timer does. Returns the
    /// old key. Costs [a removal](Self#costs).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.requeue("mail", 10), Ok(20));
    /// assert_eq!(queue.pop(), Some(("ping", 10, 'p'))); // Now the older of the two.
    /// ```
    ///
    /// # Errors
    /// If no entry has that id. Nothing changes, and the error holds `key`.
    #[inline]
    pub fn requeue<Q>(&mut self, id: &Q, key: K) -> Result<K, UnknownId<K>>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let (digest, table) = (Digest::of(id, &self.hasher), &self.indexed.table);
        table.read_ahead(digest);
        let Some(place) = table.find(digest, id) else { return Err(UnknownId(key)) };
        Ok(self.indexed.renew(place, |own, _| mem::replace(own, key)))
    }

    /// Makes an entry the newest, with the key it has, and says whether there is one with that id.
    /// Costs [a removal](Self#costs), but only a lookup when it follows a touch of the same id.
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert!(queue.touch("mail"));
    /// assert_eq!(queue.pop_oldest(), Some(("ping", 10, 'p')));
    /// ```
    #[inline]
    pub fn touch<Q>(&mut self, id: &Q) -> bool
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.place(id).map(|place| self.indexed.touch(place)).is_some()
    }

    /// [`touch`](Self::touch) and [`get_mut`](Self::get_mut) in one lookup: a cache's hit. Costs
    /// [a removal](Self#costs).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// assert_eq!(queue.get_and_touch("mail"), Some((&20, &mut 'm')));
    /// assert_eq!(queue.pop_oldest(), Some(("ping", 10, 'p')));
    /// ```
    #[inline]
    pub fn get_and_touch<Q>(&mut self, id: &Q) -> Option<(&K, &mut V)>
    where
        I: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let place = self.place(id)?;
        self.indexed.touch(place);
        let Indexed { entries, table } = &mut self.indexed;
        entries.get_mut(table.handle(place)).map(|(key, item)| (key, &mut item.value))
    }

    /// [Inserts](Self::insert) the entries of `other`, oldest first, and leaves it empty. Where
    /// both have an id, the key and value of `other` stay. Costs an insert for each.
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// queue.append(&mut [("mail", 5, 'M')].into());
    /// assert_eq!(queue.into_sorted_vec(), [("mail", 5, 'M'), ("ping", 10, 'p')]);
    /// ```
    pub fn append(&mut self, other: &mut Self) {
        self.extend(core::iter::from_fn(|| other.pop_oldest()));
    }
}

/// [Inserts](KeyedQueue::insert) the entries in turn, so the last with an id stays.
impl<I: Hash + Eq, K, V, C: Compare<K>, S: BuildHasher> Extend<(I, K, V)>
    for KeyedQueue<I, K, V, C, S>
{
    fn extend<T: IntoIterator<Item = (I, K, V)>>(&mut self, entries: T) {
        let entries = entries.into_iter();
        // Ids may repeat, so this is a guess, and the inserts can do without it.
        let new_ids = entries.size_hint().0.saturating_sub(self.len());
        let table = &mut self.indexed.table;
        let grew = new_ids > table.room()
            && new_ids <= MAX_LEN
            && table.try_reserve(new_ids, || Ok(())).is_ok();
        entries.for_each(|(id, key, value)| _ = self.insert(id, key, value));
        if grew {
            self.indexed.trim();
        }
    }
}
