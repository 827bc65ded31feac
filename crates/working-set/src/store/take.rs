//! Taking entries out of their runs. What that means for the trees is left to the queue.

use core::mem;

use super::{Head, Place, Sealed, Store};
use crate::handle::RunId;
use crate::roots::{Compare, NodeId};
use crate::run::Run;

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    /// Takes the entry at `place`, unless that is vacant or a head's. It compares nothing.
    #[inline]
    pub(crate) fn take_behind(&mut self, place: Place) -> Option<(K, V)> {
        let run = self.run_mut(place.run)?;
        let (entry, is_sparse) = (run.take(place.slot)?, run.is_sparse());
        self.habit.note_removal();
        self.note_shrank(place.run, is_sparse);
        Some(entry)
    }

    /// [`take_behind`](Self::take_behind) for the slot that `find` names, if that calls for no more
    /// than a few instructions.
    #[inline(always)]
    pub(crate) fn take_plainly(
        &mut self,
        id: RunId,
        find: impl FnOnce(&mut Run<K, V>) -> Option<usize>,
    ) -> Option<(K, V)> {
        let run = self.run_mut(id)?;
        let slot = find(run)?;
        let entry = run.take_plainly(slot)?;
        self.habit.note_removal();
        self.len -= 1;
        Some(entry)
    }

    #[inline]
    fn note_shrank(&mut self, id: RunId, is_sparse: bool) {
        self.len -= 1;
        if is_sparse {
            self.relieve(id);
        }
    }

    #[inline(always)]
    pub(crate) fn take_open_head(&mut self, order: &impl Compare<K>) -> Option<(K, V)> {
        let next = if self.open.len() == 0 {
            None
        } else {
            self.open.take_least::<RUN>(&mut self.habit, order)
        };
        self.replace_open_head(next)
    }

    #[inline(always)]
    fn replace_open_head(&mut self, next: Option<(K, V)>) -> Option<(K, V)> {
        if next.is_none() {
            self.open.restart();
        }
        let entry = mem::replace(&mut self.open_head, next)?;
        self.note_shrank(self.table.next_id(), self.open.is_sparse());
        Some(entry)
    }

    /// Takes a head and puts the next entry of its run in its place, unless it is the only one.
    #[inline(always)]
    pub(crate) fn advance(&mut self, node: NodeId, order: &impl Compare<K>) -> Option<(K, V)> {
        let id = self.forest[node].run;
        let (run, (key, value), habit) = self.parts_of(node);
        let next = run.take_least::<RUN>(habit, order)?;
        let entry = (mem::replace(key, next.0), mem::replace(value, next.1));
        let is_sparse = run.is_sparse();
        self.note_shrank(id, is_sparse);
        Some(entry)
    }

    /// [`advance`](Self::advance) for a run without loose entries, if it calls for nothing else: the
    /// list starts with no hole, and the run does not become sparse.
    #[inline(always)]
    pub(crate) fn advance_plainly(&mut self, node: NodeId) -> Option<(K, V)> {
        let (run, (key, value), _) = self.parts_of(node);
        let next = run.take_first()?;
        let entry = (mem::replace(key, next.0), mem::replace(value, next.1));
        self.len -= 1;
        Some(entry)
    }

    /// Takes the oldest entry of a store whose nodes are in no tree. It compares nothing, and
    /// leaves that entry's run out of order.
    pub(crate) fn take_oldest(&mut self) -> Option<(K, V)> {
        let id = self.oldest_id()?;
        let (run, head, _) = self.parts_mut(id)?;
        let (slot, newest) = (run.seek_oldest(), run.seek_newest());
        if run.len() == 0 {
            return match self.node(id) {
                Some(node) => Some(self.remove_run(node).1),
                None => self.replace_open_head(None),
            };
        }
        if slot == run.head_slot() {
            run.promote(newest, head);
        }
        let entry = run.take(slot);
        let is_sparse = run.is_sparse();
        self.note_shrank(id, is_sparse);
        entry
    }

    /// Removes the run of a node that is in no tree, and returns it with its head.
    pub(crate) fn remove_run(&mut self, node: NodeId) -> (Run<K, V>, (K, V)) {
        let Head { key, run: id } = self.forest.take(node);
        self.stop_lingering(id);
        let Sealed { run, head, .. } = self.table.remove(id);
        self.len -= run.len() + 1;
        (run, (key, head.expect("a node's run has a head").1))
    }

    /// Drops what the open run holds.
    pub(crate) fn clear_open(&mut self) {
        let head = self.open_head.take();
        self.len -= self.open.len() + usize::from(head.is_some());
        self.open.clear();
    }
}
