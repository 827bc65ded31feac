use std::collections::VecDeque;

use super::Contender;

/// std's `VecDeque`: the floor, and right only while keys arrive in order.
#[derive(Debug)]
pub struct Deque(VecDeque<(u64, u64)>);

impl Contender<u64> for Deque {
    type Handle = ();

    fn with_capacity(capacity: usize) -> Self {
        Self(VecDeque::with_capacity(capacity))
    }

    #[inline(always)]
    fn push(&mut self, key: u64, value: u64) {
        self.0.push_back((key, value));
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(u64, u64)> {
        self.0.pop_front()
    }

    #[inline(always)]
    fn pop_due(&mut self, now: u64) -> Option<(u64, u64)> {
        if self.0.front()?.0 <= now { self.pop() } else { None }
    }
}
