//! Searching and shifting the bytes of a run's list.
//!
//! With cheap keys, time goes to wrongly predicted branches and to comparisons that wait for each
//! other. So a search counts the results of several independent comparisons at a time, where a
//! bisection would make fewer, and a shift has a length that is constant or changes slowly.

use core::hint::select_unpredictable;

/// The bytes that are searched by unrolled code, and shifted by a copy of constant length.
pub(super) const BLOCK: usize = 32;

/// The number of `bytes`, a block or more, for which `is_before` holds. With `expect_last` it tries
/// the last block first. At most 15 calls for 256 bytes.
#[inline(always)]
pub(super) fn multiway(bytes: &[u8], expect_last: bool, is_before: impl Fn(u8) -> bool) -> usize {
    let last = bytes.len() - (BLOCK - 1);
    let from = if expect_last && is_before(bytes[last - 1]) {
        last
    } else {
        let blocks = bytes.as_chunks::<BLOCK>().0.iter();
        last.min(BLOCK * blocks.map(|it| usize::from(is_before(it[BLOCK - 1]))).sum::<usize>())
    };
    let block = &bytes[from..from + BLOCK - 1];
    let passes = |at: usize| usize::from(is_before(block[at]));
    let mut at = 8 * (passes(7) + passes(15) + passes(23));
    at += 2 * (passes(at + 1) + passes(at + 3) + passes(at + 5));
    from + at + passes(at)
}

/// As `partition_point`, but inlined, and with one step less for most lengths.
pub(super) fn bisect(bytes: &[u8], is_before: impl Fn(u8) -> bool) -> usize {
    let (mut at, mut answers) = (0, bytes.len() + 1);
    while answers > 1 {
        let half = answers / 2;
        at = select_unpredictable(is_before(bytes[at + half - 1]), at + half, at);
        answers -= half;
    }
    at
}

/// Puts `new` first, and moves at least `len` bytes up by one. Any beyond may change.
#[inline]
pub(super) fn shift_in(bytes: &mut [u8], new: u8, len: usize) {
    if len <= BLOCK
        && let Some(&block) = bytes.first_chunk::<BLOCK>()
        && let Some(moved) = bytes[1..].first_chunk_mut()
    {
        *moved = block;
    } else {
        bytes.copy_within(..len.min(bytes.len() - 1), 1);
    }
    bytes[0] = new;
}
