//! From slots to stamps and back.
//!
//! A slot's stamp is `base` plus its number. Packing moves entries to lower slots, so the first
//! `stamped` slots have their stamps written out. Stamps wrap, and those of one run may lie any
//! distance apart, so they are compared by their *age*: how far they lie behind the next stamp.

use super::Shape;
use crate::handle::{Handle, RunId};

impl Shape {
    pub(crate) fn next_stamp(&self) -> u64 {
        self.base.wrapping_add(self.used.into())
    }

    fn age(&self, stamp: u64) -> u64 {
        self.next_stamp().wrapping_sub(stamp)
    }

    #[inline]
    pub(crate) fn stamp(&self, slot: usize) -> u64 {
        if slot < self.list.stamped.into() {
            u64::from_ne_bytes(self.list.stamps()[slot])
        } else {
            self.base.wrapping_add(slot as u64)
        }
    }

    #[inline]
    pub(crate) fn handle(&self, run: RunId, slot: usize) -> Handle {
        Handle { stamp: self.stamp(slot), run }
    }

    /// The slot of `stamp` if its own is not written out. It may be vacant, or far past the end.
    #[inline]
    pub(crate) fn slot_by_offset(&self, stamp: u64) -> Option<usize> {
        let slot = usize::try_from(stamp.wrapping_sub(self.base)).ok();
        slot.filter(|&slot| slot >= self.list.stamped.into())
    }

    #[inline]
    fn direct_slot_of(&self, stamp: u64) -> Option<usize> {
        self.slot_by_offset(stamp).filter(|&slot| slot < self.used())
    }

    /// The slot that was given `stamp`, if any. It may be vacant.
    #[inline]
    pub(crate) fn slot_of(&self, stamp: u64) -> Option<usize> {
        self.direct_slot_of(stamp).or_else(|| self.written_slot_of(stamp))
    }

    fn written_slot_of(&self, stamp: u64) -> Option<usize> {
        let slot = self.written_before(stamp);
        (*self.list.stamps().get(slot)? == stamp.to_ne_bytes()).then_some(slot)
    }

    fn written_before(&self, stamp: u64) -> usize {
        let age = self.age(stamp);
        self.list.stamps().partition_point(|&own| self.age(u64::from_ne_bytes(own)) > age)
    }

    /// The first slot that is not older than `stamp`, which must not be newer than the next stamp.
    /// One from before the queue was cloned is far from the run's, and so counts as older.
    pub(crate) fn first_since(&self, stamp: u64) -> usize {
        if stamp == self.next_stamp() {
            return self.used();
        }
        self.direct_slot_of(stamp).unwrap_or_else(|| self.written_before(stamp))
    }

    /// Whether the stamps would still rise if the next one were `stamp`.
    pub(crate) fn can_go_on_at(&self, stamp: u64) -> bool {
        self.used == 0 || !(1..=self.age(self.stamp(0))).contains(&self.age(stamp))
    }

    /// Gives the slots new stamps, from `base` on. Handles to their entries end.
    pub(crate) fn restamp(&mut self, base: u64) {
        (self.base, self.list.stamped) = (base, 0);
    }
}
