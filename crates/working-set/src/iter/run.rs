//! The entries of one run in order of arrival, with the head back in its place.

use core::ops::Range;
use core::slice;

use crate::handle::{Handle, RunId};
use crate::run::{Labels, Run, Slot};

/// `S` yields the slots, and `H` is the key and value of the head. Where values are borrowed mutably
/// so are keys, which lets the iterator be `Send` for keys that are not `Sync`.
pub(super) struct RunIter<'a, S, H> {
    slots: S,
    /// The indices of `slots`; or just that of the head, in a run that has no storage.
    indices: Range<usize>,
    head: Option<H>,
    head_index: usize,
    labels: Labels<'a>,
}

pub(super) type Shared<'a, K, V> = RunIter<'a, slice::Iter<'a, Slot<K, V>>, (&'a K, &'a V)>;
pub(super) type Mutable<'a, K, V> =
    RunIter<'a, slice::IterMut<'a, Slot<K, V>>, (&'a mut K, &'a mut V)>;

/// A reference to a slot.
pub(super) trait Borrowed<Key, Value> {
    fn entry(self) -> Option<(Key, Value)>;
}

impl<'a, K, V> Borrowed<&'a K, &'a V> for &'a Slot<K, V> {
    #[inline]
    fn entry(self) -> Option<(&'a K, &'a V)> {
        self.as_ref().map(|(key, value)| (key, value))
    }
}

impl<'a, K, V> Borrowed<&'a mut K, &'a mut V> for &'a mut Slot<K, V> {
    #[inline]
    fn entry(self) -> Option<(&'a mut K, &'a mut V)> {
        self.as_mut().map(|(key, value)| (key, value))
    }
}

impl<'a, K, V> Shared<'a, K, V> {
    #[inline]
    pub(super) fn shared(run: &'a Run<K, V>, id: RunId, head: Option<(&'a K, &'a V)>) -> Self {
        let indices = run.vacant_below()..run.slots().len().max(1);
        let slots = run.slots()[indices.start..].iter();
        Self { slots, indices, head, head_index: run.head_slot(), labels: run.labels(id) }
    }
}

impl<K, V> Clone for Shared<'_, K, V> {
    fn clone(&self) -> Self {
        Self { slots: self.slots.clone(), indices: self.indices.clone(), ..*self }
    }
}

impl<'a, K, V> Mutable<'a, K, V> {
    pub(super) fn mutable(
        run: &'a mut Run<K, V>,
        id: RunId,
        head: Option<(&'a mut K, &'a mut V)>,
    ) -> Self {
        let head_index = run.head_slot();
        let (slots, labels) = run.slots_mut(id);
        Self { indices: 0..slots.len().max(1), slots: slots.iter_mut(), head, head_index, labels }
    }
}

impl<S: Iterator<Item: Borrowed<Key, Value>>, Key, Value> RunIter<'_, S, (Key, Value)> {
    #[inline]
    fn entry(&mut self, index: usize, slot: Option<S::Item>) -> Option<(Handle, Key, Value)> {
        let entry = slot.and_then(Borrowed::entry);
        let (key, value) = entry.or_else(|| self.head.take_if(|_| index == self.head_index))?;
        Some((self.labels.handle(index), key, value))
    }
}

impl<S: Iterator<Item: Borrowed<Key, Value>>, Key, Value> Iterator
    for RunIter<'_, S, (Key, Value)>
{
    type Item = (Handle, Key, Value);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (index, slot) = (self.indices.next()?, self.slots.next());
            if let entry @ Some(_) = self.entry(index, slot) {
                return entry;
            }
        }
    }
}

impl<S, Key, Value> DoubleEndedIterator for RunIter<'_, S, (Key, Value)>
where
    S: DoubleEndedIterator<Item: Borrowed<Key, Value>>,
{
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        loop {
            let (index, slot) = (self.indices.next_back()?, self.slots.next_back());
            if let entry @ Some(_) = self.entry(index, slot) {
                return entry;
            }
        }
    }
}
