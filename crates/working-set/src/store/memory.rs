//! Where the storage of a run comes from, and when it is given back.
//!
//! A run that is down to its head has no storage. One that is down to an eighth is *sparse*, and is
//! packed into storage of its size. But a run being popped dry is sparse only for a moment, so the
//! last few sparse runs linger unpacked: a steady first-in first-out load never packs or allocates.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::{hint, mem};

use super::{Entries, RunId, Store};
use crate::{MAX_LEN, ReserveError};

/// How many sparse runs may wait to be packed.
pub(super) const LINGERING: usize = 4;
/// How many runs' worth of storage is kept for reuse, beyond any that was reserved.
const SPARE: usize = 2;
/// A run is sparse when it uses one slot in this many.
const SPARSE: usize = 8;

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    /// How many more pushes were promised not to allocate.
    pub(crate) fn promised(&self) -> usize {
        usize::try_from(self.reserved_until.wrapping_sub(self.next_stamp()).cast_signed())
            .unwrap_or(0)
    }

    /// Gives an open run that need not be sealed room for at least one push.
    pub(crate) fn make_room(&mut self) -> Result<(), ReserveError> {
        let used = self.open.entries.slots().len();
        if self.open.entries.capacity() == used {
            // A short queue grows its only run step by step.
            let capacity = if self.len() < RUN / 2 { (2 * used).max(4).min(RUN) } else { RUN };
            match (used == 0).then(|| self.spare.pop()).flatten() {
                Some(spare) => self.open.entries = spare,
                None => self.open.entries.try_grow(capacity)?,
            }
        }
        // Near the largest length, every push comes here.
        self.room = if self.sealed + RUN <= MAX_LEN { self.open.entries.capacity() } else { 0 };
        if self.len() == MAX_LEN { Err(ReserveError::TooLong) } else { Ok(()) }
    }

    pub(super) fn note_sealed(&mut self, id: RunId) {
        let run = &mut self.table[id];
        run.sparse_at = (run.entries.capacity() / SPARSE) as u8;
        let len = run.entries.len();
        // Packing allocates, which a promised push must not. The next removal will see to it.
        if len == 0 || (len <= usize::from(run.sparse_at) && self.promised() == 0) {
            self.give_back(id);
        }
    }

    #[inline]
    pub(super) fn note_shrank(&mut self, id: RunId, is_sparse: bool) {
        self.sealed -= 1;
        if is_sparse {
            self.give_back(id);
        }
    }

    /// Does what [`note_sealed`](Self::note_sealed) put off, for a caller that may allocate.
    pub(crate) fn settle_newest(&mut self) {
        let is_due = |&id: &RunId| self.table[id].sparse_at > 0 && self.table[id].is_sparse();
        if let Some(id) = self.table.newest.filter(is_due) {
            self.give_back(id);
        }
    }

    #[cold]
    fn give_back(&mut self, id: RunId) {
        let run = &mut self.table[id];
        run.sparse_at = 0;
        if run.entries.len() == 0 {
            run.base = run.labels(id).handle(usize::from(run.head)).stamp;
            (run.head, run.oldest) = (0, 0);
            let storage = mem::take(&mut run.entries);
            self.stop_lingering(id);
            self.recycle(storage);
        } else {
            self.lingering.rotate_left(1);
            if let Some(waited) = self.lingering[LINGERING - 1].replace(id) {
                self.pack(waited);
            }
        }
    }

    pub(super) fn stop_lingering(&mut self, id: RunId) {
        self.lingering = self.lingering.map(|other| other.filter(|&other| other != id));
    }

    fn pack(&mut self, id: RunId) {
        let run = &mut self.table[id];
        let storage = run.entries.pack(&mut run.head);
        (run.oldest, run.sparse_at) = (0, (run.entries.len() / SPARSE) as u8);
        self.recycle(storage);
    }

    /// Drops what `storage` holds, and keeps it for another run if that is worthwhile.
    pub(crate) fn recycle(&mut self, mut storage: Entries<K, V>) {
        if self.spare.len() < SPARE && storage.capacity() == RUN && storage.positions().is_none() {
            storage.clear();
            self.spare.push(storage);
        }
    }

    /// Makes room for `pushes`, and returns the most nodes there may be after them.
    pub(crate) fn try_reserve(&mut self, pushes: usize) -> Result<usize, ReserveError> {
        if pushes > MAX_LEN - self.len() {
            return Err(ReserveError::TooLong);
        }
        let used = self.open.entries.slots().len();
        let seals = (used + pushes).saturating_sub(1) / RUN + usize::from(self.forked);
        if seals > 0 {
            let spare = self.spare.len();
            // A run of one gives its storage straight back.
            let stocked = self.stock(if RUN == 1 { 1 } else { seals });
            stocked.inspect_err(|_| self.spare.truncate(spare))?;
            self.forest.try_reserve(seals)?;
            self.table.try_reserve(self.forest.len() + seals)?;
        }
        self.open.entries.try_grow((used + pushes).min(RUN))?;
        self.reserved_until = self.next_stamp().wrapping_add(self.promised().max(pushes) as u64);
        Ok(self.forest.len() + seals)
    }

    /// Brings the spare storage up to `runs` runs.
    fn stock(&mut self, runs: usize) -> Result<(), TryReserveError> {
        let missing = runs.saturating_sub(self.spare.len());
        // Ask for the total in one piece first: an allocator that overcommits would grant an
        // absurd amount run by run, until the process is killed.
        hint::black_box(&mut Vec::<Option<(K, V)>>::new()).try_reserve_exact(missing * RUN)?;
        self.spare.try_reserve(missing.max(SPARE))?;
        for _ in 0..missing {
            let mut storage = Entries::default();
            storage.try_grow(RUN)?;
            self.spare.push(storage);
        }
        Ok(())
    }

    /// Frees all it can. The open run must be empty, and every node ends up unlinked.
    pub(crate) fn shrink_to_fit(&mut self) {
        self.lingering = [None; LINGERING];
        self.table.shrink_to_fit();
        for id in (0..self.table.places_mut().len()).map(RunId::new) {
            let entries = &self.table[id].entries;
            if entries.len() > 0
                && entries.len() + 1 < entries.capacity() - entries.capacity() / SPARSE
            {
                self.pack(id);
            }
        }
        let Self { forest, table, .. } = self;
        forest.repack(|head, node| table[head.run].node = Some(node));
        (self.open.entries, self.spare) = Default::default();
        (self.room, self.reserved_until) = (0, self.next_stamp());
    }
}
