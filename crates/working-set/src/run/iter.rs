//! The slots of one run, vacant ones too, in order of arrival, with the head back in its place.

use core::ops::Range;
use core::slice;

use super::{Run, Shape, Slot};
use crate::handle::RunId;

/// `S` yields references to the slots. Where values are borrowed mutably so are keys, until they
/// are given out, which lets the iterator be `Send` for keys that are not `Sync`.
#[derive(Clone)]
pub(crate) struct Entries<'a, S, H> {
    slots: S,
    /// The numbers of `slots`; or just that of the head, in a run that has no storage.
    numbers: Range<usize>,
    head: Option<H>,
    shape: &'a Shape,
    id: RunId,
}

/// A slot, and all that it takes to make its handle, which a vacant one does not need.
type Numbered<'a, H> = (H, &'a Shape, RunId, usize);

pub(crate) type RunIter<'a, K, V> = Entries<'a, slice::Iter<'a, Slot<K, V>>, &'a Slot<K, V>>;
pub(crate) type RunIterMut<'a, K, V> =
    Entries<'a, slice::IterMut<'a, Slot<K, V>>, &'a mut Slot<K, V>>;

impl<K, V> Run<K, V> {
    /// The slots from the oldest entry's to the newest's, and those of them that have storage.
    fn span(&self) -> (Range<usize>, Range<usize>) {
        let (start, end) = (self.shape.oldest_slot(), self.shape.newest_slot() + 1);
        (start..end, start.min(self.slots.len())..end.min(self.slots.len()))
    }

    pub(crate) fn iter(&self, id: RunId) -> RunIter<'_, K, V> {
        let ((numbers, stored), Self { head, slots, shape }) = (self.span(), self);
        Entries { slots: slots[stored].iter(), numbers, head: Some(head), shape, id }
    }

    pub(crate) fn iter_mut(&mut self, id: RunId) -> RunIterMut<'_, K, V> {
        let ((numbers, stored), Self { head, slots, shape }) = (self.span(), self);
        Entries { slots: slots[stored].iter_mut(), numbers, head: Some(head), shape, id }
    }
}

impl<'a, S, H> Entries<'a, S, H> {
    fn entry(&mut self, number: usize, slot: Option<H>) -> Option<Numbered<'a, H>> {
        let slot = if number == self.shape.head_slot() { self.head.take() } else { slot };
        slot.map(|slot| (slot, self.shape, self.id, number))
    }
}

impl<'a, S: Iterator<Item = H>, H> Iterator for Entries<'a, S, H> {
    type Item = Numbered<'a, H>;

    fn next(&mut self) -> Option<Self::Item> {
        let (number, slot) = (self.numbers.next()?, self.slots.next());
        self.entry(number, slot)
    }
}

impl<S: DoubleEndedIterator<Item = H>, H> DoubleEndedIterator for Entries<'_, S, H> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let (number, slot) = (self.numbers.next_back()?, self.slots.next_back());
        self.entry(number, slot)
    }
}
