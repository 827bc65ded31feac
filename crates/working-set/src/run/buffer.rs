//! The bytes that a run has beside its slots. One allocation serves three parts, since a pointer
//! for each would make every run longer:
//!
//! ```text
//! | stamps: stamps.rs | tournament: loose.rs | room for the list: list.rs |
//! ```
//!
//! The last two have two bytes a slot between them, so the list seldom reaches an end of its room.

use alloc::boxed::Box;
use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::ops::Range;

use super::loose::{Node, nodes_for};

#[derive(Clone)]
pub(crate) struct Buffer {
    /// Unlike a bare box this can be a constant, and a `Vec` would make each run a word longer.
    bytes: Option<Box<[u8]>>,
    /// Where the list lies in the bytes.
    pub(super) list: Range<u16>,
    /// The first byte that the list may use.
    floor: u16,
    pub(super) stamp_room: u8,
    /// How many of the first slots have their stamps written out.
    pub(super) stamped: u8,
}

impl Buffer {
    pub(super) const fn new() -> Self {
        Self { bytes: None, list: 0..0, floor: 0, stamp_room: 0, stamped: 0 }
    }

    /// The bytes that [`try_new`](Self::try_new) allocates.
    pub(super) fn size_for(slots: usize, stamps: usize) -> usize {
        2 * slots + size_of::<u64>() * stamps
    }

    pub(super) fn try_new(slots: usize, stamps: usize) -> Result<Self, TryReserveError> {
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(Self::size_for(slots, stamps))?;
        bytes.resize(Self::size_for(slots, stamps), 0);
        let bytes = Some(bytes.into_boxed_slice());
        let floor = (size_of::<u64>() * stamps + size_of::<Node>() * nodes_for(slots)) as u16;
        let mut buffer = Self { bytes, floor, stamp_room: stamps as u8, ..Self::new() };
        buffer.clear_list();
        Ok(buffer)
    }

    pub(super) fn size(&self) -> usize {
        self.bytes().len()
    }

    /// The slots that it was made for. A clone may have fewer.
    pub(crate) fn capacity(&self) -> usize {
        (self.size() - self.stamp_bytes()) / 2
    }

    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        self.bytes.as_deref().unwrap_or_default()
    }

    #[inline]
    pub(super) fn bytes_mut(&mut self) -> &mut [u8] {
        self.bytes.as_deref_mut().unwrap_or_default()
    }

    fn stamp_bytes(&self) -> usize {
        size_of::<u64>() * usize::from(self.stamp_room)
    }

    pub(super) fn floor(&self) -> usize {
        self.floor.into()
    }

    /// Those that are written out.
    #[inline]
    pub(super) fn stamps(&self) -> &[[u8; 8]] {
        &self.bytes().as_chunks().0[..self.stamped.into()]
    }

    pub(super) fn write_stamp(&mut self, slot: usize, stamp: u64) {
        debug_assert!(slot < self.stamp_room.into());
        self.bytes_mut().as_chunks_mut().0[slot] = stamp.to_ne_bytes();
    }

    #[inline]
    pub(super) fn tournament(&mut self) -> &mut [Node] {
        let part = self.stamp_bytes()..self.floor();
        self.bytes_mut()[part].as_chunks_mut().0
    }
}
