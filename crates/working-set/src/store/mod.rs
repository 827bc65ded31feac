//! Where the entries live. Ideally this would be a list of runs, oldest first:
//!
//! ```text
//! sealed run, sealed run, .. , open run
//! ```
//!
//! The open run takes the pushes. A sealed run is never empty.
//! `check.rs` verifies:
//!
//! - **Runs**: see `run/mod.rs`.
//! - **Chain**: the sealed runs are chained both ways.
//! - **Length**: it is the sum over the runs.
//!
//! The store knows nothing of brackets or trees. It holds every entry at every comparison, so
//! they can be rebuilt from it after a panic.

mod check;
mod find;
mod heads;
mod open;
mod reserve;
mod sparse;
mod table;
mod take;

use alloc::vec::Vec;

pub(crate) use find::Place;
pub(crate) use heads::Heads;
pub(crate) use table::Table;

use crate::handle::RunId;
use crate::run::{Exits, MAX_SLOTS, Run, Storage};

// What most calls need lies together.
#[repr(C)]
pub(crate) struct Store<K, V, const RUN: usize> {
    /// Its id is the table's next.
    pub(crate) open: Run<K, V>,
    pub(crate) len: usize,
    pub(crate) exits: Exits,
    /// From this many slots of the open run on, a push must first make room.
    room: u16,
    /// The next stamp is not this queue's to give: it is new, or a clone of one that may give it.
    needs_origin: bool,
    pub(crate) table: Table<K, V>,
    /// The pushes before this stamp were promised not to allocate.
    reserved_until: u64,
    /// Storage for whole runs.
    pub(crate) spare: Vec<Storage<K, V>>,
    /// The latest run to become sparse, which keeps its storage for now.
    draining: Option<RunId>,
    /// From this run on, sparse ones may have been sealed by pushes that could not pack them.
    unpacked_from: Option<RunId>,
}

impl<K: Clone, V: Clone, const RUN: usize> Clone for Store<K, V, RUN> {
    fn clone(&self) -> Self {
        let (open, table, spare) = (self.open.clone(), self.table.clone(), Vec::new());
        let mut clone = Self { open, table, spare, ..*self };
        clone.give_up_stamps();
        // The clone has no reservation to excuse them. Without memory they still serve.
        _ = clone.pack_overlooked();
        clone
    }
}

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    pub(crate) const fn new() -> Self {
        const { assert!(1 <= RUN && RUN <= MAX_SLOTS, "RUN must be from 1 to 256") };
        Self {
            open: Run::new(),
            table: Table::new(),
            len: 0,
            exits: Exits::NEW,
            room: 0,
            needs_origin: true,
            reserved_until: 0,
            spare: Vec::new(),
            draining: None,
            unpacked_from: None,
        }
    }

    /// The runs that hold an entry, oldest first.
    pub(crate) fn runs(&self) -> impl Iterator<Item = (RunId, &Run<K, V>)> {
        let ids = core::iter::successors(self.oldest_id(), |&id| self.id_after(id));
        ids.map(|id| (id, &self[id]))
    }
}
