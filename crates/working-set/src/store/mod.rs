//! Where the entries live. Ideally this would be a list of runs, oldest first:
//!
//! ```text
//! sealed run, sealed run, .. , open run
//! ```
//!
//! The open run takes the pushes. A sealed run is never empty, and the key of its head sits in a
//! node of the forest. `check.rs` verifies:
//!
//! - **Runs**: see `run/mod.rs`.
//! - **Chain**: runs and nodes name each other, and are chained in order of age.
//! - **Length**: it is the sum over the runs.
//!
//! How the nodes are linked is left to the queue. The store holds every entry at every comparison,
//! so the trees can be rebuilt from it after a panic.

mod check;
pub(crate) mod counted;
mod cursor;
mod find;
mod memory;
mod push;
mod table;
mod take;
mod warm;

use alloc::vec::Vec;

pub(crate) use cursor::Cursor;
pub(crate) use find::Place;
pub(crate) use table::{Sealed, Table};

use self::counted::{Counted, counted};
use crate::handle::{RunId, fresh_origin};
use crate::roots::{Forest, NodeId};
use crate::run::{Habit, POSITIONS, Run};

/// The item of a tree node: the least key of a sealed run, so that a match reads no run.
#[derive(Clone)]
pub(crate) struct Head<K> {
    pub(crate) key: K,
    pub(crate) run: RunId,
}

pub(crate) struct Store<K, V, const RUN: usize> {
    /// Its id is the table's next.
    pub(crate) open: Run<K, V>,
    pub(crate) open_head: Option<(K, V)>,
    /// From this many slots of the open run on, a push must first make room.
    room: usize,
    pub(crate) len: usize,
    habit: Habit,
    pub(crate) forest: Counted<Forest<Head<K>>>,
    pub(crate) table: Table<K, V>,
    /// Empty storage for whole runs.
    spare: Vec<Run<K, V>>,
    /// A sparse run that keeps its storage for now.
    lingering: Option<RunId>,
    /// A sparse run that was sealed by a push that might not allocate.
    overdue: Option<RunId>,
    /// The pushes before this stamp were promised not to allocate.
    reserved_until: u64,
    /// This is a clone, whose open run still has its original's stamps.
    forked: bool,
}

impl<K: Clone, V: Clone, const RUN: usize> Clone for Store<K, V, RUN> {
    fn clone(&self) -> Self {
        Self {
            open: self.open.clone(),
            open_head: self.open_head.clone(),
            room: 0,
            forest: self.forest.clone(),
            table: self.table.clone(),
            spare: Vec::new(),
            reserved_until: self.open.next_stamp(),
            forked: true,
            ..*self
        }
    }
}

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    pub(crate) fn new() -> Self {
        const { assert!(1 <= RUN && RUN <= POSITIONS, "RUN must be from 1 to 256") };
        let base = fresh_origin();
        Self {
            open: Run::new(base),
            open_head: None,
            room: 0,
            len: 0,
            habit: Habit::new(base),
            forest: counted(Forest::new()),
            table: Table::new(),
            spare: Vec::new(),
            lingering: None,
            overdue: None,
            reserved_until: base,
            forked: false,
        }
    }

    /// The nodes, oldest first.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.table.ids().filter_map(|id| self.table[id].node())
    }

    /// The runs that hold an entry, oldest first.
    pub(crate) fn ids(&self) -> impl Iterator<Item = RunId> {
        self.table.ids().chain(self.open_id())
    }

    /// The id of the open run, unless it is empty.
    #[inline]
    pub(crate) fn open_id(&self) -> Option<RunId> {
        self.open_head.as_ref().map(|_| self.table.next_id())
    }

    /// Calls `visit` with each run that holds an entry and with its head, oldest first.
    pub(crate) fn for_each_run(&mut self, mut visit: impl FnMut(&mut Run<K, V>, (&mut K, &mut V))) {
        let mut next = self.oldest_id();
        while let Some(id) = next {
            next = self.id_after(id);
            let (run, head, _) = self.parts_mut(id).expect("the run holds an entry");
            visit(run, head);
        }
    }
}
