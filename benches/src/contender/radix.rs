use std::cmp::Reverse;

use radix_heap::RadixHeapMap;

use super::Contender;

/// The `radix-heap` crate. Until it is empty again, it takes no key below one that it has found
/// to be the least.
#[derive(Debug)]
pub struct RadixHeap(RadixHeapMap<Reverse<u64>, u64>);

impl Contender<u64> for RadixHeap {
    type Handle = ();

    fn with_capacity(_: usize) -> Self {
        Self(RadixHeapMap::new())
    }

    #[inline(always)]
    fn push(&mut self, key: u64, value: u64) {
        // It remembers the last key popped until it is cleared.
        if self.0.is_empty() {
            self.0.clear();
        }
        self.0.push(Reverse(key), value);
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(u64, u64)> {
        self.0.pop().map(|(key, value)| (key.0, value))
    }

    #[inline(always)]
    fn pop_due(&mut self, now: u64) -> Option<(u64, u64)> {
        self.0.constrain();
        if self.0.top()?.0 <= now { self.pop() } else { None }
    }
}
