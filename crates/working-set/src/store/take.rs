//! Taking entries out of their runs. What that means for the index is left to the queue.

use core::mem;

use super::{Place, Store};
use crate::handle::{Handle, RunId};
use crate::roots::Compare;
use crate::run::Run;

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    /// Takes the entry of `handle` if its slot takes no search, it is not a head, and the run does not
    /// become sparse. It calls no function, so it can be inlined anywhere.
    #[inline]
    pub(crate) fn try_take_behind(&mut self, handle: Handle) -> Option<(K, V)> {
        let (run, exits) =
            self.run_and_exits(handle.run).filter(|it| it.0.shape.can_spare_one())?;
        let entry = run.take_behind(run.shape.slot_by_offset(handle.stamp)?, exits)?;
        self.len -= 1;
        Some(entry)
    }

    /// Takes the entry at `place`, unless that is vacant or a head's. It compares nothing.
    pub(crate) fn take_behind(&mut self, place: Place) -> Option<(K, V)> {
        let (run, exits) = self.run_and_exits(place.run)?;
        let (entry, is_sparse) = (run.take_behind(place.slot, exits)?, run.shape.is_sparse());
        self.note_shrank(place.run, is_sparse);
        Some(entry)
    }

    fn note_shrank(&mut self, id: RunId, is_sparse: bool) {
        self.len -= 1;
        if is_sparse {
            self.note_sparse(id);
        }
    }

    /// The slot of the entry that would follow the head of a run.
    pub(crate) fn find_next(&mut self, id: RunId, order: &impl Compare<K>) -> Option<usize> {
        let (run, exits) = self.run_and_exits(id)?;
        run.find_next(exits, order)
    }

    /// Takes the head of a run and moves up the next entry, unless there is none.
    #[inline]
    pub(crate) fn replace_head(&mut self, id: RunId, order: &impl Compare<K>) -> Option<(K, V)> {
        let (run, exits) = self.run_and_exits(id).filter(|(run, _)| run.shape.behind() > 0)?;
        let next = run.find_next(exits, order)?;
        let (entry, is_sparse) = (run.replace_head(next), run.shape.is_sparse());
        self.note_shrank(id, is_sparse);
        entry
    }

    /// Takes the only entry of a run. A sealed run goes with it, and must have left the index.
    pub(crate) fn take_only(&mut self, id: RunId) -> Option<(K, V)> {
        self.len -= 1;
        if self.is_open(id) { self.open.take_only() } else { self.take_with_run(id) }
    }

    #[inline(never)]
    fn take_with_run(&mut self, id: RunId) -> Option<(K, V)> {
        self.note_leaving(id);
        let run = self.table.remove(id);
        let (entry, storage) = (run.take_only(), run.take_storage());
        run.shape.sparse_below = 0;
        self.recycle(storage);
        entry
    }

    /// Removes a sealed run with all its entries. It must have left the index.
    pub(crate) fn remove_run(&mut self, id: RunId) -> Run<K, V> {
        self.note_leaving(id);
        let run = mem::replace(self.table.remove(id), Run::new());
        self.len -= run.len();
        run
    }
}
