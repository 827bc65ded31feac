//! orx-priority-queue made to do the whole job.

use std::fmt::Debug;
use std::time::Instant;

use orx_priority_queue::{PriorityQueue, PriorityQueueDecKey};

use super::{Addressable, Bulk, Contender, Orx, Peek, STALE};

/// A key that can be joined with a push number, which then breaks its ties.
pub trait Numbered: Ord + Copy {
    /// The two together.
    type Rank: Ord + Copy + Debug;

    /// Joins them.
    fn join(self, number: u64) -> Self::Rank;

    /// Parts them again.
    fn split(rank: Self::Rank) -> (Self, u64);
}

/// One `u128` compares without a branch. Packing it to a smaller alignment saves memory, but is
/// slower in all but the largest heaps.
impl Numbered for u64 {
    type Rank = u128;

    #[inline(always)]
    fn join(self, number: u64) -> u128 {
        u128::from(self) << 64 | u128::from(number)
    }

    #[inline(always)]
    fn split(rank: u128) -> (u64, u64) {
        ((rank >> 64) as u64, rank as u64)
    }
}

macro_rules! numbered_as_a_pair {
    ($($key:ty),*) => {$(
        impl Numbered for $key {
            type Rank = (Self, u64);

            #[inline(always)]
            fn join(self, number: u64) -> (Self, u64) {
                (self, number)
            }

            #[inline(always)]
            fn split(rank: (Self, u64)) -> (Self, u64) {
                rank
            }
        }
    )*};
}

numbered_as_a_pair!(Instant, &str);

/// [`Orx`] with a push number in each key, and in each handle to check it against.
#[derive(Debug)]
pub struct FairOrx<K: Numbered, V = u64> {
    orx: Orx<K::Rank, V>,
    pushes: u64,
}

impl<K: Numbered, V> FairOrx<K, V> {
    /// Reads the number from the heap itself, whose entry the caller is about to touch anyway.
    #[inline(always)]
    fn check(&self, (slot, number): (u32, u64)) {
        let rank = self.orx.heap.key_of(&slot);
        assert!(rank.is_some_and(|rank| K::split(rank).1 == number), "{STALE}");
    }
}

impl<K: Numbered, V: Copy> Contender<K, V> for FairOrx<K, V> {
    type Handle = (u32, u64);

    fn with_capacity(capacity: usize) -> Self {
        Self { orx: Orx::with_capacity(capacity), pushes: 0 }
    }

    #[inline(always)]
    fn push(&mut self, key: K, value: V) -> (u32, u64) {
        self.pushes += 1;
        (self.orx.push(key.join(self.pushes), value), self.pushes)
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(K, V)> {
        self.orx.pop().map(|(rank, value)| (K::split(rank).0, value))
    }

    #[inline(always)]
    fn pop_due(&mut self, now: K) -> Option<(K, V)> {
        if K::split(self.orx.heap.peek()?.1).0 <= now { self.pop() } else { None }
    }
}

impl<K: Numbered, V: Copy> Addressable<K, V> for FairOrx<K, V> {
    #[inline(always)]
    fn remove(&mut self, handle: (u32, u64)) -> V {
        self.check(handle);
        self.orx.remove(handle.0)
    }

    #[inline(always)]
    fn set_key(&mut self, handle: &mut (u32, u64), key: K) {
        self.check(*handle);
        self.orx.set_key(&mut handle.0, key.join(handle.1));
    }
}

impl Peek for FairOrx<u64> {
    #[inline(always)]
    fn peek(&mut self) -> Option<(u64, u64)> {
        self.orx.least().map(|(rank, value)| (u64::split(rank).0, value))
    }
}

impl Bulk for FairOrx<u64> {}
