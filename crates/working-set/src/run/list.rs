//! The list of a run: slot numbers in a buffer with room at both ends. It knows nothing of keys.

use alloc::boxed::Box;
use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::ops::Range;

use super::MAX_SLOTS;
use super::search::{BLOCK, position, shift_in};
use crate::present;

/// `bytes[start..end]` is the list. It has two bytes a slot to move in, so that it seldom reaches an
/// end. Before those lies room for the stamps of a packed run, which would otherwise need a pointer
/// in every run.
#[derive(Clone)]
pub(super) struct List {
    /// Unlike a bare box this can be a constant, and a `Vec` would make each run a word longer.
    bytes: Option<Box<[u8]>>,
    start: u16,
    end: u16,
    stamp_room: u8,
    /// How many of the first slots have their stamps written out: see `stamps.rs`.
    pub(super) stamped: u8,
    /// The list is not written out, since the run is *ascending*: see `shape.rs`.
    pub(super) is_implied: bool,
    /// Has a bit for each of the last four insertions that was far from the back.
    recent: u8,
}

impl List {
    pub(super) const fn new() -> Self {
        let (bytes, is_implied) = (None, true);
        Self { bytes, start: 0, end: 0, stamp_room: 0, stamped: 0, is_implied, recent: 0 }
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
        let mut list = Self { bytes, stamp_room: stamps as u8, ..Self::new() };
        list.clear();
        Ok(list)
    }

    #[inline]
    pub(super) fn size(&self) -> usize {
        self.bytes.as_ref().map_or(0, |bytes| bytes.len())
    }

    /// The slots that it was made for.
    pub(super) fn capacity(&self) -> usize {
        (self.size() - self.floor()) / 2
    }

    #[inline]
    fn bytes(&self) -> &[u8] {
        present(self.bytes.as_deref())
    }

    #[inline]
    fn bytes_mut(&mut self) -> &mut [u8] {
        present(self.bytes.as_deref_mut())
    }

    #[inline]
    fn range(&self) -> Range<usize> {
        self.start.into()..self.end.into()
    }

    #[inline]
    pub(super) fn stamp_room(&self) -> usize {
        self.stamp_room.into()
    }

    /// The first byte that the list may use.
    #[inline]
    fn floor(&self) -> usize {
        size_of::<u64>() * self.stamp_room()
    }

    /// Those that are written out.
    #[inline]
    pub(super) fn stamps(&self) -> &[[u8; 8]] {
        if self.stamped == 0 { &[] } else { &self.bytes().as_chunks().0[..self.stamped.into()] }
    }

    /// Makes the first `stamped` count as written out, for the caller to write.
    #[inline]
    pub(super) fn stamps_mut(&mut self, stamped: usize) -> &mut [[u8; 8]] {
        debug_assert!(stamped <= self.stamp_room());
        self.stamped = stamped as u8;
        if stamped == 0 { &mut [] } else { &mut self.bytes_mut().as_chunks_mut().0[..stamped] }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        usize::from(self.end - self.start)
    }

    #[inline]
    pub(super) fn slots(&self) -> &[u8] {
        if self.start == self.end { &[] } else { present(self.bytes().get(self.range())) }
    }

    /// [`first`](Self::first), for a list that is known not to be empty.
    #[inline]
    pub(super) fn front(&self) -> usize {
        usize::from(*present(self.bytes().get(self.range().start)))
    }

    #[inline]
    pub(super) fn first(&self) -> Option<usize> {
        (self.start != self.end).then(|| self.front())
    }

    #[inline]
    pub(super) fn last(&self) -> Option<usize> {
        let last = || *present(self.bytes().get(self.range().end.wrapping_sub(1)));
        (self.start != self.end).then(|| last().into())
    }

    #[inline]
    pub(super) fn drop_first(&mut self) {
        self.start += 1;
    }

    #[inline]
    pub(super) fn drop_last(&mut self) {
        self.end -= 1;
    }

    #[inline]
    pub(super) fn push_first(&mut self, slot: usize) {
        if self.range().start == self.floor() {
            self.recentre();
        }
        self.start -= 1;
        let start = self.range().start;
        self.bytes_mut()[start] = slot as u8;
    }

    #[inline]
    pub(super) fn push_last(&mut self, slot: usize) {
        let end = self.end;
        match self.bytes_mut().get_mut(usize::from(end)) {
            Some(byte) => (*byte, self.end) = (slot as u8, end + 1),
            None => self.recentre_and_push_last(slot),
        }
    }

    #[cold]
    fn recentre_and_push_last(&mut self, slot: usize) {
        self.recentre();
        self.push_last(slot);
    }

    /// Whether the latest insertions were all in the last block. Keys that arrive nearly in order
    /// always end there, and random ones seldom.
    #[inline]
    pub(super) fn expects_last(&self) -> bool {
        self.recent == 0
    }

    /// Puts `slot` at the index that `search` finds among the slots.
    #[inline(always)]
    pub(super) fn insert(&mut self, slot: usize, search: impl FnOnce(&[u8]) -> usize) {
        if self.range().end >= self.bytes().len() {
            self.recentre();
        }
        let (start, len) = (self.range().start, self.len());
        let bytes = present(present(self.bytes.as_deref_mut()).get_mut(start..));
        let at = search(present(bytes.get(..len)));
        self.recent = self.recent << 2 | u8::from(len - at >= BLOCK);
        // Moving the whole length costs less than a branch on how much must move.
        shift_in(
            present(bytes.get_mut(at..)),
            slot as u8,
            if self.recent == 0 { BLOCK } else { len },
        );
        self.end += 1;
    }

    pub(super) fn remove(&mut self, slot: usize) {
        let (start, len) = (self.range().start, self.len());
        let bytes = &mut self.bytes_mut()[start..];
        bytes.copy_within(..present(position(bytes, len, slot as u8)), 1);
        self.start += 1;
    }

    /// Gives each slot the number that `renumber` does, or drops it if that says to. It does not
    /// branch on the answer, which could not be predicted.
    #[inline]
    pub(super) fn retain(&mut self, renumber: impl Fn(u8) -> (u8, bool)) {
        let (mut kept, mut len) = ([0; MAX_SLOTS], 0_u8);
        for &slot in self.slots() {
            let (slot, is_kept) = renumber(slot);
            kept[usize::from(len)] = slot;
            len = len.wrapping_add(is_kept.into());
        }
        self.fill(&kept[..len.into()]);
    }

    /// Takes over the slots of `other`, but not its stamps.
    pub(super) fn copy_from(&mut self, other: &Self) {
        self.fill(other.slots());
        self.is_implied = other.is_implied;
    }

    /// Replaces the slots by no more than there is room for.
    pub(super) fn fill(&mut self, slots: &[u8]) {
        self.end = self.start + slots.len() as u16;
        if !slots.is_empty() {
            let range = self.range();
            self.bytes_mut()[range].copy_from_slice(slots);
        }
    }

    /// Empties the list, and leaves most of the room at its end.
    #[inline]
    pub(super) fn clear(&mut self) {
        self.start = (self.floor() + (self.size() - self.floor()) / 8) as u16;
        self.end = self.start;
    }

    #[cold]
    fn recentre(&mut self) {
        let (floor, len, old) = (self.floor(), self.len(), self.range());
        let start = floor + (self.size() - floor - len) / 2;
        self.bytes_mut().copy_within(old, start);
        (self.start, self.end) = (start as u16, (start + len) as u16);
    }
}
