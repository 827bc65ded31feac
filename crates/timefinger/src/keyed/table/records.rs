//! A vector of ids in which each keeps its place while others come and go.

use alloc::vec::Vec;
use core::mem;
use core::num::NonZeroU32;

use super::{BATCH, Digest, PAIRED};
use crate::Handle;

/// Where a record is. It holds the complement of the index, so an `Option` of an entry takes no tag.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::keyed) struct Place(NonZeroU32);

const _: () = assert!(crate::MAX_LEN + BATCH < u32::MAX as usize);

impl Place {
    #[inline]
    fn new(index: usize) -> Self {
        Self(NonZeroU32::new(!(index as u32)).expect("no queue is that long"))
    }

    #[inline]
    fn index(self) -> usize {
        !self.0.get() as usize
    }
}

/// The low 96 bits of [`Handle::to_bits`], which promises that the rest are 0.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct Link(u64, u32);

impl Link {
    #[inline]
    pub(super) fn to(handle: Handle) -> Self {
        let bits = handle.to_bits();
        debug_assert_eq!(bits >> 96, 0, "a handle has 96 bits");
        Self(bits as u64, (bits >> 64) as u32)
    }

    #[inline]
    pub(super) fn handle(self) -> Handle {
        Handle::from_bits(u128::from(self.1) << 64 | u128::from(self.0))
            .expect("the bits are a handle's")
    }
}

#[derive(Clone)]
pub(super) struct Record<I> {
    pub(super) id: I,
    pub(super) link: Link,
    pub(super) digest: Digest,
}

#[derive(Clone)]
pub(super) enum Slot<I> {
    Used(Record<I>),
    /// The digest is that of the last id here, whose bucket may still be in the table.
    Free {
        next: Option<Place>,
        digest: Digest,
    },
}

const _: () = assert!(size_of::<Slot<u64>>() == 24);

#[derive(Clone)]
pub(super) struct Records<I> {
    slots: Vec<Slot<I>>,
    /// The slot that was freed last, and so is likeliest to be in the cache. It leads to the others.
    free: Option<Place>,
    /// Leads to the slots that are empty, but not to be used while a bucket has their place.
    held: Option<Place>,
}

impl<I> Records<I> {
    pub(super) const fn new() -> Self {
        Self { slots: Vec::new(), free: None, held: None }
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.slots.capacity()
    }

    #[inline]
    pub(super) fn slot(&self, place: Place) -> &Slot<I> {
        self.slots.get(place.index()).unwrap_or_else(|| unpaired())
    }

    #[inline]
    pub(super) fn get(&self, place: Place) -> &Record<I> {
        let Slot::Used(record) = self.slot(place) else { unpaired() };
        record
    }

    #[inline]
    pub(super) fn get_mut(&mut self, place: Place) -> &mut Record<I> {
        let Some(Slot::Used(record)) = self.slots.get_mut(place.index()) else { unpaired() };
        record
    }

    /// The place of every slot, used or not.
    pub(super) fn places(&self) -> impl Iterator<Item = Place> + use<I> {
        (0..self.slots.len()).map(Place::new)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (Place, &Record<I>)> {
        self.slots.iter().enumerate().filter_map(|(index, slot)| match slot {
            Slot::Used(record) => Some((Place::new(index), record)),
            Slot::Free { .. } => None,
        })
    }

    /// Adds the record that `make` gives for its place. If that panics, nothing changes.
    #[inline]
    pub(super) fn insert(&mut self, make: impl FnOnce(Place) -> Record<I>) -> Place {
        let place = self.free.unwrap_or_else(|| Place::new(self.slots.len()));
        let used = Slot::Used(make(place));
        match self.slots.get_mut(place.index()) {
            Some(slot) => {
                let Slot::Free { next, .. } = mem::replace(slot, used) else { unpaired() };
                self.free = next;
            }
            None => self.slots.push(used),
        }
        place
    }

    /// Takes out a record whose bucket has gone.
    #[inline]
    pub(super) fn remove(&mut self, place: Place) -> I {
        let next = self.free.replace(place);
        self.vacate(place, next)
    }

    /// Takes out a record, and holds its slot until [`recycle`](Self::recycle).
    #[inline]
    pub(super) fn remove_and_hold(&mut self, place: Place) -> I {
        let next = self.held.replace(place);
        self.vacate(place, next)
    }

    #[inline]
    fn vacate(&mut self, place: Place, next: Option<Place>) -> I {
        let digest = self.get(place).digest;
        let slot = mem::replace(&mut self.slots[place.index()], Slot::Free { next, digest });
        let Slot::Used(record) = slot else { unpaired() };
        record.id
    }

    /// Frees the slots that were held, and tells `freed` of each.
    #[inline]
    pub(super) fn recycle(&mut self, mut freed: impl FnMut(Digest, Place)) {
        while let Some(place) = self.held {
            let Slot::Free { next, digest } = &mut self.slots[place.index()] else { unpaired() };
            self.held = mem::replace(next, self.free.replace(place));
            freed(*digest, place);
        }
    }

    /// Drops every id, even if one panics.
    pub(super) fn clear(&mut self) {
        (self.free, self.held) = (None, None);
        self.slots.clear();
    }

    /// Fills each free slot with the last record, and tells `moved` where that now is.
    pub(super) fn compact(&mut self, mut moved: impl FnMut(Handle, Place)) {
        (self.free, self.held) = (None, None);
        let mut index = 0;
        while index < self.slots.len() {
            if let Slot::Free { .. } = self.slots[index] {
                self.slots.swap_remove(index);
                let Some(Slot::Used(record)) = self.slots.get(index) else { continue };
                moved(record.link.handle(), Place::new(index));
            }
            index += 1;
        }
    }

    /// The slots, for a change of capacity that keeps each in its place.
    pub(super) fn storage(&mut self) -> &mut Vec<Slot<I>> {
        &mut self.slots
    }
}

#[cold]
fn unpaired() -> ! {
    unreachable!("{PAIRED}")
}
