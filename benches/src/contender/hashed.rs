//! The two peers that find an entry through a hash table. The value is the item they hash.

use std::cmp::Reverse;
use std::hash::BuildHasherDefault;

use keyed_priority_queue::KeyedPriorityQueue;
use rustc_hash::FxHasher;

use super::{Addressable, Contender, STALE};

type Fx = BuildHasherDefault<FxHasher>;

/// The `priority-queue` crate, with `rustc-hash`.
#[derive(Debug)]
pub struct PriorityQueue<K>(priority_queue::PriorityQueue<u64, Reverse<K>, Fx>);

impl<K: Ord> Contender<K> for PriorityQueue<K> {
    type Handle = u64;

    fn with_capacity(capacity: usize) -> Self {
        Self(priority_queue::PriorityQueue::with_capacity_and_default_hasher(capacity))
    }

    #[inline(always)]
    fn push(&mut self, key: K, value: u64) -> u64 {
        self.0.push(value, Reverse(key));
        value
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(K, u64)> {
        self.0.pop().map(key_first)
    }

    #[inline(always)]
    fn pop_due(&mut self, now: K) -> Option<(K, u64)> {
        if self.0.peek()?.1.0 <= now { self.pop() } else { None }
    }
}

impl<K: Ord> Addressable<K> for PriorityQueue<K> {
    #[inline(always)]
    fn remove(&mut self, item: u64) -> u64 {
        self.0.remove(&item).expect(STALE).0
    }

    #[inline(always)]
    fn set_key(&mut self, item: &mut u64, key: K) {
        self.0.change_priority(item, Reverse(key)).expect(STALE);
    }
}

/// The `keyed_priority_queue` crate, with `rustc-hash`.
#[derive(Debug)]
pub struct KeyedQueue<K: Ord>(KeyedPriorityQueue<u64, Reverse<K>, Fx>);

impl<K: Ord> Contender<K> for KeyedQueue<K> {
    type Handle = u64;

    fn with_capacity(capacity: usize) -> Self {
        Self(KeyedPriorityQueue::with_capacity_and_hasher(capacity, Fx::new()))
    }

    #[inline(always)]
    fn push(&mut self, key: K, value: u64) -> u64 {
        self.0.push(value, Reverse(key));
        value
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(K, u64)> {
        self.0.pop().map(key_first)
    }

    #[inline(always)]
    fn pop_due(&mut self, now: K) -> Option<(K, u64)> {
        let (_, Reverse(least)) = self.0.peek()?;
        if *least <= now { self.pop() } else { None }
    }
}

impl<K: Ord> Addressable<K> for KeyedQueue<K> {
    #[inline(always)]
    fn remove(&mut self, item: u64) -> u64 {
        self.0.remove_entry(&item).expect(STALE).0
    }

    #[inline(always)]
    fn set_key(&mut self, item: &mut u64, key: K) {
        self.0.set_priority(item, Reverse(key)).expect(STALE);
    }
}

fn key_first<K>((value, Reverse(key)): (u64, Reverse<K>)) -> (K, u64) {
    (key, value)
}
