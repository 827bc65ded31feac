use std::collections::BTreeSet;

use super::{Addressable, Bulk, Contender, Fingered, Peek, STALE};

/// std's `BTreeSet` of `(key, value)`. The pair is its own handle.
///
/// Where values rise with each push they serve as push numbers, and it is fair at no cost.
#[derive(Debug, Default)]
pub struct BTree<K>(BTreeSet<(K, u64)>);

impl<K: Ord + Copy> Contender<K> for BTree<K> {
    type Handle = (K, u64);

    fn with_capacity(_: usize) -> Self {
        Self(BTreeSet::new())
    }

    #[inline(always)]
    fn push(&mut self, key: K, value: u64) -> (K, u64) {
        self.0.insert((key, value));
        (key, value)
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(K, u64)> {
        self.0.pop_first()
    }

    #[inline(always)]
    fn pop_due(&mut self, now: K) -> Option<(K, u64)> {
        if self.0.first()?.0 <= now { self.pop() } else { None }
    }
}

impl<K: Ord + Copy> Addressable<K> for BTree<K> {
    #[inline(always)]
    fn remove(&mut self, entry: (K, u64)) -> u64 {
        self.0.take(&entry).expect(STALE).1
    }

    #[inline(always)]
    fn set_key(&mut self, entry: &mut (K, u64), key: K) {
        let value = self.remove(*entry);
        *entry = self.push(key, value);
    }
}

impl Peek for BTree<u64> {
    #[inline(always)]
    fn peek(&mut self) -> Option<(u64, u64)> {
        self.0.first().copied()
    }
}

/// For values that are push numbers. A pop steps over the round's own entries.
impl Fingered for BTree<u64> {
    type Finger = u64;

    #[inline(always)]
    fn open_round(&mut self, pushes: u64) -> u64 {
        pushes
    }

    #[inline(always)]
    fn pop_before(&mut self, pushes: u64) -> Option<(u64, u64)> {
        match *self.0.first()? {
            (_, number) if number < pushes => self.0.pop_first(),
            _ => {
                let least = *self.0.iter().find(|&&(_, number)| number < pushes)?;
                self.0.take(&least)
            }
        }
    }

    #[inline(always)]
    fn close_round(&mut self, _: u64) {}
}

impl Bulk for BTree<u64> {}
