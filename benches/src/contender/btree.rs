use std::collections::BTreeSet;

use super::{Addressable, Contender, STALE};

/// std's `BTreeSet` of `(key, value)`. The pair is its own handle.
#[derive(Debug)]
pub struct BTree<K>(BTreeSet<(K, u64)>);

impl<K: Ord + Copy> Contender<K> for BTree<K> {
    type Handle = (K, u64);

    fn with_capacity(_: usize) -> Self {
        Self(BTreeSet::new())
    }

    #[inline]
    fn push(&mut self, key: K, value: u64) -> (K, u64) {
        self.0.insert((key, value));
        (key, value)
    }

    #[inline]
    fn pop(&mut self) -> Option<(K, u64)> {
        self.0.pop_first()
    }

    #[inline]
    fn pop_due(&mut self, now: K) -> Option<(K, u64)> {
        if self.0.first()?.0 <= now { self.pop() } else { None }
    }
}

impl<K: Ord + Copy> Addressable<K> for BTree<K> {
    #[inline]
    fn remove(&mut self, entry: (K, u64)) -> u64 {
        self.0.take(&entry).expect(STALE).1
    }

    #[inline]
    fn set_key(&mut self, entry: &mut (K, u64), key: K) {
        let value = self.remove(*entry);
        *entry = self.push(key, value);
    }
}
