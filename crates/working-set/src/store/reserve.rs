//! The store's part of a reservation: spare storage, room in the table, and the promise itself.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::hint;

use super::Store;
use crate::MAX_LEN;
use crate::run::{Slot, Storage};

/// The storage that a store held before a reservation.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    spare_runs: usize,
    open_slots: usize,
}

/// No allocator is overcommitted by this many slots.
const HARMLESS: usize = 1 << 10;

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    /// How many more pushes were promised not to allocate.
    pub(crate) fn promised(&self) -> usize {
        let left = self.reserved_until.wrapping_sub(self.next_stamp());
        usize::try_from(left.cast_signed()).unwrap_or(0)
    }

    /// Records that the next `pushes` have their room.
    pub(crate) fn promise(&mut self, pushes: usize) {
        self.reserved_until = self.next_stamp().wrapping_add(pushes as u64);
    }

    /// Ends the promise, and frees the runs that were kept for it.
    pub(crate) fn end_promise(&mut self) {
        self.promise(0);
        self.spare.truncate(1);
        self.spare.shrink_to_fit();
        // Without memory to pack them, they still serve.
        _ = self.pack_overlooked();
    }

    /// How many more pushes will not allocate.
    pub(crate) fn free_pushes(&self) -> usize {
        let in_run = if self.needs_origin { 0 } else { self.open.free_slots() };
        self.promised().max(in_run).min(MAX_LEN - self.len)
    }

    /// Makes room for `pushes` in the runs, and returns the most runs that they seal.
    pub(crate) fn try_reserve(&mut self, pushes: usize) -> Result<usize, TryReserveError> {
        self.pack_overlooked()?;
        self.try_make_room(pushes)?;
        let seals = (self.open.shape.used() + pushes - 1) / RUN + usize::from(self.needs_origin);
        // Runs of one entry have no storage.
        if RUN > 1 && seals > self.spare.len() {
            self.stock(seals - self.spare.len())?;
        }
        Ok(seals)
    }

    fn stock(&mut self, runs: usize) -> Result<(), TryReserveError> {
        // Ask for the total in one piece first: an allocator that overcommits would grant an
        // absurd amount run by run, until the process is killed.
        if runs * RUN > HARMLESS {
            hint::black_box(&mut Vec::<Slot<K, V>>::new()).try_reserve_exact(runs * RUN)?;
        }
        self.spare.try_reserve(runs)?;
        (0..runs).try_for_each(|_| Storage::try_new(RUN, 0).map(|it| self.spare.push(it)))
    }

    pub(crate) fn room_held(&self) -> Room {
        Room { spare_runs: self.spare.len(), open_slots: self.open.capacity() }
    }

    /// Gives back what a reservation took before it failed.
    pub(crate) fn return_to(&mut self, Room { spare_runs, open_slots }: Room) {
        self.spare.truncate(spare_runs);
        if self.spare.is_empty() {
            self.spare = Vec::new();
        }
        if self.promised() == 0 && self.open.capacity() > open_slots {
            // Without memory for the smaller storage, the larger still serves.
            _ = self.open.try_pack(open_slots, self.next_stamp());
            self.room = 0;
        }
    }
}
