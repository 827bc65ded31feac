//! Searching and shifting the bytes that give a run's order.
//!
//! With cheap keys, time goes to wrongly predicted branches and to comparisons that wait for each
//! other. So a search counts the results of several independent comparisons at a time, and a shift
//! has a length that is constant or changes slowly.

use core::hint::select_unpredictable;
use core::ops::Range;

/// The bytes that are searched by unrolled code, and shifted by a copy of constant length.
const BLOCK: usize = 32;

/// The number of leading `bytes` for which `is_before` holds. At most 15 calls for 256 bytes.
#[inline(always)]
pub(super) fn partition(bytes: &[u8], is_before: impl Fn(u8) -> bool) -> usize {
    let Some((front, last)) = bytes.split_last_chunk::<BLOCK>() else {
        return bisect(bytes, is_before);
    };
    let passes = |byte: u8| usize::from(is_before(byte));
    // Keys that arrive nearly in order always end in the last block, and random ones seldom.
    let base = if is_before(last[0]) {
        front.len() + 1
    } else {
        BLOCK * front.as_chunks::<BLOCK>().0.iter().map(|it| passes(it[BLOCK - 1])).sum::<usize>()
    };
    let block = &bytes[base..][..BLOCK - 1];
    let mut at = 8 * (passes(block[7]) + passes(block[15]) + passes(block[23]));
    at += 2 * (passes(block[at + 1]) + passes(block[at + 3]) + passes(block[at + 5]));
    base + at + passes(block[at])
}

/// As `partition_point`, but inlined, and with one step less for most lengths.
#[inline(always)]
fn bisect(bytes: &[u8], is_before: impl Fn(u8) -> bool) -> usize {
    let (mut at, mut answers) = (0, bytes.len() + 1);
    while answers > 1 {
        let half = answers / 2;
        at = select_unpredictable(is_before(bytes[at + half - 1]), at + half, at);
        answers -= half;
    }
    at
}

/// Moves `bytes[at..listed.end]` up by one. It may move more, into the slack after `listed`.
#[inline(always)]
pub(super) fn shift_up(bytes: &mut [u8], listed: Range<usize>, at: usize) {
    match bytes[at..].first_chunk_mut::<{ BLOCK + 1 }>() {
        Some(window) if listed.end - at <= BLOCK => window.copy_within(..BLOCK, 1),
        _ => bytes.copy_within(at..at + listed.len(), at + 1),
    }
}

/// The index of `wanted` in `bytes`.
pub(super) fn position(bytes: &[u8], wanted: u8) -> Option<usize> {
    // A fold that never stops early is compiled to vector instructions.
    let lacks = |block: &&[u8; 16]| block.iter().fold(true, |all, &byte| all & (byte != wanted));
    let skipped = 16 * bytes.as_chunks().0.iter().take_while(lacks).count();
    Some(skipped + bytes[skipped..].iter().position(|&byte| byte == wanted)?)
}
