//! The hash table that leads from an id to its entry.
//!
//! ```text
//! entry    key, id, value, a digest of the id's hash, and the number of its bucket
//! bucket   the handle of an entry
//! ```
//!
//! The queue alone says which entries there are. One invariant ties the table to it:
//!
//! - **Linked**: each entry's bucket holds its handle, and a search for its digest comes by there.
//!
//! The converse need not hold. A panicking order may lose an entry and leave its bucket behind, but
//! a stale handle reaches nothing, so searches pass over it until the table is next rebuilt. Thus
//! nothing has to be mended while unwinding.
//!
//! An entry that leaves empties its bucket without a search. In return `hashbrown` must never move
//! a bucket: a table that is full or sparse is rebuilt here, from the digests, which runs no code
//! of the user's.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};
use core::hint::black_box;
use core::num::NonZeroU64;

use hashbrown::hash_table::Entry;
use hashbrown::{HashTable, TryReserveError};

use crate::{Handle, MAX_LEN, QueueishQueue, ReserveError};

pub(super) type Entries<I, K, V, C> = QueueishQueue<K, Item<I, V>, C>;

/// What the queue holds beside a key.
#[derive(Clone)]
pub(super) struct Item<I, V> {
    pub(super) id: I,
    pub(super) value: V,
    pub(super) address: Address,
}

const _: () = assert!(size_of::<Option<(u64, Item<u64, ()>)>>() == 24);

/// 31 bits of an id's hash, not all 0.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Digest(u64);

impl Digest {
    /// Keeps the bits that `hashbrown` reads: the lowest, and the top seven.
    #[inline]
    pub(super) fn of(id: &(impl Hash + ?Sized), hasher: &impl BuildHasher) -> Self {
        let hash = hasher.hash_one(id);
        Self((hash.wrapping_add(hash >> 57 << 24) & u64::MAX >> Address::BUCKET_BITS).max(1))
    }

    /// A whole hash: the digest, below a mix of it that tells neighbours apart in any size of table.
    #[inline]
    fn spread(self) -> u64 {
        self.0.wrapping_mul(0x9E37_79B9_8000_0001)
    }
}

/// A digest above the number of a bucket. It is never 0, so an `Option` of an entry takes no tag.
#[derive(Clone, Copy)]
pub(super) struct Address(NonZeroU64);

// A table is built for at most half as many again as `MAX_LEN`, and fills to seven eighths.
const _: () = assert!(MAX_LEN as u64 / 2 * 3 <= (1 << Address::BUCKET_BITS) / 8 * 7);

impl Address {
    const BUCKET_BITS: u32 = 33;

    #[inline]
    fn new(digest: Digest, bucket: usize) -> Self {
        let bits = digest.0 << Self::BUCKET_BITS | bucket as u64;
        Self(NonZeroU64::new(bits).expect("a digest is not 0"))
    }

    #[inline]
    fn digest(self) -> Digest {
        Digest(self.0.get() >> Self::BUCKET_BITS)
    }

    #[inline]
    fn bucket(self) -> usize {
        (self.0.get() & ((1 << Self::BUCKET_BITS) - 1)) as usize
    }
}

/// The 96 bits that a handle uses, without its padding.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct Link(u64, u32);

impl Link {
    /// For a bucket whose entry is not yet in the queue.
    const NONE: Self = Self(0, 0);

    #[inline]
    pub(super) fn to(handle: Handle) -> Self {
        let bits = handle.to_bits();
        let link = Self(bits as u64, (bits >> 64) as u32);
        debug_assert_eq!(link.handle(), Some(handle));
        link
    }

    #[inline]
    fn handle(self) -> Option<Handle> {
        Handle::from_bits(u128::from(self.1) << 64 | u128::from(self.0))
    }

    /// The entry that this leads to, if it has that id.
    #[inline]
    fn follow<'a, I: Borrow<Q>, K, V, C, Q: Eq + ?Sized>(
        self,
        entries: &'a Entries<I, K, V, C>,
        digest: Digest,
        id: &Q,
    ) -> Option<Found<'a, I, K, V>> {
        let handle = self.handle()?;
        let (key, item) = entries.get(handle)?;
        (item.address.digest() == digest && item.id.borrow() == id).then_some((handle, key, item))
    }
}

pub(super) type Found<'a, I, K, V> = (Handle, &'a K, &'a Item<I, V>);

/// The bucket for an id.
pub(super) enum Claim<'a> {
    /// That of this entry.
    Taken(Handle),
    /// A new one, which leads nowhere until the caller links it.
    New(Address, &'a mut Link),
}

const LINKED: &str = "an entry has a bucket";

fn never_moved(_: &Link) -> u64 {
    unreachable!("the table is rebuilt before it is full")
}

/// A table is sparse when it has more than this many buckets for each entry,
const SPARSE: usize = 8;
/// and more than this many in all.
const SMALL: usize = 512;

#[derive(Default)]
pub(super) struct Index {
    table: HashTable<Link>,
    /// With fewer entries than this the table is sparse.
    sparse_below: usize,
}

impl Index {
    /// The smallest index of `entries`.
    pub(super) fn of<I, K, V, C>(entries: &mut Entries<I, K, V, C>) -> Self {
        Self::fill(HashTable::with_capacity(entries.len()), entries)
    }

    fn fill<I, K, V, C>(mut table: HashTable<Link>, entries: &mut Entries<I, K, V, C>) -> Self {
        for (handle, _, item) in entries {
            let digest = item.address.digest();
            let bucket = table.insert_unique(digest.spread(), Link::to(handle), never_moved);
            item.address = Address::new(digest, bucket.bucket_index());
        }
        let buckets = table.num_buckets();
        Self { table, sparse_below: if buckets > SMALL { buckets / SPARSE } else { 0 } }
    }

    /// How many more ids are sure to fit.
    #[inline]
    pub(super) fn room(&self) -> usize {
        self.table.capacity() - self.table.len()
    }

    pub(super) fn try_reserve<I, K, V, C>(
        &mut self,
        entries: &mut Entries<I, K, V, C>,
        additional: usize,
    ) -> Result<(), ReserveError> {
        if additional > MAX_LEN - entries.len() {
            return Err(ReserveError::TooLong);
        }
        if additional > self.room() {
            self.rebuild(entries, additional).map_err(out_of_memory)?;
        }
        Ok(())
    }

    /// Makes room for `additional` ids, and for enough of them to pay for the rebuilding.
    fn rebuild<I, K, V, C>(
        &mut self,
        entries: &mut Entries<I, K, V, C>,
        additional: usize,
    ) -> Result<(), TryReserveError> {
        let (len, mut table) = (entries.len(), HashTable::new());
        table.try_reserve(len.saturating_add(additional.max(len / 2)), never_moved)?;
        *self = Self::fill(table, entries);
        Ok(())
    }

    /// Hears that entries have left.
    #[inline]
    pub(super) fn fit<I, K, V, C>(&mut self, entries: &mut Entries<I, K, V, C>) {
        if entries.len() < self.sparse_below {
            self.shrink(entries);
        }
    }

    /// Moves to a smaller table, if one holds the inserts that the queue has room for.
    #[cold]
    fn shrink<I, K, V, C>(&mut self, entries: &mut Entries<I, K, V, C>) {
        if entries.capacity() <= self.table.num_buckets() / 16 * 7 {
            // Without memory for the smaller table, the larger one still serves.
            _ = self.rebuild(entries, entries.capacity() - entries.len());
        }
    }

    #[cold]
    fn grow<I, K, V, C>(&mut self, entries: &mut Entries<I, K, V, C>) {
        self.try_reserve(entries, 1).unwrap_or_else(|error| panic!("cannot insert: {error}"));
    }

    #[inline]
    pub(super) fn find<'a, I: Borrow<Q>, K, V, C, Q: Eq + ?Sized>(
        &self,
        entries: &'a Entries<I, K, V, C>,
        digest: Digest,
        id: &Q,
    ) -> Option<Found<'a, I, K, V>> {
        let mut found = None;
        self.table.find(digest.spread(), |link| {
            found = link.follow(entries, digest, id);
            found.is_some()
        })?;
        found
    }

    #[inline]
    pub(super) fn claim<I: Eq, K, V, C>(
        &mut self,
        entries: &mut Entries<I, K, V, C>,
        digest: Digest,
        id: &I,
    ) -> Claim<'_> {
        if self.room() == 0 {
            self.grow(entries);
        }
        let has_id = |link: &Link| link.follow(entries, digest, id).is_some();
        match self.table.entry(digest.spread(), has_id, never_moved) {
            Entry::Occupied(bucket) => Claim::Taken(bucket.get().handle().expect(LINKED)),
            Entry::Vacant(bucket) => {
                let bucket = bucket.insert(Link::NONE);
                Claim::New(Address::new(digest, bucket.bucket_index()), bucket.into_mut())
            }
        }
    }

    /// Notes the new handle of an entry that was taken out and pushed again.
    #[inline]
    pub(super) fn relink(&mut self, address: Address, handle: Handle) {
        *self.table.get_bucket_mut(address.bucket()).expect(LINKED) = Link::to(handle);
    }

    /// Empties the bucket of an entry that has left the queue.
    #[inline]
    pub(super) fn release<I, K, V>(&mut self, (key, item): (K, Item<I, V>)) -> (I, K, V) {
        let Ok(bucket) = self.table.get_bucket_entry(item.address.bucket()) else {
            unreachable!("{LINKED}")
        };
        bucket.remove();
        (item.id, key, item.value)
    }

    /// For a queue that has become empty.
    pub(super) fn clear<I, K, V, C>(&mut self, entries: &mut Entries<I, K, V, C>) {
        self.fit(entries);
        self.table.clear();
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
