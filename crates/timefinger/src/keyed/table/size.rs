//! The size of the table: when it grows and shrinks, and how.

use alloc::vec::Vec;
use core::hint::black_box;
use core::mem;

use hashbrown::{HashTable, TryReserveError};

use super::records::Slot;
use super::{BATCH, CACHED, Place, Table};
use crate::{Handle, ReserveError};

/// The records double from this many, and so at the lengths at which the buckets do today.
const FIRST: usize = 7;
/// A table with room for no more than twice this many ids shrinks only on request.
const SMALL: usize = 224;
/// So many entries may leave, beyond a third of them, while the length still counts as steady.
const WAVER: usize = 64;
/// Buckets are worn when removals have taken one part in this many of their capacity. Searches are
/// then long, and the processor cannot foresee where they end.
const WORN: usize = 64;

impl<I> Table<I> {
    /// How many more inserts are sure to allocate nothing.
    #[inline]
    pub(in crate::keyed) fn room(&self) -> usize {
        self.room
    }

    /// Promises all the room that there is.
    fn count_room(&mut self) {
        self.room = self.buckets.capacity().min(self.records.capacity()) - self.buckets.len();
    }

    fn is_worn(&self) -> bool {
        self.buckets.capacity() < self.worn_below
    }

    /// Finds room for one more id, once all that was promised is used up. It renews worn buckets too.
    pub(in crate::keyed) fn try_make_room(&mut self) -> Result<(), ReserveError> {
        self.sweep();
        let len = self.len();
        if self.records.capacity() == len {
            self.records.storage().try_reserve_exact(len.max(FIRST))?;
        }
        let is_full = self.buckets.capacity() == len;
        if is_full || self.is_worn() {
            // Enough that the next refill, which reads every slot, is paid for.
            match try_buckets(self.records.capacity().max(2 * len)) {
                Ok(buckets) => self.refill(buckets),
                Err(error) if is_full => return Err(error),
                // Worn buckets still serve.
                Err(_) => {}
            }
        }
        self.count_room();
        Ok(())
    }

    /// Makes room for `additional` ids if `also` succeeds too, and otherwise changes nothing.
    pub(in crate::keyed) fn try_reserve(
        &mut self,
        additional: usize,
        also: impl FnOnce() -> Result<(), ReserveError>,
    ) -> Result<(), ReserveError> {
        self.sweep();
        let len = self.len();
        // Half the length is enough to pay for the copying.
        let capacity = len.saturating_add(additional.max(len / 2));
        // A queue that stays at the length it reserved needs slots for the stale buckets too.
        let for_slots = capacity.saturating_add(BATCH.min(capacity / BATCH));
        let lacks_room = |capacity: usize| capacity - len < additional;
        let slots =
            lacks_room(self.records.capacity()).then(|| try_slots(for_slots)).transpose()?;
        let buckets =
            lacks_room(self.buckets.capacity()).then(|| try_buckets(capacity)).transpose()?;
        also()?;
        if let Some(slots) = slots {
            self.move_records(slots);
        }
        if let Some(buckets) = buckets {
            self.refill(buckets);
        }
        self.count_room();
        Ok(())
    }

    /// Notes the length, and says whether it has fallen far enough to pay for a [`trim`](Self::trim).
    #[inline]
    pub(in crate::keyed) fn has_dwindled(&mut self) -> bool {
        self.peak = self.peak.max(self.len());
        self.len() + self.len() / 2 + WAVER < self.peak
    }

    /// Shrinks a table that is far too large, but keeps the room it has for `promised` inserts. It
    /// tells `moved` of each record that gets a new place.
    pub(in crate::keyed) fn trim(&mut self, promised: usize, moved: impl FnMut(Handle, Place)) {
        self.sweep();
        let len = self.len();
        let capacity = len + promised.min(self.room).max(len / 2);
        self.peak = len;
        // New buckets may have twice the capacity that was asked for, so they get more leeway.
        let too_large_below = (self.records.capacity() / 2).max(self.buckets.capacity() / 3);
        // Without the memory for a new table, the old one still serves.
        if capacity.max(SMALL) < too_large_below
            && let (Ok(slots), Ok(buckets)) = (try_slots(capacity), try_buckets(capacity))
        {
            self.records.compact(moved);
            self.move_records(slots);
            self.refill(buckets);
        }
    }

    /// Frees all that it can, and tells `moved` of each record that gets a new place.
    pub(in crate::keyed) fn shrink_to_fit(&mut self, moved: impl FnMut(Handle, Place)) {
        self.sweep();
        let buckets = HashTable::with_capacity(self.len());
        self.peak = self.len();
        self.records.compact(moved);
        self.records.storage().shrink_to_fit();
        self.refill(buckets);
    }

    /// Drops every id, and keeps the room that there was.
    pub(in crate::keyed) fn clear(&mut self) {
        self.buckets.clear();
        self.stale = 0;
        // `hashbrown` keeps its memory through `clear`, but does not say so.
        _ = self.buckets.try_reserve(self.room, self.records.hasher());
        self.records.clear();
    }

    fn move_records(&mut self, empty: Vec<Slot<I>>) {
        let slots = self.records.storage();
        let mut old = mem::replace(slots, empty);
        debug_assert!(old.len() <= slots.capacity());
        slots.append(&mut old);
    }

    /// Reads the records in order, where `hashbrown`'s own rehash would jump among them.
    fn refill(&mut self, empty: HashTable<Place>) {
        debug_assert_eq!(self.stale, 0);
        let capacity = empty.capacity();
        // In a large table more buckets lose more in the cache than they win, so wear is left alone.
        self.worn_below = if capacity <= CACHED { capacity - capacity / WORN } else { 0 };
        // The records may have moved.
        (self.buckets, self.newest) = (empty, None);
        for (place, record) in self.records.iter() {
            self.buckets.insert_unique(record.digest.spread(), place, self.records.hasher());
        }
        self.count_room();
    }
}

/// The copy has no reserved room.
impl<I: Clone> Clone for Table<I> {
    fn clone(&self) -> Self {
        let mut copy = Self { records: self.records.clone(), peak: self.peak, ..Self::new() };
        copy.records.recycle(|_, _| ());
        copy.refill(HashTable::with_capacity(self.len()));
        copy
    }
}

fn try_slots<I>(capacity: usize) -> Result<Vec<Slot<I>>, ReserveError> {
    let mut slots = Vec::new();
    slots.try_reserve_exact(capacity)?;
    Ok(slots)
}

fn try_buckets(capacity: usize) -> Result<HashTable<Place>, ReserveError> {
    let mut buckets = HashTable::new();
    // An empty table has nothing to hash.
    buckets.try_reserve(capacity, |_| 0).map_err(out_of_memory)?;
    Ok(buckets)
}

/// Only the standard collections can make the standard error, so a vector repeats the request.
fn out_of_memory(error: TryReserveError) -> ReserveError {
    let ask = |bytes| black_box(&mut Vec::<u8>::new()).try_reserve_exact(bytes).err();
    let refusal = match error {
        TryReserveError::AllocError { layout } => ask(layout.size()),
        TryReserveError::CapacityOverflow => None,
    };
    refusal.or_else(|| ask(usize::MAX)).expect("no vector is that long").into()
}

#[cfg(test)]
mod tests {
    use core::hash::BuildHasherDefault;
    use std::hash::DefaultHasher;

    use super::*;
    use crate::keyed::table::Digest;

    #[test]
    fn worn_buckets_are_renewed_once_the_promised_room_is_used_up() {
        let (mut table, handle) = (Table::new(), crate::QueueishQueue::new().push(0, ()));
        // With one digest the buckets lie in long stretches, where each removal leaves a tombstone.
        let digest = Digest::of(&0, &BuildHasherDefault::<DefaultHasher>::new());
        table.try_reserve(800, || Ok(())).unwrap();
        let places = Vec::from_iter((0..500).map(|id| table.insert(digest, id, |_| handle)));
        assert!(!table.is_worn());
        places[..100].iter().for_each(|&place| _ = table.release(place));
        table.sweep();

        let end = 500 + table.room();
        (500..end).for_each(|id| _ = table.insert(digest, id + 1000, |_| handle));
        (0..100).for_each(|id| _ = table.remove(digest, &(id + 1500), drop).unwrap());
        assert!(end >= 800 && table.room() == 0 && table.is_worn());
        table.try_make_room().unwrap();
        assert!(table.room() > 0 && !table.is_worn());
        assert!((0..500).all(|id| table.find(digest, &id).is_some() == (id >= 100)));
    }
}
