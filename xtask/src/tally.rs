//! A set of positions that counts its members in any range.

use std::iter;
use std::ops::Range;

use ftree::FenwickTree;

/// A subset of `0..len`. Every call takes O(log len).
pub(crate) struct Tally(FenwickTree<u32>);

impl Tally {
    pub(crate) fn new(len: usize) -> Self {
        Tally(iter::repeat_n(0, len).collect())
    }

    /// Adds a position that is not a member.
    pub(crate) fn insert(&mut self, position: usize) {
        self.0.add_at(position, 1);
    }

    /// Takes out a position that is a member.
    pub(crate) fn remove(&mut self, position: usize) {
        self.0.sub_at(position, 1);
    }

    pub(crate) fn count(&self, range: Range<usize>) -> usize {
        (self.0.prefix_sum(range.end, 0) - self.0.prefix_sum(range.start, 0)) as usize
    }
}
