//! What is kept of an id's hash.

use core::hash::{BuildHasher, Hash};
use core::num::NonZeroU32;

/// 2^64 divided by the golden ratio.
const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;

/// 32 bits that depend on all 64 of an id's hash, since a weak hasher may vary only a few. It is
/// never 0, so a slot for a record takes no tag.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::keyed) struct Digest(NonZeroU32);

impl Digest {
    #[inline]
    pub(in crate::keyed) fn of(id: &(impl Hash + ?Sized), hasher: &impl BuildHasher) -> Self {
        Self::mix(hasher.hash_one(id))
    }

    #[inline]
    fn mix(hash: u64) -> Self {
        // The low half of the product carries each bit upwards, and the high half downwards.
        let product = u128::from(hash) * u128::from(GOLDEN);
        let folded = (product >> 64) as u64 ^ product as u64;
        Self(NonZeroU32::new((folded >> 32) as u32 ^ folded as u32).unwrap_or(NonZeroU32::MIN))
    }

    /// A whole hash again, for a table that may use any of its bits.
    #[inline]
    pub(super) fn spread(self) -> u64 {
        u64::from(self.0.get()).wrapping_mul(GOLDEN)
    }
}

#[cfg(test)]
mod tests {
    use alloc::collections::BTreeSet;

    use super::*;

    #[test]
    fn hashes_that_differ_in_any_twelve_bits_spread_over_both_ends() {
        for shift in 0..=52 {
            let hashes = (0..4096).map(|id| Digest::mix(id << shift).spread());
            let kinds = |part: fn(u64) -> u64| BTreeSet::from_iter(hashes.clone().map(part)).len();
            assert!(kinds(|hash| hash) >= 4090, "shift {shift}");
            // Random hashes would take about 2,590 of the 4,096 values.
            let ends = [kinds(|hash| hash % 4096), kinds(|hash| hash >> 52)];
            assert!(ends.iter().all(|&kinds| kinds > 2000), "shift {shift}: {ends:?}");
        }
    }
}
