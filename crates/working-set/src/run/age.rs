//! The slots of a run in order of arrival: stamps, and the two ends.

use super::{Labels, POSITIONS, Run};
use crate::handle::RunId;

impl<K, V> Run<K, V> {
    /// The stamp of the next push to a run that is not packed.
    #[inline]
    pub(crate) fn next_stamp(&self) -> u64 {
        self.base.wrapping_add(self.slots.len() as u64)
    }

    #[inline]
    pub(crate) fn labels(&self, run: RunId) -> Labels<'_> {
        Labels { run, base: self.base, positions: self.list.positions() }
    }

    /// The slot that was given `stamp`, if any. It may be vacant, or past the end.
    #[inline]
    pub(crate) fn slot_of(&self, stamp: u64) -> Option<usize> {
        self.list.slot_at(u8::try_from(stamp.wrapping_sub(self.base)).ok()?)
    }

    /// [`slot_of`](Self::slot_of), unless the run is packed.
    #[inline(always)]
    pub(crate) fn unpacked_slot_of(&self, stamp: u64) -> Option<usize> {
        usize::try_from(stamp.wrapping_sub(self.base)).ok().filter(|_| !self.is_packed())
    }

    /// The first slot that is not older than a finger with `stamp`, in a run that was sealed after
    /// the finger was added. A stamp far from the run's is from before a clone, and so is older.
    #[inline]
    pub(crate) fn first_since(&self, stamp: u64) -> usize {
        let position = stamp.wrapping_sub(self.base);
        let position = if position <= POSITIONS as u64 { position as usize } else { 0 };
        let rank = |positions: &[u8]| positions.partition_point(|&it| usize::from(it) < position);
        self.list.positions().map_or(position, rank)
    }

    #[inline]
    fn is_in_use(&self, slot: usize) -> bool {
        self.get(slot).is_some() || slot == self.head_slot()
    }

    /// No slot below this one is in use.
    #[inline]
    pub(crate) fn vacant_below(&self) -> usize {
        usize::from(self.oldest)
    }

    /// The first slot in use from `slot` on, in a run that has a head.
    #[inline]
    pub(crate) fn in_use_from(&self, slot: usize) -> Option<usize> {
        (slot..self.slots.len().max(1)).find(|&slot| self.is_in_use(slot))
    }

    /// The slot of the oldest entry of a run that has a head.
    #[inline]
    pub(crate) fn oldest_slot(&self) -> usize {
        self.in_use_from(self.vacant_below()).unwrap_or(self.head_slot())
    }

    /// The slot of the newest entry of a run that has a head.
    #[inline]
    pub(crate) fn newest_slot(&self) -> usize {
        let mut slot = self.slots.len().saturating_sub(1);
        loop {
            if slot == usize::from(self.gap.1) {
                slot = usize::from(self.gap.0);
            }
            if self.is_in_use(slot) {
                return slot;
            }
            slot -= 1;
        }
    }

    /// [`oldest_slot`](Self::oldest_slot), which the next call need not walk to again.
    #[inline]
    pub(crate) fn seek_oldest(&mut self) -> usize {
        self.oldest = self.oldest_slot() as u8;
        self.vacant_below()
    }

    /// [`newest_slot`](Self::newest_slot), which the next call need not walk to again.
    #[inline]
    pub(crate) fn seek_newest(&mut self) -> usize {
        let slot = self.newest_slot();
        if slot + 1 < self.slots.len() {
            self.gap = (slot as u8, (self.slots.len() - 1) as u8);
        }
        slot
    }
}
