//! Finding entries: by handle, by age, and as the head of a run.

use super::{Head, Sealed, Store};
use crate::handle::{Handle, RunId};
use crate::roots::NodeId;
use crate::run::{Habit, Run};

/// Where an entry may be, until the store next changes.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) run: RunId,
    pub(crate) slot: usize,
}

/// All that it takes to change a run: the run, its head, and the habit.
pub(crate) type Parts<'a, K, V> = (&'a mut Run<K, V>, (&'a mut K, &'a mut V), &'a mut Habit);

const SEALED: &str = "a node's run has a head";

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    /// The run with that id, open or sealed; an empty one if the place is vacant.
    #[inline]
    pub(crate) fn run(&self, id: RunId) -> Option<&Run<K, V>> {
        if id == self.table.next_id() { Some(&self.open) } else { Some(&self.table.get(id)?.run) }
    }

    #[inline]
    pub(crate) fn run_mut(&mut self, id: RunId) -> Option<&mut Run<K, V>> {
        if id == self.table.next_id() {
            Some(&mut self.open)
        } else {
            Some(&mut self.table.get_mut(id)?.run)
        }
    }

    /// The node of a run, unless it is the open one.
    #[inline]
    pub(crate) fn node(&self, id: RunId) -> Option<NodeId> {
        self.table.get(id)?.node()
    }

    #[inline]
    pub(crate) fn head_of(&self, node: NodeId) -> (&K, &V) {
        let Head { key, run } = &self.forest[node];
        (key, &self.table[*run].head.as_ref().expect(SEALED).1)
    }

    #[inline]
    pub(crate) fn head(&self, id: RunId) -> Option<(&K, &V)> {
        if id == self.table.next_id() {
            return self.open_head.as_ref().map(|(key, value)| (key, value));
        }
        let (node, value) = self.table.get(id)?.head.as_ref()?;
        Some((&self.forest[*node].key, value))
    }

    #[inline]
    pub(crate) fn parts_of(&mut self, node: NodeId) -> Parts<'_, K, V> {
        let Head { key, run } = &mut self.forest[node];
        let Sealed { run, head, .. } = &mut self.table[*run];
        (run, (key, &mut head.as_mut().expect(SEALED).1), &mut self.habit)
    }

    #[inline(always)]
    pub(crate) fn parts_mut(&mut self, id: RunId) -> Option<Parts<'_, K, V>> {
        if id == self.table.next_id() {
            let (key, value) = self.open_head.as_mut()?;
            return Some((&mut self.open, (key, value), &mut self.habit));
        }
        let Sealed { run, head, .. } = self.table.get_mut(id)?;
        let (node, value) = head.as_mut()?;
        Some((run, (&mut self.forest[*node].key, value), &mut self.habit))
    }

    /// Where the entry of `handle` is, if it has not left.
    #[inline]
    pub(crate) fn place(&self, handle: Handle) -> Option<Place> {
        Some(Place { run: handle.run, slot: self.run(handle.run)?.slot_of(handle.stamp)? })
    }

    /// The place of the head of a run that holds an entry.
    #[inline]
    pub(crate) fn head_place(&self, id: RunId) -> Option<Place> {
        Some(Place { run: id, slot: self.run(id)?.head_slot() })
    }

    #[inline]
    pub(crate) fn handle(&self, place: Place) -> Option<Handle> {
        Some(self.run(place.run)?.labels(place.run).handle(place.slot))
    }

    #[inline]
    pub(crate) fn get(&self, place: Place) -> Option<(&K, &V)> {
        let run = self.run(place.run)?;
        match run.get(place.slot) {
            Some((key, value)) => Some((key, value)),
            None if place.slot == run.head_slot() => self.head(place.run),
            None => None,
        }
    }

    /// The key may change only if the caller then restores order.
    #[inline]
    pub(crate) fn get_mut(&mut self, place: Place) -> Option<(&mut K, &mut V)> {
        if self.run(place.run)?.head_slot() == place.slot {
            return Some(self.parts_mut(place.run)?.1);
        }
        self.run_mut(place.run)?.get_mut(place.slot).map(|(key, value)| (key, value))
    }

    #[inline]
    pub(crate) fn oldest_id(&self) -> Option<RunId> {
        self.table.oldest.or_else(|| self.open_id())
    }

    #[inline]
    pub(crate) fn newest_id(&self) -> Option<RunId> {
        self.open_id().or(self.table.newest)
    }

    /// The next newer run that holds an entry.
    pub(crate) fn id_after(&self, id: RunId) -> Option<RunId> {
        let sealed = self.table.get(id).filter(|_| id != self.table.next_id())?;
        sealed.newer.or_else(|| self.open_id())
    }
}
