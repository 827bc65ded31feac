//! The entries of one run, and their sorted order.
//!
//! Entries stay in the slot where they arrived, and `bytes[start..end]` lists slots by key, ties by
//! slot. [`Entries::check`] verifies that every entry is listed once, in that order. Taking an
//! entry leaves its byte behind as a *hole*, which searches and pops step over.
//!
//! Each method compares first and changes things after, so a panicking comparison changes nothing.

use alloc::boxed::Box;
use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::mem;

use crate::{Compare, Violation};

pub(crate) type Slot<K, V> = Option<(K, V)>;

#[derive(Clone)]
pub(crate) struct Entries<K, V> {
    slots: Vec<Slot<K, V>>,
    /// One byte a slot for the order. If `packed`, one more a slot follows: its arrival position.
    bytes: Box<[u8]>,
    start: u16,
    end: u16,
    len: u16,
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
        Self { slots: Vec::new(), bytes: Box::default(), start: 0, end: 0, len: 0, packed: false }
    }
}

impl<K, V> Entries<K, V> {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        usize::from(self.len)
    }

    /// The slots used so far, vacant ones included.
    #[inline]
    pub(crate) fn slots(&self) -> &[Slot<K, V>] {
        &self.slots
    }

    /// How many slots can be used without allocating.
    pub(crate) fn capacity(&self) -> usize {
        self.slots.capacity().min(self.bytes.len())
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

    /// The least key and its slot. There must be no hole in front: see [`trim`](Self::trim).
    #[inline]
    pub(crate) fn least(&self) -> Option<(&K, usize)> {
        if self.len == 0 { None } else { self.key(self.bytes[usize::from(self.start)]) }
    }

    /// Drops the holes at both ends of the order.
    #[inline]
    pub(crate) fn trim(&mut self) {
        if self.end - self.start == self.len {
            return;
        }
        while self.sorted().first().is_some_and(|&slot| self.key(slot).is_none()) {
            self.start += 1;
        }
        while self.sorted().last().is_some_and(|&slot| self.key(slot).is_none()) {
            self.end -= 1;
        }
    }

    /// The index in `bytes` that parts the entries for which `is_before` holds from the others.
    #[inline]
    fn search(&self, is_before: impl Fn((&K, usize)) -> bool) -> usize {
        let sorted = self.sorted();
        if sorted.len() == self.len() {
            let at = sorted.partition_point(|&slot| self.key(slot).is_some_and(&is_before));
            return usize::from(self.start) + at;
        }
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
        usize::from(self.start) + low
    }

    /// Puts an entry in the next slot, which must be within the capacity, and returns that slot.
    #[inline]
    pub(crate) fn push(&mut self, key: K, value: V, order: &impl Compare<K>) -> usize {
        let (slot, end) = (self.slots.len(), usize::from(self.end));
        let is_before = |(other, _): (&K, usize)| order.compare(other, &key).is_le();
        if self.len == 0 || self.key(self.bytes[end - 1]).is_some_and(is_before) {
            self.bytes[end] = slot as u8;
        } else {
            let at = self.search(is_before);
            self.bytes.copy_within(at..end, at + 1);
            self.bytes[at] = slot as u8;
        }
        self.end += 1;
        self.len += 1;
        self.slots.push(Some((key, value)));
        slot
    }

    /// Takes the entry out of an occupied slot, and leaves a hole.
    #[inline]
    pub(crate) fn take(&mut self, slot: usize) -> (K, V) {
        self.len -= 1;
        self.slots[slot].take().expect("the slot is occupied")
    }

    #[inline]
    pub(crate) fn take_least(&mut self) -> Option<(u8, (K, V))> {
        while self.start < self.end {
            let slot = self.bytes[usize::from(self.start)];
            self.start += 1;
            if let Some(entry) = self.slots[usize::from(slot)].take() {
                self.len -= 1;
                return Some((slot, entry));
            }
        }
        None
    }

    /// Swaps `head`, which came from `slot`, with the least entry, whose place in the order it takes.
    pub(crate) fn swap_least(&mut self, slot: &mut u8, head: &mut (K, V)) {
        if let Some((least_slot, least)) = self.take_least() {
            self.start -= 1;
            self.len += 1;
            self.bytes[usize::from(self.start)] = *slot;
            self.slots[usize::from(*slot)] = Some(mem::replace(head, least));
            *slot = least_slot;
        }
    }

    /// Replaces the key in an occupied slot, and returns the old one.
    pub(crate) fn set_key(&mut self, slot: usize, key: K, order: &impl Compare<K>) -> K {
        let to = self.search(|other| precedes(other, (&key, slot), order));
        let listed = self.sorted().iter().position(|&other| usize::from(other) == slot);
        let from = usize::from(self.start) + listed.expect("an entry is listed");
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
        (self.start, self.end, self.len) = (0, 0, 0);
        self.slots.clear();
    }

    /// Raises the capacity of entries that are not packed to at least `capacity`.
    pub(crate) fn try_grow(&mut self, capacity: usize) -> Result<(), TryReserveError> {
        self.slots.try_reserve_exact(capacity.saturating_sub(self.slots.len()))?;
        if self.bytes.len() < capacity {
            let mut bytes = Vec::new();
            bytes.try_reserve_exact(capacity)?;
            bytes.extend_from_slice(&self.bytes);
            bytes.resize(capacity, 0);
            self.bytes = bytes.into_boxed_slice();
        }
        Ok(())
    }

    /// Moves the entries to storage of just their size, with one vacant slot that stands for
    /// `head`. Returns the old storage.
    pub(crate) fn pack(&mut self, head: &mut u8) -> Self {
        let size = self.len() + 1;
        let mut bytes = alloc::vec![0; 2 * size].into_boxed_slice();
        let (sorted, positions) = bytes.split_at_mut(size);
        // List the old slots that stay, and note for each old slot its new one. Neither loop
        // branches on whether a slot is occupied, which could not be predicted.
        let (mut kept, mut moved_to, mut count) = ([0_u8; 257], [0_u8; 256], 0);
        for (slot, entry) in self.slots.iter().enumerate() {
            (kept[count], moved_to[slot]) = (slot as u8, count as u8);
            count += usize::from(entry.is_some() | (slot == usize::from(*head)));
        }
        count = 0;
        for &slot in self.sorted() {
            sorted[count] = moved_to[usize::from(slot)];
            count += usize::from(self.key(slot).is_some());
        }
        for (position, &slot) in positions.iter_mut().zip(&kept) {
            *position = self.positions().map_or(slot, |old| old[usize::from(slot)]);
        }
        let slots = kept[..size].iter().map(|&slot| self.slots[usize::from(slot)].take()).collect();
        *head = moved_to[usize::from(*head)];
        mem::replace(
            self,
            Self { slots, bytes, start: 0, end: self.len, len: self.len, packed: true },
        )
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
