//! The list of a run: slot numbers in a buffer with room at both ends. It knows nothing of keys.

use alloc::boxed::Box;
use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::ops::Range;

use super::MAX_SLOTS;
use super::search::shift_in;
use crate::present;

/// `bytes[start..end]` is the list. It has two bytes a slot to move in, so that it seldom reaches an
/// end. Before those lies room for the stamps of a packed run, which would otherwise need a pointer
/// in every run.
#[derive(Clone)]
pub(crate) struct List {
    /// Unlike a bare box this can be a constant, and a `Vec` would make each run a word longer.
    bytes: Option<Box<[u8]>>,
    start: u16,
    end: u16,
    pub(super) stamp_room: u8,
    /// How many of the first slots have their stamps written out: see `stamps.rs`.
    pub(super) stamped: u8,
    /// The list is not written out, since the run is *ascending*: see `shape.rs`.
    pub(super) is_implied: bool,
    /// The remembered minima cover the slots up to this one: see `loose.rs`.
    pub(super) scanned: u8,
}

impl List {
    pub(super) const fn new() -> Self {
        let (bytes, is_implied) = (None, true);
        Self { bytes, start: 0, end: 0, stamp_room: 0, stamped: 0, is_implied, scanned: 0 }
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

    pub(super) fn size(&self) -> usize {
        self.bytes.as_ref().map_or(0, |bytes| bytes.len())
    }

    /// The slots that it was made for. A clone may have fewer.
    pub(crate) fn capacity(&self) -> usize {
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

    fn range(&self) -> Range<usize> {
        self.start.into()..self.end.into()
    }

    /// The first byte that the list may use.
    fn floor(&self) -> usize {
        size_of::<u64>() * usize::from(self.stamp_room)
    }

    /// Those that are written out.
    #[inline]
    pub(super) fn stamps(&self) -> &[[u8; 8]] {
        if self.stamped == 0 { &[] } else { &self.bytes().as_chunks().0[..self.stamped.into()] }
    }

    pub(super) fn write_stamp(&mut self, slot: usize, stamp: u64) {
        debug_assert!(slot < self.stamp_room.into());
        *present(self.bytes_mut().as_chunks_mut().0.get_mut(slot)) = stamp.to_ne_bytes();
    }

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
    pub(crate) fn first(&self) -> Option<usize> {
        (self.start != self.end).then(|| self.front())
    }

    #[inline]
    pub(super) fn last(&self) -> Option<usize> {
        let last = || *present(self.bytes().get(self.range().end.wrapping_sub(1)));
        (self.start != self.end).then(|| last().into())
    }

    pub(super) fn drop_first(&mut self) {
        self.start += 1;
    }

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

    /// Puts `slot` at the index that `search` finds among the slots.
    #[inline(always)]
    pub(super) fn insert(&mut self, slot: usize, search: impl FnOnce(&[u8]) -> (usize, usize)) {
        if self.range().end >= self.bytes().len() {
            self.recentre();
        }
        let (start, len) = (self.range().start, self.len());
        let bytes = present(present(self.bytes.as_deref_mut()).get_mut(start..));
        let (at, moved) = search(present(bytes.get(..len)));
        shift_in(present(bytes.get_mut(at..)), slot as u8, moved);
        self.end += 1;
    }

    pub(super) fn move_first_to(&mut self, at: usize) {
        let (start, first) = (self.range().start, self.front() as u8);
        let bytes = present(self.bytes_mut().get_mut(start..=start + at));
        bytes.copy_within(1.., 0);
        bytes[at] = first;
    }

    pub(super) fn remove(&mut self, slot: usize) -> Option<()> {
        let (start, len) = (self.range().start, self.len());
        let bytes = &mut self.bytes_mut()[start..];
        bytes.copy_within(..bytes[..len].iter().position(|&own| own == slot as u8)?, 1);
        self.start += 1;
        Some(())
    }

    /// Gives each slot the number that `renumber` does, or drops it if that says to. It does not
    /// branch on the answer, which could not be predicted.
    pub(super) fn retain(&mut self, renumber: impl Fn(u8) -> (u8, bool)) {
        let (mut kept, mut len) = ([0; MAX_SLOTS], 0_u8);
        for &slot in self.slots() {
            let (slot, is_kept) = renumber(slot);
            kept[usize::from(len)] = slot;
            len = len.wrapping_add(is_kept.into());
        }
        self.fill(&kept[..len.into()]);
    }

    /// Takes over all of `other` but the stamps themselves.
    pub(super) fn copy_from(&mut self, other: &Self) {
        self.fill(other.slots());
        (self.is_implied, self.stamped) = (other.is_implied, other.stamped);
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
