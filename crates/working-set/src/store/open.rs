//! Making room in the open run: packing it, growing it, or sealing it and starting another.
//!
//! A *small* queue, of fewer entries than half a run, packs its open run whenever that is full. So
//! one that stays small seals nothing, needs no table or index, and has at most four slots for each
//! entry of its peak.

use alloc::collections::TryReserveError;

use super::Store;
use crate::MAX_LEN;
use crate::handle::{Handle, RunId, fresh_origin};
use crate::run::Run;

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    /// Whether the open run takes a push as it is.
    pub(crate) fn has_room(&self) -> bool {
        self.open.shape.used() < usize::from(self.room)
    }

    pub(crate) fn next_stamp(&self) -> u64 {
        self.open.shape.next_stamp()
    }

    pub(crate) fn next_handle(&self) -> Handle {
        Handle { stamp: self.next_stamp(), run: self.table.next_id() }
    }

    fn is_small(&self) -> bool {
        2 * self.len < RUN
    }

    /// Leaves the next stamp to another queue, and ends any promise.
    pub(super) fn give_up_stamps(&mut self) {
        (self.needs_origin, self.room, self.reserved_until) = (true, 0, self.next_stamp());
    }

    /// Lets a new queue or a small clone go on in its open run under stamps of its own.
    /// It must have no fingers, whose stamps would not fit in with those.
    pub(crate) fn try_draw_origin(&mut self) -> Result<(), TryReserveError> {
        if self.needs_origin && self.is_small() {
            let origin = fresh_origin(self.next_stamp());
            if self.len == 0 {
                self.open.shape.restamp(origin);
            } else {
                self.open.try_pack(self.open.capacity(), origin)?;
            }
            (self.needs_origin, self.reserved_until) = (false, origin);
        }
        Ok(())
    }

    /// Whether the open run may take no more entries. Packing it might allocate.
    pub(crate) fn must_seal(&self) -> bool {
        let is_full = self.open.shape.used() == RUN;
        self.needs_origin || (is_full && (!self.is_small() || self.promised() > 0))
    }

    /// Gives the open run room for `pushes`, or for as many as it can take before it is sealed.
    pub(crate) fn try_make_room(&mut self, pushes: usize) -> Result<(), TryReserveError> {
        self.exits.review();
        let old = self.open.capacity();
        // Only the first entry of all gets by without storage.
        if (self.open.shape.used() + pushes).max(self.len.min(1) + 1) > old {
            let wanted = self.len + pushes.max(self.len + 1).min(RUN);
            let capacity = wanted.min(RUN).next_power_of_two().min(RUN).max(old);
            if capacity > old
                && self.open.len() == 0
                && let Some(spare) = self.spare.pop()
            {
                self.open.replace_storage(spare);
            } else if capacity > old && self.open.len() == self.open.shape.used() {
                self.open.try_grow(capacity)?;
            } else if capacity > old || (self.is_small() && self.len + pushes <= RUN) {
                self.open.try_pack(capacity, self.next_stamp())?;
            }
        }
        // Near the largest length, every push comes to check it.
        let is_free = !self.needs_origin && self.len + RUN <= MAX_LEN;
        self.room = if is_free { self.open.capacity() as u16 } else { 0 };
        Ok(())
    }

    /// Starts a new open run. The old one goes to the table, unless it is empty.
    pub(crate) fn seal(&mut self) -> Option<RunId> {
        let (id, promised) = (self.open_id(), self.promised());
        let next = self.next_stamp();
        let base = if self.needs_origin { fresh_origin(next) } else { next };
        if id.is_some() {
            self.table.push(&mut self.open);
        }
        self.open.shape.restamp(base);
        (self.needs_origin, self.room) = (false, 0);
        self.promise(promised);
        id.inspect(|&id| self.note_sealed(id))
    }

    /// Makes another store's run the open one, under new stamps. The last must just have been
    /// sealed. This one is sealed next, unless a comparison panics first.
    pub(crate) fn adopt(&mut self, mut run: Run<K, V>) {
        debug_assert!(self.open.len() == 0 && !self.needs_origin);
        run.shape.restamp(self.next_stamp());
        run.shape.sparse_below = 0;
        self.len += run.len();
        self.open = run;
    }
}
