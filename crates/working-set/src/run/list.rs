//! The list of a run: slot numbers in a buffer with room at both ends. It knows nothing of keys.

use alloc::boxed::Box;
use alloc::collections::TryReserveError;
use alloc::vec::Vec;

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

    /// The arrival position of each slot, rising, if that is not simply its index.
    #[inline]
    pub(super) fn positions(&self) -> Option<&[u8]> {
        (self.floor != 0).then(|| &self.bytes[..usize::from(self.floor)])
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

    #[inline]
    pub(super) fn push_last(&mut self, slot: u8) {
        if usize::from(self.end) >= self.bytes.len() {
            self.recentre();
        }
        self.bytes[usize::from(self.end)] = slot;
        self.end += 1;
    }

    /// Puts `slot` last if there is room as it is, and `wanted` accepts the slot before it.
    #[inline(always)]
    pub(super) fn push_last_if(&mut self, slot: u8, wanted: impl FnOnce(u8) -> bool) -> bool {
        let end = usize::from(self.end);
        if self.start < self.end
            && let Some([last, next]) = self.bytes.get_mut(end - 1..end + 1)
            && wanted(*last)
        {
            (*next, self.end) = (slot, self.end + 1);
            return true;
        }
        false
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
        let at = position(self.slots(), slot).expect("an entry that is not loose is listed");
        let start = usize::from(self.start);
        self.bytes.copy_within(start..start + at, start + 1);
        self.start += 1;
    }

    /// It does not branch on what `keep` says, which could not be predicted.
    #[inline]
    pub(super) fn retain(&mut self, keep: impl Fn(u8) -> bool) {
        let slots = &mut self.bytes[usize::from(self.start)..usize::from(self.end)];
        let mut kept = 0;
        for at in 0..slots.len() {
            let slot = slots[at];
            slots[kept] = slot;
            kept += usize::from(keep(slot));
        }
        self.end = self.start + kept as u16;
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
