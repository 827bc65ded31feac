//! The hash table that holds the ids, and leads from each to its entry.
//!
//! ```text
//! bucket   an id, a digest of its hash, and the handle of its entry
//! entry    key, value, and the number of its bucket
//! ```
//!
//! Between calls, buckets and entries are **paired**: each names one that names it back. So an id is
//! found without reading the queue, and an entry that leaves empties its bucket without a search.
//!
//! In return `hashbrown` must never move a bucket. A table that is full, sparse or worn is rebuilt
//! here, from the digests, which runs no code of the user's.

mod size;

use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};
use core::num::NonZeroUsize;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use crate::{Handle, QueueishQueue};

pub(super) type Entries<K, V, C> = QueueishQueue<K, Item<V>, C>;

/// What the queue holds beside a key.
#[derive(Clone)]
pub(super) struct Item<V> {
    pub(super) value: V,
    pub(super) address: Address,
}

const _: () = assert!(size_of::<Option<(u64, Item<()>)>>() <= 16);

/// The complement of a bucket's number. It is never 0, so an `Option` of an entry takes no tag.
#[derive(Clone, Copy)]
pub(super) struct Address(NonZeroUsize);

impl Address {
    #[inline]
    fn new(bucket: usize) -> Self {
        Self(NonZeroUsize::new(!bucket).expect("no table is that large"))
    }

    #[inline]
    fn bucket(self) -> usize {
        !self.0.get()
    }
}

/// The low bits of an id's hash, by which `hashbrown` chooses a bucket.
#[derive(Clone, Copy)]
pub(super) struct Digest(u32);

impl Digest {
    #[inline]
    pub(super) fn of(id: &(impl Hash + ?Sized), hasher: &impl BuildHasher) -> Self {
        Self(hasher.hash_one(id) as u32)
    }

    /// A whole hash: the digest, below a mix of it that tells neighbours apart in any size of table.
    #[inline]
    fn spread(self) -> u64 {
        u64::from(self.0).wrapping_mul(0x9E37_79B9_0000_0001)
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
    pub(super) fn handle(self) -> Option<Handle> {
        Handle::from_bits(u128::from(self.1) << 64 | u128::from(self.0))
    }
}

#[derive(Clone)]
struct Bucket<I> {
    id: I,
    link: Link,
    digest: Digest,
}

const _: () = assert!(size_of::<Bucket<u64>>() == 24);

/// The bucket for an id.
pub(super) enum Claim<'a, I> {
    /// It has one already, so here it is back.
    Taken(I, &'a mut Link),
    /// A new one, which leads nowhere until the caller links it.
    New(Address, &'a mut Link),
}

pub(super) const PAIRED: &str = "each entry has a bucket, and each bucket an entry";

fn never_moved<I>(_: &Bucket<I>) -> u64 {
    unreachable!("the table is rebuilt before it is full")
}

pub(super) struct Index<I> {
    table: HashTable<Bucket<I>>,
    /// With fewer entries than this the table is sparse.
    sparse_below: usize,
    /// With less capacity than this it is worn.
    worn_below: usize,
}

impl<I> Index<I> {
    pub(super) fn new() -> Self {
        Self { table: HashTable::new(), sparse_below: 0, worn_below: 0 }
    }

    #[inline]
    pub(super) fn id(&self, address: Address) -> &I {
        &self.table.get_bucket(address.bucket()).expect(PAIRED).id
    }

    #[inline]
    pub(super) fn view<'a, K, V>(&'a self, (key, item): (K, &'a Item<V>)) -> (&'a I, K, &'a V) {
        (self.id(item.address), key, &item.value)
    }

    #[inline]
    pub(super) fn view_mut<'a, K, V>(
        &'a self,
        (key, item): (K, &'a mut Item<V>),
    ) -> (&'a I, K, &'a mut V) {
        (self.id(item.address), key, &mut item.value)
    }

    #[inline]
    pub(super) fn find<Q: Eq + ?Sized>(&self, digest: Digest, id: &Q) -> Option<Handle>
    where
        I: Borrow<Q>,
    {
        self.table.find(digest.spread(), |bucket| bucket.id.borrow() == id)?.link.handle()
    }

    #[inline]
    pub(super) fn find_mut<Q: Eq + ?Sized>(&mut self, digest: Digest, id: &Q) -> Option<&mut Link>
    where
        I: Borrow<Q>,
    {
        Some(&mut self.table.find_mut(digest.spread(), |bucket| bucket.id.borrow() == id)?.link)
    }

    #[inline]
    pub(super) fn claim<K, V, C>(
        &mut self,
        entries: &mut Entries<K, V, C>,
        digest: Digest,
        id: I,
    ) -> Claim<'_, I>
    where
        I: Eq,
    {
        if self.room() == 0 {
            self.grow(entries);
        }
        match self.table.entry(digest.spread(), |bucket| bucket.id == id, never_moved) {
            Entry::Occupied(bucket) => Claim::Taken(id, &mut bucket.into_mut().link),
            Entry::Vacant(bucket) => {
                let bucket = bucket.insert(Bucket { id, link: Link::NONE, digest });
                Claim::New(Address::new(bucket.bucket_index()), &mut bucket.into_mut().link)
            }
        }
    }

    /// Empties the bucket of an entry that has left the queue.
    #[inline]
    pub(super) fn release(&mut self, address: Address) -> I {
        self.take(address).id
    }

    #[inline]
    fn take(&mut self, address: Address) -> Bucket<I> {
        self.table.get_bucket_entry(address.bucket()).ok().expect(PAIRED).remove().0
    }

    /// Empties the buckets whose entries a panic has cost. It compares nothing.
    #[cold]
    pub(super) fn purge<K, V, C>(&mut self, entries: &Entries<K, V, C>) {
        if self.table.len() != entries.len() {
            self.table.retain(|bucket| bucket.link.handle().is_some_and(|it| entries.contains(it)));
        }
    }

    /// For a queue that has become empty. Unlike `HashTable::clear`, it leaks no id if one panics.
    pub(super) fn clear(&mut self) {
        self.table.drain().for_each(drop);
    }
}
