//! Taking entries out of a run without a comparison.
//!
//! Most removals are *plain*: they call no function, and can be inlined anywhere.

use core::mem;

use super::{Run, Slot};

/// `Option::take`, but compiled without a copy of the slot on the stack.
#[inline(always)]
pub(super) fn take_entry<K, V>(slot: &mut Slot<K, V>) -> Option<(K, V)> {
    slot.as_ref()?;
    mem::replace(slot, const { None })
}

impl<K, V> Run<K, V> {
    /// Takes the entry out of `slot`, unless that is vacant or the head's.
    #[inline]
    pub(crate) fn take(&mut self, slot: usize) -> Option<(K, V)> {
        let (entry, was_loose) = self.vacate(slot)?;
        if self.tidy && !was_loose {
            self.list.remove(slot as u8);
        }
        Some(entry)
    }

    /// [`take`](Self::take), unless the run would become sparse or may get no hole.
    #[inline(always)]
    pub(crate) fn take_plainly(&mut self, slot: usize) -> Option<(K, V)> {
        if self.len <= self.sparse_below || self.tidy {
            return None;
        }
        self.vacate(slot).map(|(entry, _)| entry)
    }

    /// Also returns whether the entry was loose.
    #[inline(always)]
    fn vacate(&mut self, slot: usize) -> Option<((K, V), bool)> {
        let entry = take_entry(self.slots.get_mut(slot)?)?;
        self.len -= 1;
        Some((entry, self.has_loose() && self.loose.remove(slot as u8)))
    }

    /// [`take_least`](Self::take_least) where none is loose, unless the run would become sparse or
    /// its list starts with a hole.
    #[inline(always)]
    pub(crate) fn take_first(&mut self) -> Option<(K, V)> {
        if self.len <= self.sparse_below {
            return None;
        }
        let slot = self.list.front()?;
        let entry = take_entry(self.slots.get_mut(usize::from(slot))?)?;
        self.list.drop_first();
        (self.head, self.len) = (slot, self.len - 1);
        Some(entry)
    }
}
