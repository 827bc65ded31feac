//! The queue and its table together, without the hasher.
//!
//! ```text
//! entry    key, value, and the place of its record
//! record   an id, and the handle of its entry
//! ```
//!
//! Between calls, entries and records are **paired**: each names one that names it back. So an id is
//! found without reading the queue, and an entry leads to its id without a search.
//!
//! An entry is pushed before its record is made, and taken out before its record is. A push that
//! panics adds no entry. So a panic can leave only records without entries, which a guard removes.

use core::borrow::Borrow;
use core::mem;

use super::table::{Digest, PAIRED, Place, Table};
use crate::{Compare, Handle, MAX_LEN, QueueishQueue, ReserveError};

pub(super) type Entries<K, V, C> = QueueishQueue<K, Item<V>, C>;

/// What the queue holds beside a key.
#[derive(Clone)]
pub(super) struct Item<V> {
    pub(super) value: V,
    pub(super) place: Place,
}

const _: () = assert!(size_of::<Option<(u64, Item<()>)>>() <= 16);

impl<I> Table<I> {
    /// An entry as the caller sees it.
    #[inline]
    pub(super) fn view<'a, K, V>(&'a self, (key, item): (K, &'a Item<V>)) -> (&'a I, K, &'a V) {
        (self.id(item.place), key, &item.value)
    }

    #[inline]
    pub(super) fn view_mut<'a, K, V>(
        &'a self,
        (key, item): (K, &'a mut Item<V>),
    ) -> (&'a I, K, &'a mut V) {
        (self.id(item.place), key, &mut item.value)
    }
}

/// Tells an entry where its record has moved.
pub(super) fn follow<K, V, C>(entries: &mut Entries<K, V, C>) -> impl FnMut(Handle, Place) {
    |handle, place| entries.get_mut(handle).expect(PAIRED).1.place = place
}

#[derive(Clone)]
pub(super) struct Indexed<I, K, V, C> {
    pub(super) entries: Entries<K, V, C>,
    pub(super) table: Table<I>,
}

impl<I, K, V, C> Indexed<I, K, V, C> {
    #[inline]
    pub(super) fn get(&self, handle: Handle) -> Option<(&I, &K, &V)> {
        self.entries.get(handle).map(|entry| self.table.view(entry))
    }

    #[inline]
    pub(super) fn get_mut(&mut self, handle: Handle) -> Option<(&I, &K, &mut V)> {
        self.entries.get_mut(handle).map(|entry| self.table.view_mut(entry))
    }

    /// How many more inserts the queue, though perhaps not the table, has room for.
    pub(super) fn promised(&self) -> usize {
        self.entries.capacity() - self.entries.len()
    }

    /// Makes sure that the table has room for one more id, or panics.
    #[inline]
    pub(super) fn make_room(&mut self) {
        if self.table.room() == 0 {
            self.find_room();
        }
    }

    #[cold]
    fn find_room(&mut self) {
        self.table.try_make_room().unwrap_or_else(|error| panic!("cannot insert: {error}"));
    }

    pub(super) fn try_reserve(&mut self, additional: usize) -> Result<(), ReserveError> {
        if additional > MAX_LEN - self.entries.len() {
            return Err(ReserveError::TooLong);
        }
        // The table asks first, since its memory can be given back if the queue's is refused.
        self.table.try_reserve(additional, || self.entries.try_reserve(additional))
    }

    pub(super) fn clear(&mut self) {
        self.guarded(|this| this.entries.clear());
        self.table.clear();
        self.trim();
    }

    /// Takes an entry out, changes it, and pushes it again. It keeps its record.
    #[inline]
    pub(super) fn renew<R>(&mut self, place: Place, change: impl FnOnce(&mut K, &mut V) -> R) -> R
    where
        C: Compare<K>,
    {
        self.guarded(|Self { entries, table }| {
            table.relink(place, |handle| {
                let (mut key, mut item) = entries.remove(handle).expect(PAIRED);
                let result = change(&mut key, &mut item.value);
                (entries.push(key, item), result)
            })
        })
    }

    /// Makes an entry the newest. Uses of one id often come in a row, and only the first moves it.
    #[inline]
    pub(super) fn touch(&mut self, place: Place)
    where
        C: Compare<K>,
    {
        if !self.table.is_newest(place) {
            self.renew(place, |_, _| ());
        }
    }

    /// Takes out the entry that `pop` takes from the queue.
    #[inline]
    pub(super) fn take(
        &mut self,
        pop: impl FnOnce(&mut Entries<K, V, C>, &Table<I>) -> Option<(K, Item<V>)>,
    ) -> Option<(I, K, V)> {
        let (key, item) = self.guarded(|this| pop(&mut this.entries, &this.table))?;
        let id = self.table.release(item.place);
        if self.table.needs_sweep() {
            self.table.sweep();
            self.trim_if_dwindled();
        }
        Some((id, key, item.value))
    }

    /// Takes out the entry with an id.
    #[inline]
    pub(super) fn remove<Q: Eq + ?Sized>(&mut self, digest: Digest, id: &Q) -> Option<(I, K, V)>
    where
        I: Borrow<Q>,
        C: Compare<K>,
    {
        let (id, (key, item)) = self.guarded(|Self { entries, table }| {
            table.remove(digest, id, |handle| entries.remove(handle).expect(PAIRED))
        })?;
        self.trim_if_dwindled();
        Some((id, key, item.value))
    }

    #[inline]
    fn trim_if_dwindled(&mut self) {
        if self.table.has_dwindled() {
            self.trim();
        }
    }

    #[cold]
    pub(super) fn trim(&mut self) {
        self.table.trim(self.promised(), follow(&mut self.entries));
    }

    /// Makes a change in which a panic may cost entries, and then sees to it that their ids go too.
    #[inline]
    fn guarded<R>(&mut self, change: impl FnOnce(&mut Self) -> R) -> R {
        struct Guard<'a, I, K, V, C>(&'a mut Indexed<I, K, V, C>);

        impl<I, K, V, C> Drop for Guard<'_, I, K, V, C> {
            #[inline]
            fn drop(&mut self) {
                self.0.purge();
            }
        }

        let guard = Guard(self);
        let result = change(guard.0);
        mem::forget(guard);
        result
    }

    /// Removes the records whose entries a panic has cost. It hashes and compares nothing.
    #[cold]
    fn purge(&mut self) {
        if self.table.len() != self.entries.len() {
            self.table.retain(|handle| self.entries.contains(handle));
        }
    }
}
