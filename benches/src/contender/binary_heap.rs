use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::{Bulk, Contender, Peek};

/// std's `BinaryHeap` with nothing added. It cannot cancel: see [`super::TombstoneHeap`].
#[derive(Debug)]
pub struct PlainHeap<K>(BinaryHeap<Entry<K, u64>>);

impl<K: Ord> Contender<K> for PlainHeap<K> {
    type Handle = ();

    fn with_capacity(capacity: usize) -> Self {
        Self(BinaryHeap::with_capacity(capacity))
    }

    #[inline(always)]
    fn push(&mut self, key: K, value: u64) {
        self.0.push(Entry { key, value });
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(K, u64)> {
        self.0.pop().map(|entry| (entry.key, entry.value))
    }

    #[inline(always)]
    fn pop_due(&mut self, now: K) -> Option<(K, u64)> {
        if self.0.peek()?.key <= now { self.pop() } else { None }
    }
}

impl Peek for PlainHeap<u64> {
    #[inline(always)]
    fn peek(&mut self) -> Option<(u64, u64)> {
        self.0.peek().map(|entry| (entry.key, entry.value))
    }
}

impl Bulk for PlainHeap<u64> {
    #[inline(always)]
    fn extend(&mut self, entries: impl Iterator<Item = (u64, u64)>) {
        self.0.extend(entries.map(|(key, value)| Entry { key, value }));
    }
}

/// Ordered by key alone, so the heap never pays to break a tie, and with the least key greatest.
#[derive(Debug)]
pub(super) struct Entry<K, V> {
    pub(super) key: K,
    pub(super) value: V,
}

impl<K: Ord, V> Ord for Entry<K, V> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.key.cmp(&self.key)
    }
}

impl<K: Ord, V> PartialOrd for Entry<K, V> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Ord, V> PartialEq for Entry<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl<K: Ord, V> Eq for Entry<K, V> {}
