//! From slots to stamps and back.
//!
//! A slot's stamp is `base` plus its number. Packing moves entries to lower slots, so the first
//! `stamped` slots have their stamps written out. Stamps wrap, and those of one run may lie any
//! distance apart, so they are compared by their *age*: how far they lie behind the next stamp.
//!
//! A small clone goes on in its open run under stamps of its own. Those that it inherited are then
//! far away, and in no order among themselves. The others rise with the slots.

use super::Shape;
use crate::handle::{Handle, RunId};

/// No inherited stamp has an age below this.
const FAR: u64 = 1 << 16;

impl Shape {
    pub(crate) fn next_stamp(&self) -> u64 {
        self.base.wrapping_add(self.used.into())
    }

    fn age(&self, stamp: u64) -> u64 {
        self.next_stamp().wrapping_sub(stamp)
    }

    #[inline]
    pub(crate) fn stamp(&self, slot: usize) -> u64 {
        if slot < self.buffer.stamped.into() {
            u64::from_ne_bytes(self.buffer.stamps()[slot])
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
        slot.filter(|&slot| slot >= self.buffer.stamped.into())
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
        let (slot, bytes) = (self.written_before(stamp), stamp.to_ne_bytes());
        if self.buffer.stamps().get(slot) == Some(&bytes) {
            Some(slot)
        } else if self.age(stamp) < FAR {
            None
        } else {
            self.buffer.stamps().iter().position(|&own| own == bytes)
        }
    }

    fn written_before(&self, stamp: u64) -> usize {
        let age = self.age(stamp);
        self.buffer.stamps().partition_point(|&own| self.age(u64::from_ne_bytes(own)) > age)
    }

    /// The first slot that is not older than a finger's `stamp`, which is not newer than the next.
    /// One from before the queue was cloned is far from the run's, and so counts as older.
    pub(crate) fn first_since(&self, stamp: u64) -> usize {
        if stamp == self.next_stamp() {
            return self.used();
        }
        self.direct_slot_of(stamp).unwrap_or_else(|| self.written_before(stamp))
    }

    /// Gives the slots new stamps, from `base` on. Handles to their entries end.
    pub(crate) fn restamp(&mut self, base: u64) {
        (self.base, self.buffer.stamped) = (base, 0);
    }
}
