//! Finding runs and entries: by id, by handle and by age.

use core::ops::{Index, IndexMut};

use super::Store;
use crate::handle::{Handle, RunId};
use crate::run::{Exits, Run};

/// Where an entry may be, until the store next changes.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) run: RunId,
    pub(crate) slot: usize,
}

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    pub(crate) fn is_open(&self, id: RunId) -> bool {
        id == self.table.next_id()
    }

    /// The run with that id, open or sealed; an empty one if the place is vacant.
    pub(crate) fn run(&self, id: RunId) -> Option<&Run<K, V>> {
        if self.is_open(id) { Some(&self.open) } else { Some(&self.table.get(id)?.run) }
    }

    pub(crate) fn run_and_exits(&mut self, id: RunId) -> Option<(&mut Run<K, V>, &mut Exits)> {
        let run = if self.is_open(id) { &mut self.open } else { &mut self.table.get_mut(id)?.run };
        Some((run, &mut self.exits))
    }

    /// Where the entry of `handle` is, if it has not left.
    pub(crate) fn place(&self, handle: Handle) -> Option<Place> {
        Some(Place { run: handle.run, slot: self.run(handle.run)?.shape.slot_of(handle.stamp)? })
    }

    pub(crate) fn handle(&self, place: Place) -> Handle {
        self[place.run].shape.handle(place.run, place.slot)
    }

    pub(crate) fn get(&self, place: Place) -> Option<(&K, &V)> {
        self.run(place.run)?.get(place.slot)
    }

    /// The id of the open run, unless it is empty.
    pub(crate) fn open_id(&self) -> Option<RunId> {
        self.open.head().map(|_| self.table.next_id())
    }

    pub(crate) fn oldest_id(&self) -> Option<RunId> {
        self.table.oldest.or_else(|| self.open_id())
    }

    /// The next newer run that holds an entry.
    pub(crate) fn id_after(&self, id: RunId) -> Option<RunId> {
        if self.is_open(id) { None } else { self.table[id].newer.or_else(|| self.open_id()) }
    }

    fn oldest_in(&self, run: RunId) -> Place {
        Place { run, slot: self[run].shape.oldest_slot() }
    }

    pub(crate) fn oldest(&self) -> Option<Place> {
        self.oldest_id().map(|run| self.oldest_in(run))
    }

    /// The next newer entry.
    pub(crate) fn after(&self, Place { run, slot }: Place) -> Option<Place> {
        let within = self[run].shape.occupied_from(slot + 1).map(|slot| Place { run, slot });
        within.or_else(|| self.id_after(run).map(|run| self.oldest_in(run)))
    }

    pub(crate) fn newest(&self) -> Option<Place> {
        let run = self.open_id().or(self.table.newest)?;
        Some(Place { run, slot: self[run].shape.newest_slot() })
    }
}

impl<K, V, const RUN: usize> Index<RunId> for Store<K, V, RUN> {
    type Output = Run<K, V>;

    fn index(&self, id: RunId) -> &Run<K, V> {
        if self.is_open(id) { &self.open } else { &self.table[id].run }
    }
}

impl<K, V, const RUN: usize> IndexMut<RunId> for Store<K, V, RUN> {
    fn index_mut(&mut self, id: RunId) -> &mut Run<K, V> {
        if self.is_open(id) { &mut self.open } else { &mut self.table[id].run }
    }
}
