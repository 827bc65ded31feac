use std::collections::BTreeMap;

use super::{Addressable, Contender, STALE};

/// std's `BTreeMap` from key and push number to value: the fair stand-in for a
/// [`BTree`](super::BTree) where values do not rise with each push.
#[derive(Debug)]
pub struct NumberedBTree {
    entries: BTreeMap<(u64, u64), u64>,
    pushes: u64,
}

impl Contender<u64> for NumberedBTree {
    type Handle = (u64, u64);

    fn with_capacity(_: usize) -> Self {
        Self { entries: BTreeMap::new(), pushes: 0 }
    }

    #[inline(always)]
    fn push(&mut self, key: u64, value: u64) -> (u64, u64) {
        self.pushes += 1;
        self.entries.insert((key, self.pushes), value);
        (key, self.pushes)
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(u64, u64)> {
        self.entries.pop_first().map(|((key, _), value)| (key, value))
    }

    #[inline(always)]
    fn pop_due(&mut self, now: u64) -> Option<(u64, u64)> {
        if self.entries.first_key_value()?.0.0 <= now { self.pop() } else { None }
    }
}

impl Addressable<u64> for NumberedBTree {
    #[inline(always)]
    fn remove(&mut self, handle: (u64, u64)) -> u64 {
        self.entries.remove(&handle).expect(STALE)
    }

    #[inline(always)]
    fn set_key(&mut self, handle: &mut (u64, u64), key: u64) {
        let value = self.remove(*handle);
        handle.0 = key;
        self.entries.insert(*handle, value);
    }
}
