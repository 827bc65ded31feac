//! An order that counts the work done under it.

use std::cell::Cell;
use std::cmp::Ordering;

use timefinger_working_set::{Compare, Step};

/// Work done by a queue.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    pub comparisons: u32,
    /// Joins and splits.
    pub moves: u32,
    /// Turns of loops over ranks or fingers.
    pub visits: u32,
}

/// The usual order of numbers.
#[derive(Default)]
pub struct Counter(Cell<Cost>);

impl Counter {
    /// The work since the last call of this method.
    pub fn take(&self) -> Cost {
        self.0.take()
    }
}

impl Compare<i64> for Counter {
    fn compare(&self, a: &i64, b: &i64) -> Ordering {
        self.0.update(|cost| Cost { comparisons: cost.comparisons + 1, ..cost });
        a.cmp(b)
    }

    fn observe(&self, step: Step) {
        self.0.update(|cost| match step {
            Step::Join | Step::Split => Cost { moves: cost.moves + 1, ..cost },
            _ => Cost { visits: cost.visits + 1, ..cost },
        });
    }
}
