//! The list of a run: slot numbers in a buffer with room at both ends. It knows nothing of keys.

use alloc::boxed::Box;
use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use super::POSITIONS;
use super::search::{self, position};

/// `bytes[start..end]` is the list. `bytes[..floor]` is, for a packed run, the arrival position of
/// each slot. Above that there are two bytes a slot, so that the list seldom reaches an end.
#[derive(Clone, Default)]
pub(super) struct List {
    bytes: Box<[u8]>,
    start: u16,
    end: u16,
    floor: u16,
    /// Has a bit for each of the last four insertions that was far from the back.
    recent: u8,
}

/// The byte after the end of a list.
pub(super) struct Room<'a> {
    byte: &'a mut u8,
    end: &'a mut u16,
    new_end: u16,
}

impl Room<'_> {
    #[inline]
    pub(super) fn fill(self, slot: u8) {
        (*self.byte, *self.end) = (slot, self.new_end);
    }
}

impl List {
    /// The list of a packed run.
    pub(super) fn packed(positions: &[u8], slots: impl ExactSizeIterator<Item = u8>) -> Self {
        let (floor, len) = (positions.len(), slots.len());
        let mut bytes = Vec::with_capacity(3 * floor);
        bytes.extend_from_slice(positions);
        bytes.extend(slots);
        bytes.resize(3 * floor, 0);
        let (start, end) = (floor as u16, (floor + len) as u16);
        Self { bytes: bytes.into_boxed_slice(), start, end, floor: start, recent: 0 }
    }

    #[inline]
    pub(super) fn is_packed(&self) -> bool {
        self.floor != 0
    }

    /// The arrival position of each slot, rising, if that is not simply its index.
    #[inline]
    pub(super) fn positions(&self) -> Option<&[u8]> {
        self.is_packed().then(|| &self.bytes[..usize::from(self.floor)])
    }

    /// The slot of an arrival position, if it has one. In a run that is not packed, it may be unused.
    #[inline]
    pub(super) fn slot_at(&self, arrival: u8) -> Option<usize> {
        if self.is_packed() { self.packed_slot_at(arrival) } else { Some(usize::from(arrival)) }
    }

    #[inline(never)]
    fn packed_slot_at(&self, arrival: u8) -> Option<usize> {
        position(&self.bytes, usize::from(self.floor), arrival)
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        (self.bytes.len() - usize::from(self.floor)) / 2
    }

    /// Gives the list of a run that is not packed another capacity, which must hold it.
    pub(super) fn try_resize(&mut self, capacity: usize) -> Result<(), TryReserveError> {
        let (mut bytes, start) = (Vec::new(), capacity / 4);
        bytes.try_reserve_exact(2 * capacity)?;
        bytes.resize(2 * capacity, 0);
        let end = start + self.len();
        bytes[start..end].copy_from_slice(self.slots());
        (self.bytes, self.start, self.end) = (bytes.into_boxed_slice(), start as u16, end as u16);
        Ok(())
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        usize::from(self.end - self.start)
    }

    #[inline]
    pub(super) fn slots(&self) -> &[u8] {
        &self.bytes[usize::from(self.start)..usize::from(self.end)]
    }

    #[inline]
    pub(super) fn first(&self) -> Option<u8> {
        (self.start != self.end).then(|| self.bytes[usize::from(self.start)])
    }

    #[inline]
    pub(super) fn last(&self) -> Option<u8> {
        (self.start != self.end).then(|| self.bytes[usize::from(self.end) - 1])
    }

    #[inline]
    pub(super) fn pop_first(&mut self) -> Option<u8> {
        self.first().inspect(|_| self.start += 1)
    }

    /// [`first`](Self::first), for a list that is known not to be empty.
    #[inline]
    pub(super) fn front(&self) -> Option<u8> {
        self.bytes.get(usize::from(self.start)).copied()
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
    pub(super) fn push_first(&mut self, slot: u8) {
        if self.start == self.floor {
            self.recentre();
        }
        self.start -= 1;
        self.bytes[usize::from(self.start)] = slot;
    }

    #[inline(always)]
    pub(super) fn push_last(&mut self, slot: u8) {
        let end = self.end;
        match self.bytes.get_mut(usize::from(end)) {
            Some(byte) => (*byte, self.end) = (slot, end + 1),
            None => self.recentre_and_push_last(slot),
        }
    }

    #[cold]
    fn recentre_and_push_last(&mut self, slot: u8) {
        self.recentre();
        self.bytes[usize::from(self.end)] = slot;
        self.end += 1;
    }

    /// The last slot and the room after it, if there are both.
    #[inline(always)]
    pub(super) fn last_and_room(&mut self) -> Option<(u8, Room<'_>)> {
        let end = usize::from(self.end);
        if self.start < self.end
            && let Some([last, byte]) = self.bytes.get_mut(end - 1..end + 1)
        {
            return Some((*last, Room { byte, new_end: self.end + 1, end: &mut self.end }));
        }
        None
    }

    /// Puts `slot` after those for which `is_before` holds.
    #[inline(always)]
    pub(super) fn insert(&mut self, slot: u8, is_before: impl Fn(u8) -> bool) {
        if usize::from(self.end) >= self.bytes.len() {
            self.recentre();
        }
        let len = self.len();
        let list = (&mut self.bytes[usize::from(self.start)..], len);
        // Keys that arrive nearly in order always end near the back, and random ones seldom.
        let was_last = search::insert(list, slot, self.recent == 0, is_before);
        self.recent = self.recent << 2 | u8::from(!was_last);
        self.end += 1;
    }

    #[inline(never)]
    pub(super) fn remove(&mut self, slot: u8) {
        if self.first() == Some(slot) {
            return self.start += 1;
        }
        let start = usize::from(self.start);
        let at = position(&self.bytes[start..], self.len(), slot).expect("the entry is listed");
        self.bytes.copy_within(start..start + at, start + 1);
        self.start += 1;
    }

    /// It does not branch on what `keep` says, which could not be predicted.
    #[inline]
    pub(super) fn retain(&mut self, keep: impl Fn(u8) -> bool) {
        let (mut kept, mut len) = ([0; POSITIONS], 0_u8);
        for &slot in self.slots() {
            kept[usize::from(len)] = slot;
            len = len.wrapping_add(u8::from(keep(slot)));
        }
        let kept = &kept[..usize::from(len)];
        self.bytes[usize::from(self.start)..][..kept.len()].copy_from_slice(kept);
        self.end = self.start + u16::from(len);
    }

    /// Empties the list, and leaves most of the room at its end.
    #[inline]
    pub(super) fn clear(&mut self) {
        self.start = self.floor + (self.bytes.len() / 8) as u16;
        self.end = self.start;
    }

    #[cold]
    fn recentre(&mut self) {
        let (floor, len) = (usize::from(self.floor), self.len());
        let start = floor + (self.bytes.len() - floor - len) / 2;
        self.bytes.copy_within(usize::from(self.start)..usize::from(self.end), start);
        (self.start, self.end) = (start as u16, (start + len) as u16);
    }
}
