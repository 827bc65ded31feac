//! A key that counts how often it is compared, whichever queue holds it.

use std::cell::Cell;
use std::cmp::Ordering;

thread_local!(static COMPARISONS: Cell<u64> = const { Cell::new(0) });

#[derive(Clone, Copy)]
pub(super) struct Counted(u64);

/// What `work` returns, and the comparisons of [`Counted`] keys that it makes.
pub(super) fn count<T>(work: impl FnOnce() -> T) -> (T, u64) {
    let before = COMPARISONS.get();
    (work(), COMPARISONS.get() - before)
}

impl Ord for Counted {
    fn cmp(&self, other: &Self) -> Ordering {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Counted {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Counted {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Counted {}

impl From<u64> for Counted {
    fn from(key: u64) -> Self {
        Counted(key)
    }
}

impl From<Counted> for u64 {
    fn from(key: Counted) -> Self {
        key.0
    }
}
