use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Contender, Numbered, Peek};

/// std's `BinaryHeap` with key and value in one `u128`. The value serves as the push number.
#[derive(Debug)]
pub struct NumberedHeap(BinaryHeap<Reverse<u128>>);

impl Contender<u64> for NumberedHeap {
    type Handle = ();

    fn with_capacity(capacity: usize) -> Self {
        Self(BinaryHeap::with_capacity(capacity))
    }

    #[inline(always)]
    fn push(&mut self, key: u64, value: u64) {
        self.0.push(Reverse(key.join(value)));
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(u64, u64)> {
        self.0.pop().map(|least| u64::split(least.0))
    }

    #[inline(always)]
    fn pop_due(&mut self, now: u64) -> Option<(u64, u64)> {
        if self.peek()?.0 <= now { self.pop() } else { None }
    }
}

impl Peek for NumberedHeap {
    #[inline(always)]
    fn peek(&mut self) -> Option<(u64, u64)> {
        self.0.peek().map(|least| u64::split(least.0))
    }
}
