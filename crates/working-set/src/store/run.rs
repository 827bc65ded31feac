//! A run: entries pushed one after another, which share one node of the trees.

use core::num::NonZeroU32;

use super::Entries;
use crate::Handle;
use crate::roots::NodeId;

/// A place in the [`Table`](super::table::Table). Places are reused; stamps tell their runs apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RunId(NonZeroU32);

impl RunId {
    pub(crate) const fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// The item of a tree node: the least entry of a sealed run, so that a match reads no run.
#[derive(Clone)]
pub(crate) struct Head<K, V> {
    pub(crate) entry: (K, V),
    pub(crate) run: RunId,
}

#[derive(Clone)]
pub(crate) struct Run<K, V> {
    /// All entries but the head.
    pub(crate) entries: Entries<K, V>,
    /// The stamp of arrival position 0.
    pub(crate) base: u64,
    /// Where the head is; `None` for the open run, and for a vacant place in the table.
    pub(crate) node: Option<NodeId>,
    /// The vacant slot that the head came from.
    pub(crate) head: u8,
    /// No slot below this one is in use.
    pub(crate) oldest: u8,
    /// When `entries` has shrunk to this length, its storage is due to be given back.
    pub(crate) sparse_at: u8,
    /// A guess at the slot of the next head. Only speed depends on it: see `warm.rs`.
    pub(crate) hint: u8,
    pub(crate) older: Option<RunId>,
    pub(crate) newer: Option<RunId>,
}

const _: () = assert!(size_of::<Run<u64, u64>>() <= 80);

impl<K, V> Default for Run<K, V> {
    fn default() -> Self {
        let entries = Entries::default();
        Self {
            entries,
            base: 0,
            node: None,
            head: 0,
            oldest: 0,
            sparse_at: 0,
            hint: 0,
            older: None,
            newer: None,
        }
    }
}

impl<K, V> Run<K, V> {
    /// The slot that was given `stamp`, if any. It may be vacant, or past the end.
    #[inline]
    pub(crate) fn slot_of(&self, stamp: u64) -> Option<usize> {
        let position = u8::try_from(stamp.wrapping_sub(self.base)).ok()?;
        match self.entries.positions() {
            None => Some(usize::from(position)),
            Some(positions) => positions.binary_search(&position).ok(),
        }
    }

    #[inline]
    pub(crate) fn labels(&self, run: RunId) -> Labels<'_> {
        Labels { run, base: self.base, positions: self.entries.positions() }
    }

    /// Whether its storage is due to be given back.
    #[inline]
    pub(crate) fn is_sparse(&self) -> bool {
        self.entries.len() <= usize::from(self.sparse_at)
    }

    /// The number of entries, the head included.
    pub(crate) fn len(&self) -> usize {
        self.entries.len() + usize::from(self.node.is_some())
    }
}

/// All that it takes to turn a run's slots into handles.
#[derive(Clone, Copy)]
pub(crate) struct Labels<'a> {
    pub(crate) run: RunId,
    pub(crate) base: u64,
    pub(crate) positions: Option<&'a [u8]>,
}

impl Labels<'_> {
    #[inline]
    pub(crate) fn handle(self, slot: usize) -> Handle {
        let position = self.positions.map_or(slot, |positions| usize::from(positions[slot]));
        Handle { stamp: self.base.wrapping_add(position as u64), run: self.run }
    }
}
