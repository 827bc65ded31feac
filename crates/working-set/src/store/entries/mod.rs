//! The entries of one run, and their sorted order.
//!
//! Entries stay in the slot where they arrived, and `bytes[start..end]` lists slots by key, ties by
//! slot. [`Entries::check`] verifies that every entry is listed once, in that order. Taking an
//! entry leaves its byte behind as a *hole*, which searches and pops step over.
//!
//! Each method compares first and changes things after, so a panicking comparison changes nothing.

mod pack;
mod search;

use alloc::boxed::Box;
use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::mem;

use self::search::{partition, position, shift_up};
use crate::{Compare, Violation};

pub(crate) type Slot<K, V> = Option<(K, V)>;

#[derive(Clone)]
pub(crate) struct Entries<K, V> {
    slots: Vec<Slot<K, V>>,
    /// Two bytes a slot. The first half is for the order. The second is slack for shifting it or,
    /// if `packed`, holds each slot's arrival position.
    bytes: Box<[u8]>,
    start: u16,
    end: u16,
    holes: u16,
    packed: bool,
}

/// Whether key `a` in slot `a_slot` leaves before key `b` in slot `b_slot` of the same run.
#[inline]
pub(crate) fn precedes<K>(
    (a, a_slot): (&K, usize),
    (b, b_slot): (&K, usize),
    order: &impl Compare<K>,
) -> bool {
    (order.compare(a, b) as i8) < i8::from(a_slot < b_slot)
}

impl<K, V> Default for Entries<K, V> {
    fn default() -> Self {
        Self { slots: Vec::new(), bytes: Box::default(), start: 0, end: 0, holes: 0, packed: false }
    }
}

impl<K, V> Entries<K, V> {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        usize::from(self.end - self.start - self.holes)
    }

    /// The slots used so far, vacant ones included.
    #[inline]
    pub(crate) fn slots(&self) -> &[Slot<K, V>] {
        &self.slots
    }

    /// How many slots can be used without allocating.
    pub(crate) fn capacity(&self) -> usize {
        self.slots.capacity().min(self.bytes.len() / 2)
    }

    /// The slots, to change values in, and their [`positions`](Self::positions).
    #[inline]
    pub(crate) fn slots_mut(&mut self) -> (&mut [Slot<K, V>], Option<&[u8]>) {
        let positions = self.packed.then(|| &self.bytes[self.slots.len()..]);
        (&mut self.slots, positions)
    }

    /// The arrival position of each slot, rising, if that is not simply its index.
    #[inline]
    pub(crate) fn positions(&self) -> Option<&[u8]> {
        self.packed.then(|| &self.bytes[self.slots.len()..])
    }

    #[inline]
    pub(crate) fn get(&self, slot: usize) -> Option<&(K, V)> {
        self.slots.get(slot)?.as_ref()
    }

    /// Slots by key, holes included.
    #[inline]
    pub(crate) fn sorted(&self) -> &[u8] {
        &self.bytes[usize::from(self.start)..usize::from(self.end)]
    }

    #[inline]
    fn key(&self, slot: u8) -> Option<(&K, usize)> {
        self.get(usize::from(slot)).map(|entry| (&entry.0, usize::from(slot)))
    }

    /// As [`key`](Self::key), where there is no hole. A search that had to allow for one would be
    /// compiled to branch on each comparison.
    #[inline]
    fn live_key(&self, slot: u8) -> (&K, usize) {
        self.key(slot).expect("the slot is occupied")
    }

    /// The least key and its slot. There must be no hole in front: see [`trim`](Self::trim).
    #[inline]
    pub(crate) fn least(&self) -> Option<(&K, usize)> {
        (self.start != self.end).then(|| self.live_key(self.bytes[usize::from(self.start)]))
    }

    /// The greatest key, unless a hole comes after it.
    #[inline]
    pub(crate) fn greatest(&self) -> Option<&K> {
        if self.start == self.end {
            return None;
        }
        self.key(*self.bytes.get(usize::from(self.end) - 1)?).map(|(key, _)| key)
    }

    fn is_hole(&self, at: u16) -> bool {
        self.key(self.bytes[usize::from(at)]).is_none()
    }

    /// Drops the holes at both ends of the order.
    #[inline]
    pub(crate) fn trim(&mut self) {
        while self.holes > 0 && self.is_hole(self.start) {
            (self.start, self.holes) = (self.start + 1, self.holes - 1);
        }
        while self.holes > 0 && self.is_hole(self.end - 1) {
            (self.end, self.holes) = (self.end - 1, self.holes - 1);
        }
    }

    /// The index in `bytes` that parts the entries for which `is_before` holds from the others.
    #[inline(always)]
    fn search(&self, is_before: impl Fn((&K, usize)) -> bool) -> usize {
        usize::from(self.start)
            + match self.holes {
                0 => partition(self.sorted(), |slot| is_before(self.live_key(slot))),
                _ => self.search_with_holes(is_before),
            }
    }

    #[inline(never)]
    fn search_with_holes(&self, is_before: impl Fn((&K, usize)) -> bool) -> usize {
        let sorted = self.sorted();
        let (mut low, mut high) = (0, sorted.len());
        while low < high {
            let middle = usize::midpoint(low, high);
            (low, high) = match (middle..high).find_map(|at| Some((at, self.key(sorted[at])?))) {
                Some((at, key)) => {
                    select_unpredictable(is_before(key), (at + 1, high), (low, middle))
                }
                None => (low, middle),
            };
        }
        low
    }

    /// How many entries come after those for which `is_before` holds.
    pub(crate) fn count_after(&self, is_before: impl Fn(&K) -> bool) -> usize {
        let after = &self.bytes[self.search(|(key, _)| is_before(key))..usize::from(self.end)];
        match self.holes {
            0 => after.len(),
            _ => after.iter().filter(|&&slot| self.key(slot).is_some()).count(),
        }
    }

    /// Whether [`append`](Self::append) would do for `key`, and allocate nothing.
    #[inline]
    pub(crate) fn can_append(&self, key: &K, order: &impl Compare<K>) -> bool {
        self.slots.len() < self.slots.capacity()
            && self.greatest().is_some_and(|greatest| order.compare(greatest, key).is_le())
    }

    /// Puts an entry that comes after all others in the next slot, and returns that slot.
    #[inline]
    pub(crate) fn append(&mut self, entry: (K, V)) -> usize {
        self.fill(usize::from(self.end), entry)
    }

    /// Puts any entry in the next slot, which must be within the capacity. Returns that slot, and
    /// whether the entry is now the least.
    #[inline(always)]
    pub(crate) fn insert(&mut self, entry: (K, V), order: &impl Compare<K>) -> (usize, bool) {
        let at = self.search(|(other, _)| order.compare(other, &entry.0).is_le());
        shift_up(&mut self.bytes, usize::from(self.start)..usize::from(self.end), at);
        (self.fill(at, entry), at == usize::from(self.start))
    }

    #[inline]
    fn fill(&mut self, at: usize, entry: (K, V)) -> usize {
        let slot = self.slots.len();
        self.slots.push(Some(entry));
        self.bytes[at] = slot as u8;
        self.end += 1;
        slot
    }

    /// Takes the entry out of an occupied slot, and leaves a hole.
    #[inline]
    pub(crate) fn take(&mut self, slot: usize) -> (K, V) {
        self.holes += 1;
        self.slots[slot].take().expect("the slot is occupied")
    }

    #[inline(always)]
    pub(crate) fn take_least(&mut self) -> Option<(u8, (K, V))> {
        while self.start != self.end {
            let slot = self.bytes[usize::from(self.start)];
            self.start += 1;
            match self.slots[usize::from(slot)].take() {
                Some(entry) => return Some((slot, entry)),
                None => self.holes -= 1,
            }
        }
        None
    }

    /// Swaps `head`, which came from `slot`, with the least entry, whose place in the order it takes.
    pub(crate) fn swap_least(&mut self, slot: &mut u8, head: &mut (K, V)) {
        if let Some((least_slot, least)) = self.take_least() {
            self.start -= 1;
            self.bytes[usize::from(self.start)] = *slot;
            self.slots[usize::from(*slot)] = Some(mem::replace(head, least));
            *slot = least_slot;
        }
    }

    /// Where in the order `slot` belongs if it has `key`. This holds until the order changes.
    pub(crate) fn place_for(&self, slot: usize, key: &K, order: &impl Compare<K>) -> usize {
        self.search(|other| precedes(other, (key, slot), order))
    }

    /// Replaces the key in an occupied slot, moves it to its [place](Self::place_for), and returns
    /// the old key.
    pub(crate) fn set_key(&mut self, slot: usize, key: K, to: usize) -> K {
        let listed = position(self.sorted(), slot as u8).expect("an entry is listed");
        let from = usize::from(self.start) + listed;
        if from < to {
            self.bytes.copy_within(from + 1..to, from);
            self.bytes[to - 1] = slot as u8;
        } else {
            self.bytes.copy_within(to..from, to + 1);
            self.bytes[to] = slot as u8;
        }
        self.trim();
        mem::replace(&mut self.slots[slot].as_mut().expect("the slot is occupied").0, key)
    }

    /// Drops the entries and starts again from slot 0.
    #[inline]
    pub(crate) fn clear(&mut self) {
        (self.start, self.end, self.holes) = (0, 0, 0);
        self.slots.clear();
    }

    /// Raises the capacity of entries that are not packed to at least `capacity`.
    pub(crate) fn try_grow(&mut self, capacity: usize) -> Result<(), TryReserveError> {
        self.slots.try_reserve_exact(capacity.saturating_sub(self.slots.len()))?;
        if self.bytes.len() < 2 * capacity {
            let mut bytes = Vec::new();
            bytes.try_reserve_exact(2 * capacity)?;
            bytes.extend_from_slice(&self.bytes);
            bytes.resize(2 * capacity, 0);
            self.bytes = bytes.into_boxed_slice();
        }
        Ok(())
    }

    pub(crate) fn check(&self, order: &impl Compare<K>) -> Result<(), Violation> {
        let listed = || self.sorted().iter().filter_map(|&slot| self.key(slot));
        let counts = [listed().count(), self.slots.iter().flatten().count()];
        Violation::unless(counts == [self.len(); 2], "run length")?;
        Violation::unless(listed().is_sorted_by(|&a, &b| precedes(a, b, order)), "run order")?;
        let rising = self.positions().is_none_or(|it| it.is_sorted_by(|a, b| a < b));
        Violation::unless(rising, "run positions")
    }
}
