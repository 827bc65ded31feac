//! Where the storage of a run comes from, and when it is given back.
//!
//! A sealed run that is down to its head has no storage. One that is down to an eighth is *sparse*,
//! and is packed into storage of its size. But a run being popped dry is sparse only for a moment,
//! so the latest sparse run lingers unpacked: a steady first-in first-out load never allocates.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::{hint, mem};

use super::Store;
use crate::MAX_LEN;
use crate::error::ReserveError;
use crate::handle::RunId;
use crate::run::{Run, Slot};

/// A run is sparse when it uses one slot in this many.
const SPARSE: usize = 8;

fn sparse_below(size: usize) -> u8 {
    (size / SPARSE + 1) as u8
}

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    /// How many more pushes were promised not to allocate.
    #[inline]
    pub(crate) fn promised(&self) -> usize {
        let left = self.reserved_until.wrapping_sub(self.open.next_stamp());
        usize::try_from(left.cast_signed()).unwrap_or(0)
    }

    /// How many more pushes will not allocate.
    pub(crate) fn free_pushes(&self) -> usize {
        let in_run = if self.forked { 0 } else { self.open.capacity() - self.open.slots().len() };
        self.promised().max(in_run).min(MAX_LEN - self.len)
    }

    /// Gives an open run that need not be sealed room for at least one push.
    pub(crate) fn make_room(&mut self) -> Result<(), ReserveError> {
        let used = self.open.slots().len();
        if self.open.capacity() == used {
            // A short queue grows its only run step by step.
            self.grow_open(if self.len < RUN / 2 { (2 * used).max(4) } else { RUN })?;
        }
        // Near the largest length, every push comes here.
        self.room = if self.len + RUN <= MAX_LEN { self.open.capacity() } else { 0 };
        if self.len == MAX_LEN { Err(ReserveError::TooLong) } else { Ok(()) }
    }

    fn grow_open(&mut self, capacity: usize) -> Result<(), TryReserveError> {
        if self.open.capacity() == 0
            && let Some(mut spare) = self.spare.pop()
        {
            (spare.base, spare.sparse_below) = (self.open.base, self.open.sparse_below);
            self.open = spare;
        }
        self.open.try_grow(capacity.min(RUN))
    }

    pub(super) fn note_sealed(&mut self, id: RunId, may_allocate: bool) {
        let run = &mut self.table[id].run;
        run.sparse_below = sparse_below(run.size());
        if run.len() == 0 || (run.is_sparse() && may_allocate) {
            self.relieve(id);
        } else if run.is_sparse() {
            self.overdue = Some(id);
        }
        // Before the next sparse run is sealed there is a removal, which will hear, or a reservation.
        self.open.sparse_below = if self.overdue.is_some() { u8::MAX } else { 0 };
    }

    /// Deals with a run that has become sparse or, for the open run, with one that is overdue.
    #[cold]
    pub(super) fn relieve(&mut self, id: RunId) {
        if id == self.table.next_id() {
            return self.relieve_overdue();
        }
        let run = &mut self.table[id].run;
        if run.len() == 0 {
            let head = run.labels(id).handle(run.head_slot());
            let storage = mem::replace(run, Run::new(head.stamp));
            self.stop_lingering(id);
            self.recycle(storage);
        } else {
            run.sparse_below = 1;
            if let Some(waited) = self.lingering.replace(id) {
                self.pack(waited);
            }
        }
    }

    fn relieve_overdue(&mut self) {
        self.open.sparse_below = 0;
        if let Some(id) = self.overdue.take().filter(|&id| self.table[id].run.is_sparse()) {
            self.relieve(id);
        }
    }

    pub(super) fn stop_lingering(&mut self, id: RunId) {
        self.lingering.take_if(|lingering| *lingering == id);
    }

    fn pack(&mut self, id: RunId) {
        let run = &mut self.table[id].run;
        let storage = run.pack();
        run.sparse_below = sparse_below(run.size());
        self.recycle(storage);
    }

    /// Drops what `storage` holds, and keeps it for the next run if that has none waiting.
    pub(crate) fn recycle(&mut self, mut storage: Run<K, V>) {
        if self.spare.is_empty() && storage.capacity() == RUN && !storage.is_packed() {
            storage.clear();
            self.spare.reserve_exact(1);
            self.spare.push(storage);
        }
    }

    /// The most runs that `pushes` seal.
    fn seals_by(&self, pushes: usize) -> usize {
        (self.open.slots().len() + pushes).saturating_sub(1) / RUN + usize::from(self.forked)
    }

    /// The most nodes there may be once the promised pushes are made.
    pub(crate) fn promised_nodes(&self) -> usize {
        self.forest.len() + self.seals_by(self.promised())
    }

    /// Makes room for `pushes` in the runs, and returns the most nodes there may be after them.
    pub(crate) fn try_reserve(&mut self, pushes: usize) -> Result<usize, ReserveError> {
        if pushes > MAX_LEN - self.len {
            return Err(ReserveError::TooLong);
        }
        // The next seal may make another run overdue: that of a clone is sparse without a removal.
        self.relieve_overdue();
        let seals = self.seals_by(pushes);
        self.grow_open((self.open.slots().len() + pushes).min(RUN).next_power_of_two())?;
        if seals > 0 {
            let spare = self.spare.len();
            // A run of one gives its storage straight back.
            let stocked = self.stock(if RUN == 1 { 1 } else { seals });
            stocked.inspect_err(|_| self.spare.truncate(spare))?;
            self.forest.try_reserve(seals)?;
            self.table.try_reserve(self.forest.len() + seals)?;
        }
        Ok(self.forest.len() + seals)
    }

    /// Records that the next `pushes` have their room.
    pub(crate) fn promise(&mut self, pushes: usize) {
        self.reserved_until = self.open.next_stamp().wrapping_add(pushes as u64);
    }

    /// Ends the promise, and frees the runs that were kept for it.
    pub(crate) fn end_promise(&mut self) {
        self.promise(0);
        self.spare.truncate(1);
        self.spare.shrink_to_fit();
    }

    /// Brings the spare storage up to `runs` runs.
    fn stock(&mut self, runs: usize) -> Result<(), TryReserveError> {
        let missing = runs.saturating_sub(self.spare.len());
        // Ask for the total in one piece first: an allocator that overcommits would grant an
        // absurd amount run by run, until the process is killed.
        hint::black_box(&mut Vec::<Slot<K, V>>::new()).try_reserve_exact(missing * RUN)?;
        self.spare.try_reserve(missing)?;
        for _ in 0..missing {
            let mut storage = Run::default();
            storage.try_grow(RUN)?;
            self.spare.push(storage);
        }
        Ok(())
    }

    /// The bytes that packing would save, where `run` has room for `slots` and a list for `listed`.
    /// A packed slot takes one byte more and is slower to find, so less than an eighth counts as 0.
    pub(crate) fn saved_by_packing(run: &Run<K, V>, slots: usize, listed: usize) -> usize {
        let slot = size_of::<Slot<K, V>>();
        let held = slots * slot + 2 * listed;
        let saved = held.saturating_sub((run.len() + 1) * (slot + 3));
        if saved > held / SPARSE { saved } else { 0 }
    }

    /// Frees all that the runs and the table can spare.
    pub(crate) fn shrink_to_fit(&mut self) {
        (self.lingering, self.overdue, self.open.sparse_below) = (None, None, 0);
        let mut next = self.table.oldest;
        while let Some(id) = next {
            next = self.table[id].newer;
            let run = &self.table[id].run;
            if Self::saved_by_packing(run, run.capacity(), run.size()) > 0 {
                self.pack(id);
            }
        }
        self.table.shrink_to_fit(self.open_head.is_some());
        self.open.shrink_to_fit();
        (self.spare, self.room) = (Vec::new(), 0);
        self.promise(0);
    }
}
