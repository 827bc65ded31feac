//! Where the entries live. Ideally this would be a list of runs, oldest first:
//!
//! ```text
//! sealed run, sealed run, .. , open run
//! ```
//!
//! The open run takes the pushes. A sealed run is never empty, and its least entry, the *head*,
//! sits in a node of the forest. [`Store::check`] verifies:
//!
//! - **Run order**: see `entries/mod.rs`; a head precedes the rest of its run.
//! - **Chain**: runs and nodes name each other, and are chained in order of age.
//! - **Length**: it is the sum over the runs.
//!
//! How the nodes are linked is left to the queue. The store is whole at every comparison, so the
//! trees can be rebuilt from it after a panic.

mod check;
mod entries;
mod memory;
mod run;
mod table;
mod warm;

use alloc::vec::Vec;
use core::mem;

pub(crate) use entries::{Entries, precedes};
pub(crate) use run::{Head, Labels, Run, RunId};
pub(crate) use table::Table;

use crate::Handle;
use crate::handle::fresh_origin;
use crate::roots::{Forest, NodeId};

/// Where an entry is, until the store next changes.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    /// This slot of the open run.
    Open(usize),
    /// The head of a sealed run.
    Head(NodeId),
    /// This slot of a sealed run.
    Behind(RunId, usize),
}

pub(crate) struct Store<K, V, const RUN: usize> {
    /// Its order is always trimmed, and its id is the table's next.
    pub(crate) open: Run<K, V>,
    /// From this many slots of the open run on, a push must first make room.
    pub(crate) room: usize,
    /// The number of entries in sealed runs.
    pub(crate) sealed: usize,
    pub(crate) forest: Forest<Head<K, V>>,
    pub(crate) table: Table<K, V>,
    /// Empty storage for whole runs.
    spare: Vec<Entries<K, V>>,
    /// Sparse runs that keep their storage for now, oldest first.
    lingering: [Option<RunId>; memory::LINGERING],
    /// The pushes before this stamp were promised not to allocate.
    reserved_until: u64,
    /// This is a clone, whose open run still has its original's stamps.
    forked: bool,
}

impl<K: Clone, V: Clone, const RUN: usize> Clone for Store<K, V, RUN> {
    fn clone(&self) -> Self {
        Self {
            open: self.open.clone(),
            room: 0,
            forest: self.forest.clone(),
            table: self.table.clone(),
            spare: Vec::new(),
            reserved_until: self.next_stamp(),
            forked: true,
            ..*self
        }
    }
}

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    pub(crate) fn new() -> Self {
        const { assert!(1 <= RUN && RUN <= 256, "RUN must be from 1 to 256") };
        let base = fresh_origin();
        Self {
            open: Run { base, ..Run::default() },
            room: 0,
            sealed: 0,
            forest: Forest::new(),
            table: Table::new(),
            spare: Vec::new(),
            lingering: [None; memory::LINGERING],
            reserved_until: base,
            forked: false,
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.sealed + self.open.entries.len()
    }

    #[inline]
    pub(crate) fn next_stamp(&self) -> u64 {
        self.open.base.wrapping_add(self.open.entries.slots().len() as u64)
    }

    #[inline]
    pub(crate) fn find(&self, handle: Handle) -> Option<Place> {
        if handle.run == self.table.next_id() {
            let slot = usize::try_from(handle.stamp.wrapping_sub(self.open.base)).ok()?;
            return self.open.entries.get(slot).map(|_| Place::Open(slot));
        }
        let run = self.table.get(handle.run)?;
        let slot = run.slot_of(handle.stamp)?;
        if slot == usize::from(run.head) {
            run.node.map(Place::Head)
        } else {
            run.entries.get(slot).map(|_| Place::Behind(handle.run, slot))
        }
    }

    #[inline]
    pub(crate) fn handle(&self, place: Place) -> Handle {
        match place {
            Place::Open(slot) => self.open_handle(slot),
            Place::Head(node) => {
                let id = self.forest[node].run;
                self.table[id].labels(id).handle(usize::from(self.table[id].head))
            }
            Place::Behind(id, slot) => self.table[id].labels(id).handle(slot),
        }
    }

    #[inline]
    pub(crate) fn get(&self, place: Place) -> (&K, &V) {
        let entry = match place {
            Place::Open(slot) => self.open.entries.get(slot),
            Place::Head(node) => Some(&self.forest[node].entry),
            Place::Behind(id, slot) => self.table[id].entries.get(slot),
        };
        entry.map(|(key, value)| (key, value)).expect("a place holds an entry")
    }

    #[inline]
    pub(crate) fn get_mut(&mut self, place: Place) -> (&K, &mut V) {
        let entry = match place {
            Place::Open(slot) => self.open.entries.slots_mut().0[slot].as_mut(),
            Place::Head(node) => Some(&mut self.forest[node].entry),
            Place::Behind(id, slot) => self.table[id].entries.slots_mut().0[slot].as_mut(),
        };
        entry.map(|(key, value)| (&*key, value)).expect("a place holds an entry")
    }

    /// The nodes, oldest first.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.table.ids().filter_map(|id| self.table[id].node)
    }

    /// Whether the open run takes a push as it is.
    #[inline]
    pub(crate) fn has_room(&self) -> bool {
        self.open.entries.slots().len() < self.room
    }

    /// The handle of a slot of the open run.
    #[inline]
    pub(crate) fn open_handle(&self, slot: usize) -> Handle {
        Handle { stamp: self.open.base.wrapping_add(slot as u64), run: self.table.next_id() }
    }

    /// Whether the open run may take no more entries.
    pub(crate) fn must_seal(&self) -> bool {
        self.forked || self.open.entries.slots().len() == RUN
    }

    /// Starts a new open run. Returns the node of the old one, unless it was empty.
    pub(crate) fn seal(&mut self) -> Option<NodeId> {
        let (id, promised) = (self.table.next_id(), self.promised());
        let base = if mem::take(&mut self.forked) { fresh_origin() } else { self.next_stamp() };
        self.reserved_until = base.wrapping_add(promised as u64);
        self.room = 0;
        self.sealed += self.open.entries.len();
        let Some((head, entry)) = self.open.entries.take_least() else {
            self.open.base = base;
            return None;
        };
        let node = Some(self.forest.insert(Head { entry, run: id }));
        let run = mem::replace(&mut self.open, Run { base, ..Run::default() });
        self.table.push(Run { node, head, ..run });
        self.table[id].note_next();
        self.note_sealed(id);
        node
    }

    #[inline]
    pub(crate) fn take_open(&mut self, slot: usize) -> (K, V) {
        let entry = self.open.entries.take(slot);
        self.note_open_shrank();
        entry
    }

    #[inline]
    pub(crate) fn take_open_least(&mut self) -> Option<(K, V)> {
        let (_, entry) = self.open.entries.take_least()?;
        self.note_open_shrank();
        Some(entry)
    }

    #[inline]
    fn note_open_shrank(&mut self) {
        if self.open.entries.len() == 0 {
            self.restart_open();
        } else {
            self.open.entries.trim();
        }
    }

    /// Drops what the open run holds, and uses its slots again under new stamps.
    #[inline]
    pub(crate) fn restart_open(&mut self) {
        (self.open.base, self.open.oldest) = (self.next_stamp(), 0);
        self.open.entries.clear();
    }

    #[inline]
    pub(crate) fn take_behind(&mut self, id: RunId, slot: usize) -> (K, V) {
        let run = &mut self.table[id];
        let (entry, is_sparse) = (run.entries.take(slot), run.is_sparse());
        self.note_shrank(id, is_sparse);
        entry
    }

    /// Takes a head and puts the next entry of its run in its place, unless it is the only one.
    /// Also returns how many entries are left behind that.
    #[inline(always)]
    pub(crate) fn advance(&mut self, node: NodeId) -> Option<((K, V), usize)> {
        let Head { entry, run: id } = &mut self.forest[node];
        let (id, run) = (*id, &mut self.table[*id]);
        let next;
        (run.head, next) = run.entries.take_least()?;
        let (entry, behind) = (mem::replace(entry, next), run.entries.len());
        let is_sparse = run.is_sparse();
        self.note_shrank(id, is_sparse);
        Some((entry, behind))
    }

    /// Removes the run of a node that is in no tree, and returns its head and the rest.
    pub(crate) fn remove_run(&mut self, node: NodeId) -> ((K, V), Entries<K, V>) {
        let Head { entry, run: id } = self.forest.take(node);
        self.stop_lingering(id);
        let run = self.table.remove(id);
        self.sealed -= run.len();
        (entry, run.entries)
    }

    /// The oldest entry. It remembers how many vacant slots it passed.
    pub(crate) fn seek_oldest(&mut self) -> Option<Place> {
        let (handle, ..) = crate::Iter::new(self).next()?;
        let run = self.table.oldest.map_or(&mut self.open, |id| &mut self.table[id]);
        run.oldest = run.slot_of(handle.stamp)? as u8;
        self.find(handle)
    }
}
