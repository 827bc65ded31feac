//! Pack: move a run's entries to its first slots. It compares nothing.
//!
//! An open run is packed to use its slots again, and a sealed one to shrink.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::mem;

use super::buffer::Buffer;
use super::slot_set::{GROUP, SlotSet, ones};
use super::{MAX_SLOTS, Run, Shape, Slot};

/// What a run has on the heap, without entries.
pub(crate) struct Storage<K, V> {
    slots: Vec<Slot<K, V>>,
    buffer: Buffer,
}

/// A run of one entry has only its head.
fn slots_for(capacity: usize) -> usize {
    if capacity > 1 { capacity } else { 0 }
}

impl<K, V> Storage<K, V> {
    pub(crate) fn try_new(capacity: usize, stamps: usize) -> Result<Self, TryReserveError> {
        let mut slots = Vec::new();
        slots.try_reserve_exact(slots_for(capacity))?;
        Ok(Self { slots, buffer: Buffer::try_new(slots_for(capacity), stamps)? })
    }

    /// Whether it is what [`try_new`](Self::try_new) makes for `capacity` entries and no stamps.
    pub(crate) fn is_plain(&self, capacity: usize) -> bool {
        self.slots.capacity() == capacity && self.buffer.stamp_room == 0
    }
}

impl Shape {
    /// How many of `len` entries need their stamps written out, if `next_stamp` is to come next.
    /// The newest do not, as far back as no slot between them is vacant.
    fn stamps_to_write(&self, len: usize, next_stamp: u64) -> usize {
        if len == 0 || next_stamp != self.next_stamp() {
            return len;
        }
        let direct = usize::from(self.buffer.stamped)..self.used();
        len - direct.rev().take_while(|&slot| self.occupied.contains(slot)).count()
    }

    /// Writes the occupied slots to `sources`, rising, and returns them.
    fn list_occupied<'a>(&self, sources: &'a mut [u8; MAX_SLOTS]) -> &'a [u8] {
        let mut len = 0;
        for group in 0..self.used().div_ceil(GROUP) {
            for bit in ones(self.occupied.bits_in(GROUP * group..self.used())) {
                (sources[len % MAX_SLOTS], len) = ((GROUP * group + bit) as u8, len + 1);
            }
        }
        &sources[..len]
    }

    /// Gives the slots `sources` the numbers from 0, and goes on at `next_stamp`. The first `stamped`
    /// have their stamps written out. Those and the list go to `other`, if that is given, which gets
    /// the old storage.
    fn pack(
        &mut self,
        sources: &[u8],
        stamped: usize,
        next_stamp: u64,
        mut other: Option<&mut Buffer>,
    ) {
        let mut moved_to = [0_u8; MAX_SLOTS];
        // Counted from 1, which leaves 0 for the holes. None of those names the head's slot.
        sources.iter().zip(1..=u8::MAX).for_each(|(&old, new)| moved_to[usize::from(old)] = new);
        let moved = |old: u8| moved_to[usize::from(old)].wrapping_sub(1);
        if !self.is_ascending {
            self.buffer.relist(|old| (moved(old), moved(old) != u8::MAX));
        }
        // No stamp is written over before it has been read, since no entry moves up.
        for (new, &old) in sources[..stamped].iter().enumerate() {
            let stamp = self.stamp(old.into());
            other.as_deref_mut().unwrap_or(&mut self.buffer).write_stamp(new, stamp);
        }
        if let Some(other) = other {
            other.set_list(self.buffer.list());
            mem::swap(other, &mut self.buffer);
        }
        self.buffer.stamped = stamped as u8;
        if self.has_loose() {
            self.loose_from = sources.partition_point(|&old| self.is_listed(old.into())) as u16;
        }
        (self.head, self.used) = (moved(self.head), sources.len() as u16);
        self.occupied = SlotSet::FULL;
        self.reset_tournament();
        self.base = next_stamp.wrapping_sub(self.used.into());
    }
}

impl<K, V> Run<K, V> {
    /// Packs the entries into `capacity` slots, and goes on at `next_stamp`, which must be new
    /// to the run. Returns the old storage if it was replaced. On an error nothing changes.
    pub(crate) fn try_pack(
        &mut self,
        capacity: usize,
        next_stamp: u64,
    ) -> Result<Option<Storage<K, V>>, TryReserveError> {
        let len = self.len();
        debug_assert!(len <= capacity.min(MAX_SLOTS - 1));
        let stamped = self.shape.stamps_to_write(len, next_stamp);
        let mut other = None;
        // A clone's buffer may be longer than its slots, so a tight fit always gets new storage.
        let stays = capacity == self.capacity() && capacity > len.max(1);
        if !stays || stamped > self.shape.buffer.stamp_room.into() {
            // A run with room will be packed again, and at most half full then.
            let again = if stamped > 0 && len < capacity { capacity / 2 } else { 0 };
            other = Some(Storage::try_new(capacity, stamped.max(again))?);
        }
        let mut sources = [0; MAX_SLOTS];
        let sources = self.shape.list_occupied(&mut sources);
        let olds = sources.iter().map(|&old| usize::from(old));
        if let Some(Storage { slots, .. }) = &mut other {
            // A swap, unlike a move, puts no large entry on the stack.
            slots.resize_with(len.min(slots.capacity()), || None);
            for (new, old) in slots.iter_mut().zip(olds) {
                if let Some(old) = self.slots.get_mut(old) {
                    mem::swap(new, old);
                }
            }
            mem::swap(slots, &mut self.slots);
            slots.clear();
        } else {
            for (new, old) in olds.take(self.slots.len()).enumerate() {
                self.slots.swap(new, old);
            }
            self.slots.truncate(len);
        }
        self.shape.pack(
            sources,
            stamped,
            next_stamp,
            other.as_mut().map(|other| &mut other.buffer),
        );
        Ok(other)
    }

    /// Raises the capacity of a run that has no vacant slot. On an error nothing changes.
    pub(crate) fn try_grow(&mut self, capacity: usize) -> Result<(), TryReserveError> {
        let old = &self.shape.buffer;
        let mut buffer = Buffer::try_new(capacity, old.stamped.into())?;
        self.slots.try_reserve_exact(capacity - self.slots.len())?;
        self.slots.resize_with(self.shape.used(), || None);
        buffer.set_list(old.list());
        buffer.stamped = old.stamped;
        (0..old.stamps().len()).for_each(|slot| buffer.write_stamp(slot, self.shape.stamp(slot)));
        self.shape.buffer = buffer;
        self.shape.reset_tournament();
        Ok(())
    }

    /// Changes the storage of a run without entries.
    pub(crate) fn replace_storage(&mut self, mut storage: Storage<K, V>) -> Storage<K, V> {
        debug_assert_eq!(self.shape.used(), 0);
        mem::swap(&mut self.slots, &mut storage.slots);
        mem::swap(&mut self.shape.buffer, &mut storage.buffer);
        self.shape.buffer.clear_list();
        self.shape.is_ascending = true;
        storage
    }

    pub(crate) fn take_storage(&mut self) -> Storage<K, V> {
        self.replace_storage(Storage { slots: Vec::new(), buffer: Buffer::new() })
    }

    /// The bytes that the run holds, and those that it would hold if it were packed to its length.
    pub(crate) fn bytes_held_and_needed(&self) -> (usize, usize) {
        let (len, slots) = (self.len(), slots_for(self.len()));
        let buffer =
            Buffer::size_for(slots, self.shape.stamps_to_write(len, self.shape.next_stamp()));
        let held = self.slots.capacity() * size_of::<Slot<K, V>>() + self.shape.buffer.size();
        (held, slots * size_of::<Slot<K, V>>() + buffer)
    }
}
