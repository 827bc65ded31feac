//! The ids, and the hash table that finds them.
//!
//! ```text
//! bucket   the place of a record
//! record   an id, a digest of its hash, and the handle of its entry
//! ```
//!
//! That is one more step than a map takes. But an id in the entry would send each lookup through the
//! queue twice, and an id in the bucket would make each peek search.
//!
//! The records are ours, and stay in their places until we move them. The buckets are `hashbrown`'s,
//! which may move them whenever it likes: we keep no bucket's number, and trust only what a search
//! finds. The hash of a bucket comes from the digest in its record, so growing, shrinking and
//! removing by place run no code of the user's.
//!
//! A pop leaves its bucket behind, **stale**, and the slot of its record empty and unused. A few such
//! buckets are removed at once, so that the processor waits for them side by side.
//!
//! # What is assumed of `hashbrown`
//! For right answers, only this, from the documentation of [`HashTable`]:
//!
//! | Call | Assumed |
//! | --- | --- |
//! | `find`, `find_entry`, `entry` | They call `eq` for every element with the hash, perhaps for other elements too, and give the first that it accepts. |
//! | `entry`, `insert_unique`, `try_reserve` | They may move any element, and then call `hasher`, which must give the hash that the element was inserted with. |
//! | `insert_unique`, `VacantEntry::insert` | They add the element under the hash that was given, whatever others have it. A `VacantEntry` that is dropped adds nothing. |
//! | `OccupiedEntry::get`, `remove` | They reach the element that was found. |
//! | `len`, `clear` | They count or remove every element. |
//!
//! Its documentation says nothing of panics. We take it that an `eq` that panics leaves the elements
//! as they were, as it must in `find`, which cannot change them. Our `hasher` never panics.
//!
//! For the promises about memory, also this:
//!
//! | Call | Assumed |
//! | --- | --- |
//! | `new` | It allocates nothing. |
//! | `capacity` | The table holds that many elements without reallocating, so it is at least `len`, and below it neither `entry` nor `insert_unique` allocates. |
//! | `with_capacity`, `try_reserve` | That many more elements then fit. |
//! | `OccupiedEntry::remove` | The elements that would have fitted still do, as neither of those promises names an exception. Otherwise an insert would let `hashbrown` grow the table, and still be right. |
//! | `try_reserve` | It returns an error if the allocator refuses, with the layout that was asked for. |
//!
//! The load factor, the rounding of sizes, the bucket at which a search starts and what a removal does
//! to `capacity` are not specified. Only speed and the figures for memory depend on them, and
//! `tests/keyed/memory.rs` measures those.

mod digest;
mod records;
mod size;

use core::borrow::Borrow;
use core::hint::black_box;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

pub(super) use self::digest::Digest;
pub(super) use self::records::Place;
use self::records::{Link, Record, Records, Slot};
use crate::Handle;

pub(super) const PAIRED: &str = "each entry has a record, and each record an entry and a bucket";

/// So many stale buckets are removed at once, which keeps a pop O(1).
const BATCH: usize = 16;
/// Up to this many buckets are likely to be in a core's own cache.
const CACHED: usize = 1 << 16;

pub(super) struct Table<I> {
    records: Records<I>,
    buckets: HashTable<Place>,
    /// How many of the buckets are stale.
    stale: usize,
    /// So many more ids are promised to fit. Removals do not add to it, so under turnover it runs out
    /// now and then, and only then does an insert look at the table's size and wear.
    room: usize,
    /// The record whose entry was pushed last. If it is still there, that entry is the newest.
    newest: Option<Place>,
    /// The greatest length that a removal has seen since the table was last sized to its entries.
    peak: usize,
    /// With less capacity than this, the buckets are worn by removals.
    worn_below: usize,
}

impl<I> Records<I> {
    /// What `hashbrown` calls the hasher.
    #[inline]
    fn hasher(&self) -> impl Fn(&Place) -> u64 {
        |&place| match self.slot(place) {
            Slot::Used(Record { digest, .. }) | Slot::Free { digest, .. } => digest.spread(),
        }
    }

    /// Compares the digests first, which spares nearly all calls of `Eq` that would say no.
    #[inline]
    fn has_id<Q: Eq + ?Sized>(&self, place: Place, digest: Digest, id: &Q) -> bool
    where
        I: Borrow<Q>,
    {
        matches!(self.slot(place), Slot::Used(it) if it.digest == digest && it.id.borrow() == id)
    }
}

impl<I> Table<I> {
    pub(super) const fn new() -> Self {
        Self {
            records: Records::new(),
            buckets: HashTable::new(),
            stale: 0,
            room: 0,
            newest: None,
            peak: 0,
            worn_below: 0,
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.buckets.len() - self.stale
    }

    #[inline]
    pub(super) fn id(&self, place: Place) -> &I {
        &self.records.get(place).id
    }

    /// Whether the entry of this record is known to be the newest.
    #[inline]
    pub(super) fn is_newest(&self, place: Place) -> bool {
        self.newest == Some(place)
    }

    /// Links a record to the entry that `push_again` makes of its own. If that panics, nothing changes.
    #[inline]
    pub(super) fn relink<R>(
        &mut self,
        place: Place,
        push_again: impl FnOnce(Handle) -> (Handle, R),
    ) -> R {
        let link = &mut self.records.get_mut(place).link;
        let (handle, result) = push_again(link.handle());
        (*link, self.newest) = (Link::to(handle), Some(place));
        result
    }

    #[inline]
    pub(super) fn handle(&self, place: Place) -> Handle {
        self.records.get(place).link.handle()
    }

    #[inline]
    pub(super) fn find<Q: Eq + ?Sized>(&self, digest: Digest, id: &Q) -> Option<Place>
    where
        I: Borrow<Q>,
    {
        self.buckets.find(digest.spread(), |&it| self.records.has_id(it, digest, id)).copied()
    }

    /// Call before a search that is likely to succeed. In a large table that misses the cache on a
    /// control byte and then on its bucket. This guesses the bucket, so that the two misses overlap.
    /// A search that fails needs no bucket, and would be slowed.
    #[inline]
    pub(super) fn read_ahead(&self, digest: Digest) {
        if self.buckets.len() > CACHED {
            let first = digest.spread() as usize & (self.buckets.num_buckets() - 1);
            black_box(self.buckets.get_bucket(first).copied());
        }
    }

    /// Adds an id that is not there, for the entry that `push` adds to the queue. There must be
    /// [`room`](Self::room).
    #[inline]
    pub(super) fn insert(
        &mut self,
        digest: Digest,
        id: I,
        push: impl FnOnce(Place) -> Handle,
    ) -> Place {
        debug_assert!(self.room > 0, "nothing may fail once the entry is in the queue");
        let place = self.records.insert(|place| Record { link: Link::to(push(place)), id, digest });
        self.buckets.insert_unique(digest.spread(), place, self.records.hasher());
        (self.room, self.newest) = (self.room - 1, Some(place));
        place
    }

    /// [`find`](Self::find) and, if that finds nothing, [`insert`](Self::insert) in one search. What
    /// it does not use comes back.
    #[inline]
    pub(super) fn find_or_insert<T>(
        &mut self,
        digest: Digest,
        id: I,
        entry: T,
        push: impl FnOnce(Place, T) -> Handle,
    ) -> Option<(Place, I, T)>
    where
        I: Eq,
    {
        debug_assert!(self.room > 0, "nothing may fail once the entry is in the queue");
        let Self { records, buckets, room, newest, .. } = self;
        let has_id = |&place: &Place| records.has_id(place, digest, &id);
        match buckets.entry(digest.spread(), has_id, records.hasher()) {
            Entry::Occupied(bucket) => Some((*bucket.get(), id, entry)),
            Entry::Vacant(bucket) => {
                let record = |place| Record { link: Link::to(push(place, entry)), id, digest };
                let place = records.insert(record);
                bucket.insert(place);
                (*room, *newest) = (*room - 1, Some(place));
                None
            }
        }
    }

    /// Removes an id, once `take` has taken its entry out of the queue.
    #[inline]
    pub(super) fn remove<Q: Eq + ?Sized, R>(
        &mut self,
        digest: Digest,
        id: &Q,
        take: impl FnOnce(Handle) -> R,
    ) -> Option<(I, R)>
    where
        I: Borrow<Q>,
    {
        let has_id = |&place: &Place| self.records.has_id(place, digest, id);
        let bucket = self.buckets.find_entry(digest.spread(), has_id).ok()?;
        let taken = take(self.records.get(*bucket.get()).link.handle());
        Some((self.records.remove(bucket.remove().0), taken))
    }

    /// Removes the record of an entry that has left the queue, and returns its id. Its bucket is stale.
    #[inline]
    pub(super) fn release(&mut self, place: Place) -> I {
        self.stale += 1;
        self.records.remove_and_hold(place)
    }

    #[inline]
    pub(super) fn needs_sweep(&self) -> bool {
        self.stale >= BATCH
    }

    /// Removes the stale buckets.
    pub(super) fn sweep(&mut self) {
        self.stale = 0;
        self.records.recycle(|digest, place| {
            self.buckets
                .find_entry(digest.spread(), |&it| it == place)
                .ok()
                .expect(PAIRED)
                .remove();
        });
    }

    /// Drops the ids whose handles `keep` rejects.
    pub(super) fn retain(&mut self, keep: impl Fn(Handle) -> bool) {
        for place in self.records.places() {
            if matches!(self.records.slot(place), Slot::Used(it) if !keep(it.link.handle())) {
                self.release(place);
            }
        }
        self.sweep();
    }
}
