//! The list in a run's buffer: slot numbers, with room at both ends. It knows nothing of keys.

use core::ops::Range;

use super::MAX_SLOTS;
use super::buffer::Buffer;
use super::search::shift_in;

impl Buffer {
    fn range(&self) -> Range<usize> {
        self.list.start.into()..self.list.end.into()
    }

    pub(super) fn list_len(&self) -> usize {
        usize::from(self.list.end - self.list.start)
    }

    #[inline]
    pub(super) fn list(&self) -> &[u8] {
        &self.bytes()[self.range()]
    }

    /// [`first`](Self::first), for a list that is known not to be empty.
    #[inline]
    pub(super) fn front(&self) -> usize {
        self.bytes()[self.range().start].into()
    }

    #[inline]
    pub(super) fn first(&self) -> Option<usize> {
        (!self.list.is_empty()).then(|| self.front())
    }

    #[inline]
    pub(super) fn last(&self) -> Option<usize> {
        (!self.list.is_empty()).then(|| self.bytes()[self.range().end - 1].into())
    }

    pub(super) fn drop_first(&mut self) {
        self.list.start += 1;
    }

    pub(super) fn drop_last(&mut self) {
        self.list.end -= 1;
    }

    #[inline]
    pub(super) fn push_first(&mut self, slot: usize) {
        if self.range().start == self.floor() {
            self.recentre();
        }
        self.list.start -= 1;
        let start = self.range().start;
        self.bytes_mut()[start] = slot as u8;
    }

    #[inline]
    pub(super) fn push_last(&mut self, slot: usize) {
        if self.range().end >= self.size() {
            self.recentre();
        }
        let end = self.range().end;
        self.bytes_mut()[end] = slot as u8;
        self.list.end += 1;
    }

    /// Puts `slot` at the index that `search` finds in the list. That also says how many to move.
    #[inline]
    pub(super) fn insert(&mut self, slot: usize, search: impl FnOnce(&[u8]) -> (usize, usize)) {
        if self.range().end >= self.size() {
            self.recentre();
        }
        let (start, len) = (self.range().start, self.list_len());
        let bytes = &mut self.bytes_mut()[start..];
        let (at, moved) = search(&bytes[..len]);
        shift_in(&mut bytes[at..], slot as u8, moved);
        self.list.end += 1;
    }

    pub(super) fn move_first_to(&mut self, at: usize) {
        let (start, first) = (self.range().start, self.front() as u8);
        let bytes = &mut self.bytes_mut()[start..=start + at];
        bytes.copy_within(1.., 0);
        bytes[at] = first;
    }

    pub(super) fn unlist(&mut self, slot: usize) {
        let at = self.list().iter().position(|&own| own == slot as u8);
        let (at, start) = (at.expect("a listed entry is in the list"), self.range().start);
        self.bytes_mut()[start..].copy_within(..at, 1);
        self.drop_first();
    }

    /// Gives each slot the number that `renumber` does, or drops it if that says to. It does not
    /// branch on the answer, which could not be predicted.
    pub(super) fn relist(&mut self, renumber: impl Fn(u8) -> (u8, bool)) {
        let (mut kept, mut len) = ([0; MAX_SLOTS], 0_u8);
        for &slot in self.list() {
            let (slot, is_kept) = renumber(slot);
            kept[usize::from(len)] = slot;
            len = len.wrapping_add(is_kept.into());
        }
        self.set_list(&kept[..len.into()]);
    }

    /// Replaces the list by no more than there is room for.
    pub(super) fn set_list(&mut self, slots: &[u8]) {
        self.list.end = self.list.start + slots.len() as u16;
        let range = self.range();
        self.bytes_mut()[range].copy_from_slice(slots);
    }

    /// Leaves most of the room at its end.
    pub(super) fn clear_list(&mut self) {
        let start = (self.floor() + (self.size() - self.floor()) / 8) as u16;
        self.list = start..start;
    }

    #[cold]
    fn recentre(&mut self) {
        let (floor, len, old) = (self.floor(), self.list_len(), self.range());
        let start = floor + (self.size() - floor - len) / 2;
        self.bytes_mut().copy_within(old, start);
        self.list = start as u16..(start + len) as u16;
    }
}
