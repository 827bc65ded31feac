//! Adding an entry to a run, and listing one that is loose.
//!
//! The `push` methods fill the next slot, which must be within the capacity.

use core::mem;

use super::{Habit, Keyed, POSITIONS, Run, live_key, precedes};
use crate::roots::Compare;

impl<K, V> Run<K, V> {
    /// Whether so much is loose that the next push is unlikely to gain by being listed.
    #[inline]
    pub(crate) fn is_scattered(&self) -> bool {
        self.loose.len() > self.len() / 4
    }

    /// The greatest listed key, unless a hole comes after it.
    #[inline]
    fn last_listed(&self) -> Option<Keyed<'_, K>> {
        self.key(self.list.last()?)
    }

    /// Lists an entry last if it is seen at once to belong there, and else gives it back.
    #[inline(always)]
    pub(crate) fn try_append(
        &mut self,
        entry: (K, V),
        order: &impl Compare<K>,
    ) -> Result<(), (K, V)> {
        let Some((last, room)) = self.list.last_and_room() else { return Err(entry) };
        let last = self.slots.get(usize::from(last)).and_then(Option::as_ref);
        if !last.is_some_and(|last| order.compare(&last.0, &entry.0).is_le()) {
            return Err(entry);
        }
        let slot = self.slots.len() as u8;
        self.slots.push(Some(entry));
        self.len += 1;
        room.fill(slot);
        Ok(())
    }

    #[inline]
    fn fill(&mut self, entry: (K, V)) -> u8 {
        let slot = self.slots.len() as u8;
        self.slots.push(Some(entry));
        self.len += 1;
        slot
    }

    /// Gives the next slot to the head of an empty run.
    #[inline]
    pub(crate) fn push_only(&mut self) {
        self.head = self.slots.len() as u8;
        self.slots.push(None);
    }

    /// Gives the next slot to a new head, and lists the old one first.
    #[inline]
    pub(crate) fn push_head(&mut self, old: (K, V)) {
        let slot = mem::replace(&mut self.head, self.slots.len() as u8);
        self.slots.push(None);
        self.slots[usize::from(slot)] = Some(old);
        self.len += 1;
        self.list.push_first(slot);
    }

    #[inline]
    pub(crate) fn push_loose(&mut self, entry: (K, V)) {
        let slot = self.fill(entry);
        self.loose.insert(slot);
    }

    /// Adds an entry that comes after the head, and that [`try_append`](Self::try_append) gave back.
    /// If it is out of order it is listed, or with `lazy` left loose.
    #[inline(always)]
    pub(crate) fn push_behind(&mut self, entry: (K, V), lazy: bool, order: &impl Compare<K>) {
        if lazy || self.has_holes() {
            return self.push_untidy(entry, lazy, order);
        }
        self.push_listed(entry, order);
    }

    #[inline(never)]
    fn push_untidy(&mut self, entry: (K, V), lazy: bool, order: &impl Compare<K>) {
        if self.last_listed().is_none() {
            self.trim_last();
            if self.last_listed().is_none_or(|(last, _)| order.compare(last, &entry.0).is_le()) {
                let slot = self.fill(entry);
                return self.list.push_last(slot);
            }
        }
        if lazy {
            return self.push_loose(entry);
        }
        self.keep_tidy();
        self.push_listed(entry, order);
    }

    #[inline(always)]
    fn push_listed(&mut self, entry: (K, V), order: &impl Compare<K>) {
        let slots = self.slots.as_slice();
        let is_before = |other| order.compare(live_key(slots, other).0, &entry.0).is_le();
        self.list.insert(slots.len() as u8, is_before);
        self.fill(entry);
    }

    #[inline]
    fn trim_last(&mut self) {
        while self.list.len() > 0 && self.last_listed().is_none() {
            self.list.drop_last();
        }
    }

    /// Takes the holes out of the list.
    #[inline(never)]
    pub(super) fn sweep(&mut self) {
        match self.slots.first_chunk::<POSITIONS>() {
            // The usual case, in which no index needs checking.
            Some(slots) => self.list.retain(|slot| slots[usize::from(slot)].is_some()),
            None => self.list.retain(|slot| self.slots[usize::from(slot)].is_some()),
        }
    }

    /// Readies the list for a search. One search does not pay for a sweep, so there is no second.
    #[inline]
    pub(super) fn keep_tidy(&mut self) {
        if self.has_holes() {
            self.sweep();
            self.tidy = true;
        }
    }

    /// Whether `keyed` comes after the last listed entry, which is no hole.
    #[inline(always)]
    pub(super) fn comes_last(&self, keyed: Keyed<'_, K>, order: &impl Compare<K>) -> bool {
        self.last_listed().is_some_and(|last| precedes(last, keyed, order))
    }

    /// Moves a loose entry into a list without holes.
    #[inline(always)]
    pub(super) fn list_loose(&mut self, slot: u8, order: &impl Compare<K>) {
        if self.comes_last(self.live_key(slot), order) {
            self.list.push_last(slot);
        } else {
            let slots = self.slots.as_slice();
            let keyed = live_key(slots, slot);
            self.list.insert(slot, |other| precedes(live_key(slots, other), keyed, order));
        }
        self.loose.remove(slot);
    }

    /// Hears that the key in `slot` changed, and returns whether the entry is loose. If not, it
    /// must be [relisted](Self::relist).
    #[inline(always)]
    pub(crate) fn note_if_loose(
        &mut self,
        slot: u8,
        habit: &Habit,
        order: &impl Compare<K>,
    ) -> bool {
        let is_loose = self.loose.contains(slot);
        if is_loose {
            self.loosen(slot, habit, order);
        }
        is_loose
    }

    #[inline(always)]
    fn loosen(&mut self, slot: u8, habit: &Habit, order: &impl Compare<K>) {
        self.loose.note_new_key(slot, habit.is_scanning().then_some((&self.slots, order)));
    }

    /// Moves a listed entry to the place for its new key, or with `lazy` makes it loose.
    #[inline]
    pub(crate) fn relist(&mut self, slot: u8, lazy: bool, habit: &Habit, order: &impl Compare<K>) {
        self.list.remove(slot);
        if lazy {
            return self.loosen(slot, habit, order);
        }
        self.loose.insert(slot);
        self.keep_tidy();
        self.list_loose(slot, order);
    }

    /// The greatest key behind the head, if that is known without a comparison.
    pub(crate) fn greatest(&mut self) -> Option<&K> {
        self.trim_last();
        self.last_listed().filter(|_| !self.has_loose()).map(|(key, _)| key)
    }
}
