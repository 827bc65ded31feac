//! The size of the table: when it is rebuilt, and how.

use alloc::vec::Vec;
use core::hint::black_box;

use hashbrown::{HashTable, TryReserveError};

use super::{Address, Bucket, Entries, Index, PAIRED, never_moved};
use crate::{MAX_LEN, ReserveError};

/// A table is sparse when it has more than this many buckets for each entry.
const SPARSE: usize = 5;
/// It is worn when removals have left a tombstone in one bucket of this many, which slows searches.
const WORN: usize = 8;
/// With no more buckets than this it is neither.
const SMALL: usize = 512;

impl<I> Index<I> {
    /// How many more ids are sure to fit.
    #[inline]
    pub(in crate::keyed) fn room(&self) -> usize {
        self.table.capacity() - self.table.len()
    }

    pub(in crate::keyed) fn try_reserve<K, V, C>(
        &mut self,
        entries: &mut Entries<K, V, C>,
        additional: usize,
    ) -> Result<(), ReserveError> {
        if additional > MAX_LEN - entries.len() {
            return Err(ReserveError::TooLong);
        }
        if additional > self.room() {
            // Enough to pay for the rebuilding.
            self.rebuild(entries, additional.max(entries.len() / 2)).map_err(out_of_memory)?;
        }
        Ok(())
    }

    #[cold]
    pub(super) fn grow<K, V, C>(&mut self, entries: &mut Entries<K, V, C>) {
        self.try_reserve(entries, 1).unwrap_or_else(|error| panic!("cannot insert: {error}"));
    }

    /// Hears that entries have left.
    #[inline]
    pub(in crate::keyed) fn fit<K, V, C>(&mut self, entries: &mut Entries<K, V, C>) {
        if entries.len() < self.sparse_below || self.table.capacity() < self.worn_below {
            self.refit(entries);
        }
    }

    /// Rebuilds a sparse or worn table. It never grows, and keeps the room that was promised.
    #[cold]
    fn refit<K, V, C>(&mut self, entries: &mut Entries<K, V, C>) {
        let mut most = self.fresh_capacity();
        if self.table.capacity() < self.worn_below {
            self.worn_below = 0;
        } else {
            most /= 2;
        }
        self.rebuild_if_within(
            entries,
            entries.capacity().max(entries.len() + entries.len() / 2),
            most,
        );
    }

    pub(in crate::keyed) fn shrink_to_fit<K, V, C>(&mut self, entries: &mut Entries<K, V, C>) {
        self.rebuild_if_within(entries, entries.len(), self.fresh_capacity() / 2);
    }

    /// The capacity without tombstones: a table fills to seven eighths.
    fn fresh_capacity(&self) -> usize {
        self.table.num_buckets() / 8 * 7
    }

    fn rebuild_if_within<K, V, C>(
        &mut self,
        entries: &mut Entries<K, V, C>,
        capacity: usize,
        most: usize,
    ) {
        if capacity <= most {
            // Without memory for a new table, the old one still serves.
            _ = self.rebuild(entries, capacity - entries.len());
        }
    }

    fn rebuild<K, V, C>(
        &mut self,
        entries: &mut Entries<K, V, C>,
        additional: usize,
    ) -> Result<(), TryReserveError> {
        let mut table = HashTable::new();
        table.try_reserve(entries.len().saturating_add(additional), never_moved)?;
        *self = Self::fill(table, entries, |address| self.take(address));
        Ok(())
    }

    /// The smallest index for a clone of the entries.
    pub(in crate::keyed) fn clone_for<K, V, C>(&self, entries: &mut Entries<K, V, C>) -> Self
    where
        I: Clone,
    {
        let copy =
            |address: Address| self.table.get_bucket(address.bucket()).expect(PAIRED).clone();
        Self::fill(HashTable::with_capacity(entries.len()), entries, copy)
    }

    fn fill<K, V, C>(
        mut table: HashTable<Bucket<I>>,
        entries: &mut Entries<K, V, C>,
        mut bucket_at: impl FnMut(Address) -> Bucket<I>,
    ) -> Self {
        for (_, _, item) in entries {
            let bucket = bucket_at(item.address);
            let bucket = table.insert_unique(bucket.digest.spread(), bucket, never_moved);
            item.address = Address::new(bucket.bucket_index());
        }
        let buckets = table.num_buckets();
        if buckets <= SMALL {
            return Self { table, ..Self::new() };
        }
        let worn_below = table.capacity() - buckets / WORN;
        Self { table, sparse_below: buckets.div_ceil(SPARSE), worn_below }
    }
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
