//! How a queue's entries have been leaving, which tells whether sorting pays. Only speed depends on
//! it.
//!
//! An entry is *spared* if it leaves, or changes its key, before it becomes the head of its run.
//! Listing it was then for nothing. Listing takes about as long as scanning 16 loose entries.

#[derive(Clone, Copy)]
pub(crate) struct Habit {
    spared: u64,
    /// How much of `spared` has been spent on scans.
    spent: u64,
    /// Until `spared` reaches this, the last scan is recent.
    scanning_until: u64,
    /// `spared` when `lazy` was decided,
    spared_then: u64,
    /// and the next stamp then, less one for each change of key since: that is an arrival too.
    stamp_then: u64,
    lazy: bool,
}

/// The arrivals to judge by.
const SAMPLE: u64 = 128;
/// Arrivals are left loose if at most one entry in this many becomes a head.
const SHARE: u64 = 4;
/// Each spared entry pays for this many comparisons of a scan.
const EARNING: usize = 12;
/// What a scan costs beyond its comparisons, in spared entries.
const FEE: u64 = 1;
/// The most spared entries that are saved up, so that a change of habit is soon followed.
const SAVINGS: u64 = 128;
/// A scan is recent until this many entries have been spared.
const RECENT: u64 = 24;

impl Habit {
    pub(crate) fn new(stamp: u64) -> Self {
        Self {
            spared: 0,
            spent: 0,
            scanning_until: 0,
            spared_then: 0,
            stamp_then: stamp,
            lazy: false,
        }
    }

    #[inline]
    pub(crate) fn note_removal(&mut self) {
        self.spared += 1;
    }

    #[inline]
    pub(crate) fn note_new_key(&mut self) {
        (self.spared, self.stamp_then) = (self.spared + 1, self.stamp_then.wrapping_sub(1));
    }

    /// Whether an entry that arrives out of order should be left loose.
    #[inline]
    pub(crate) fn is_lazy(&mut self, stamp: u64) -> bool {
        let arrivals = stamp.wrapping_sub(self.stamp_then);
        if arrivals >= SAMPLE {
            self.lazy = self.spared - self.spared_then >= arrivals - arrivals / SHARE;
            (self.spared_then, self.stamp_then) = (self.spared, stamp);
        }
        self.lazy
    }

    /// Whether scans are so frequent that what they found is worth a comparison to keep.
    #[inline]
    pub(super) fn is_scanning(&self) -> bool {
        self.spared < self.scanning_until
    }

    /// Whether the spared entries would pay for a scan.
    #[inline]
    pub(super) fn can_pay(&self, scanned: usize) -> bool {
        self.spared - self.spent >= price(scanned)
    }

    /// Pays for a scan as far as it can, and returns whether that was in full.
    #[inline]
    pub(super) fn pay(&mut self, scanned: usize) -> bool {
        let left = (self.spared - self.spent).min(SAVINGS).checked_sub(price(scanned));
        self.spent = self.spared - left.unwrap_or(0);
        self.scanning_until = self.spared + RECENT;
        left.is_some()
    }
}

#[inline]
fn price(scanned: usize) -> u64 {
    FEE + (scanned / EARNING) as u64
}
