//! The entries of one run in order of arrival, with the head back in its place.

use core::ops::Range;
use core::slice;

use crate::Handle;
use crate::store::{Labels, Run, RunId, Store};

/// `S` yields the slots, and `E` is a shared or a mutable reference to an entry.
#[derive(Clone)]
pub(crate) struct RunIter<'a, S, E> {
    slots: S,
    /// The indices of `slots`; or just that of the head, in a run that has no storage.
    indices: Range<usize>,
    head: Option<E>,
    head_index: usize,
    labels: Labels<'a>,
}

pub(super) type Shared<'a, K, V> = RunIter<'a, slice::Iter<'a, Option<(K, V)>>, &'a (K, V)>;
pub(super) type Mutable<'a, K, V> = RunIter<'a, slice::IterMut<'a, Option<(K, V)>>, &'a mut (K, V)>;

impl<'a, K, V> Shared<'a, K, V> {
    /// Over a sealed run, or over the open one for `None`.
    #[inline]
    pub(crate) fn new<const RUN: usize>(store: &'a Store<K, V, RUN>, id: Option<RunId>) -> Self {
        let run = id.map_or(&store.open, |id| &store.table[id]);
        let head = run.node.map(|node| &store.forest[node].entry);
        Self::shared(run, id.unwrap_or(store.table.next_id()), head)
    }

    #[inline]
    pub(super) fn shared(run: &'a Run<K, V>, id: RunId, head: Option<&'a (K, V)>) -> Self {
        let slots = run.entries.slots();
        let indices = usize::from(run.oldest)..slots.len().max(1);
        let (head_index, labels) = (usize::from(run.head), run.labels(id));
        Self { slots: slots[indices.start..].iter(), indices, head, head_index, labels }
    }
}

impl<'a, K, V> Mutable<'a, K, V> {
    pub(super) fn mutable(run: &'a mut Run<K, V>, id: RunId, head: Option<&'a mut (K, V)>) -> Self {
        let (slots, positions) = run.entries.slots_mut();
        let labels = Labels { run: id, base: run.base, positions };
        let (indices, head_index) = (0..slots.len().max(1), usize::from(run.head));
        Self { slots: slots.iter_mut(), indices, head, head_index, labels }
    }
}

impl<S: Iterator<Item: Into<Option<E>>>, E> RunIter<'_, S, E> {
    #[inline]
    fn entry(&mut self, index: usize, slot: Option<S::Item>) -> Option<(Handle, E)> {
        let entry =
            slot.and_then(Into::into).or_else(|| self.head.take_if(|_| index == self.head_index));
        entry.map(|entry| (self.labels.handle(index), entry))
    }
}

impl<S: Iterator<Item: Into<Option<E>>>, E> Iterator for RunIter<'_, S, E> {
    type Item = (Handle, E);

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

impl<S: DoubleEndedIterator<Item: Into<Option<E>>>, E> DoubleEndedIterator for RunIter<'_, S, E> {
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
