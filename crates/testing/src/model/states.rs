//! What the bits of its handles show of a queue's runs, so that a test can prove where it has been.

use std::mem;

use timefinger_working_set::Handle;

use super::Side;
use super::expected::ALWAYS;

/// The place of an entry's run in the table, from 1.
pub(super) fn place_of(handle: Handle) -> usize {
    (handle.to_bits() >> 64) as usize
}

impl Side {
    fn handles(&self) -> impl Iterator<Item = Handle> {
        self.model.oldest_first(ALWAYS).map(|entry| entry.handle)
    }

    pub(crate) fn runs(&self) -> usize {
        let mut last = 0;
        self.handles().map(place_of).filter(|&it| mem::replace(&mut last, it) != it).count()
    }

    /// How far each entry's stamp lies beyond that of the one before.
    pub(crate) fn gaps(&self) -> impl Iterator<Item = u64> {
        let stamps = || self.handles().map(|handle| handle.to_bits() as u64);
        stamps().zip(stamps().skip(1)).map(|(older, newer)| newer.wrapping_sub(older))
    }

    /// Whether each finger has an entry on either side.
    pub(crate) fn fingers_lie_inside(&self) -> bool {
        let is_held = |ages| self.model.oldest_first(ages).next().is_some();
        self.model.fingers.iter().all(|&(_, age)| is_held(0..age) && is_held(age..ALWAYS.end))
    }
}
