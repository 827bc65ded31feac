//! A walk over the entries, oldest first, during which those it has reached may be taken.

use super::{Place, Store};
use crate::handle::RunId;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor {
    run: Option<RunId>,
    /// The run to go on with, noted while `run` still has its place.
    after: Option<RunId>,
    /// The stamp to go on from, once the run is entered. Packing changes slots, but not stamps.
    from: Option<u64>,
    /// The entries that have not been reached.
    pub(crate) left: usize,
}

impl Cursor {
    pub(crate) fn new<K, V, const RUN: usize>(store: &Store<K, V, RUN>) -> Self {
        Self { run: None, after: store.oldest_id(), from: None, left: store.len }
    }

    pub(crate) fn next<K, V, const RUN: usize>(
        &mut self,
        store: &Store<K, V, RUN>,
    ) -> Option<Place> {
        self.left = self.left.checked_sub(1)?;
        loop {
            if let Some(id) = self.run
                && let Some(shape) = store.run(id).filter(|run| run.len() > 0).map(|run| &run.shape)
                && let Some(slot) =
                    shape.in_use_from(self.from.map_or(0, |it| shape.first_since(it)))
            {
                self.from = Some(shape.stamp(slot).wrapping_add(1));
                return Some(Place { run: id, slot });
            }
            let id = self.after?;
            (self.run, self.after, self.from) = (Some(id), store.id_after(id), None);
        }
    }
}
