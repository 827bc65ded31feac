//! Giving back the storage of runs that have lost most of their entries.
//!
//! A sealed run that is down to an eighth is *sparse*, and is packed into storage of its size. But a
//! run that is being popped dry is sparse only for a moment. So the latest sparse run counts as
//! *draining*, and is left alone until another takes its place: a steady first-in first-out load
//! then never allocates.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use super::Store;
use crate::handle::RunId;
use crate::run::{MAX_SLOTS, Run, Shape, Storage};

/// A run is sparse when it uses one slot in this many.
const SPARSE: usize = 8;

fn watch_for_sparse(shape: &mut Shape) {
    let size = shape.buffer.capacity();
    shape.sparse_below = (size / SPARSE + size.min(1)) as u8;
}

/// A packed run is slower to search, so it must save more than an eighth.
fn is_worth_packing<K, V>(run: &Run<K, V>) -> bool {
    let (held, needed) = run.bytes_held_and_needed();
    held.saturating_sub(needed) > held / SPARSE && run.len() < MAX_SLOTS
}

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    pub(super) fn note_sealed(&mut self, id: RunId) {
        let run = &mut self.table[id].run;
        watch_for_sparse(&mut run.shape);
        match run.shape.is_sparse() {
            true if self.promised() > 0 => _ = self.unpacked_from.get_or_insert(id),
            true => self.note_sparse(id),
            false => {}
        }
    }

    #[cold]
    pub(super) fn note_sparse(&mut self, id: RunId) {
        self.table[id].run.shape.sparse_below = 0;
        if let Some(earlier) = self.draining.replace(id) {
            // Without memory for the smaller storage, the larger still serves.
            _ = self.try_pack(earlier);
        }
    }

    /// Hears that a run is about to leave the table.
    pub(super) fn note_leaving(&mut self, id: RunId) {
        self.draining.take_if(|draining| *draining == id);
        if self.unpacked_from == Some(id) {
            self.unpacked_from = self.table[id].newer;
        }
    }

    /// Packs the sparse runs that promised pushes sealed. Until then they hold only what was reserved.
    pub(super) fn pack_overlooked(&mut self) -> Result<(), TryReserveError> {
        while let Some(id) = self.unpacked_from {
            if self.table[id].run.shape.is_sparse() {
                self.try_pack(id)?;
            }
            self.unpacked_from = self.table[id].newer;
        }
        Ok(())
    }

    fn try_pack(&mut self, id: RunId) -> Result<(), TryReserveError> {
        let run = &mut self.table[id].run;
        let old = run.try_pack(run.len(), run.shape.next_stamp());
        watch_for_sparse(&mut run.shape);
        if let Some(storage) = old? {
            self.recycle(storage);
        }
        Ok(())
    }

    /// Keeps `storage` for the next run, if that has none waiting.
    pub(super) fn recycle(&mut self, storage: Storage<K, V>) {
        if self.spare.is_empty() && storage.is_plain(RUN) && self.spare.try_reserve_exact(1).is_ok()
        {
            self.spare.push(storage);
        }
    }

    /// Makes the only sealed run the open one again, if that is empty. There must be no fingers.
    pub(crate) fn reopen(&mut self) {
        let only = self.table.oldest.filter(|&id| self.table.newest == Some(id));
        if let Some(id) = only.filter(|_| self.open.len() == 0) {
            let run = self.remove_run(id);
            self.table.shrink_to_fit(Some(id));
            self.len = run.len();
            self.open = run;
            self.open.shape.sparse_below = 0;
            // Its next stamp has been given out since.
            self.give_up_stamps();
        }
    }

    /// Frees all that the runs and the table can spare, and ends any promise.
    pub(crate) fn shrink_to_fit(&mut self) {
        (self.draining, self.unpacked_from) = (None, None);
        let mut next = self.table.oldest;
        while let Some(id) = next {
            next = self.table[id].newer;
            watch_for_sparse(&mut self.table[id].run.shape);
            if is_worth_packing(&self.table[id].run) {
                _ = self.try_pack(id);
            }
        }
        if is_worth_packing(&self.open) {
            _ = self.open.try_pack(self.open.len().max(1), self.next_stamp());
        }
        self.table.shrink_to_fit(self.open_id());
        (self.spare, self.room) = (Vec::new(), 0);
        self.promise(0);
    }
}
