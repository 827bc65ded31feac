//! A set of positions that counts its members in any range: a Fenwick tree.

use std::ops::Range;

/// A subset of `0..len`. Every call takes O(log len).
pub(crate) struct Tally {
    /// Counting from 1, cell `i` holds the members among the `lowest_bit(i)` positions up to `i`.
    cells: Vec<u32>,
}

impl Tally {
    pub(crate) fn new(len: usize) -> Self {
        Tally { cells: vec![0; len + 1] }
    }

    /// Adds a position that is not a member.
    pub(crate) fn insert(&mut self, position: usize) {
        self.add(position, 1);
    }

    /// Takes out a position that is a member.
    pub(crate) fn remove(&mut self, position: usize) {
        self.add(position, -1);
    }

    pub(crate) fn count(&self, range: Range<usize>) -> usize {
        self.count_below(range.end) - self.count_below(range.start)
    }

    fn add(&mut self, position: usize, change: i32) {
        let mut i = position + 1;
        while let Some(cell) = self.cells.get_mut(i) {
            *cell = cell.wrapping_add_signed(change);
            i += lowest_bit(i);
        }
    }

    fn count_below(&self, mut i: usize) -> usize {
        let mut count = 0;
        while i > 0 {
            count += self.cells[i] as usize;
            i -= lowest_bit(i);
        }
        count
    }
}

fn lowest_bit(i: usize) -> usize {
    i & i.wrapping_neg()
}
