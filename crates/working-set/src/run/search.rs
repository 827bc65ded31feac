//! Searching and shifting the bytes of a run's list.
//!
//! With cheap keys, time goes to wrongly predicted branches and to comparisons that wait for each
//! other. So a search counts the results of several independent comparisons at a time, where a
//! bisection would make fewer, and a shift has a length that is constant or changes slowly.

use core::hint::select_unpredictable;

/// The bytes that are searched by unrolled code, and shifted by a copy of constant length.
const BLOCK: usize = 32;

/// Puts `new` among the first `len` of `bytes`, after those for which `is_before` holds, and returns
/// whether that is in the last block. There must be a byte more, and any beyond `len` may change.
///
/// With `expect_last` it tries that block first. At most 15 calls for 256 bytes, all made first.
#[inline(always)]
pub(super) fn insert(
    (bytes, len): (&mut [u8], usize),
    new: u8,
    expect_last: bool,
    is_before: impl Fn(u8) -> bool,
) -> bool {
    if expect_last
        && let Some(front) = len.checked_sub(BLOCK)
        && let Some(last) = bytes[front..].first_chunk_mut::<{ 2 * BLOCK + 1 }>()
        && is_before(last[0])
    {
        let at = 1 + within_block(&last[1..BLOCK], is_before);
        shift_block(&mut last[at..], new);
        return true;
    }
    let at = match len.checked_sub(BLOCK - 1) {
        Some(last) => {
            let blocks = bytes[..len].as_chunks::<BLOCK>().0.iter();
            let passed =
                blocks.map(|block| usize::from(is_before(block[BLOCK - 1]))).sum::<usize>();
            let from = last.min(BLOCK * passed);
            from + within_block(&bytes[from..from + BLOCK - 1], is_before)
        }
        None => bisect(&bytes[..len], is_before),
    };
    let tail = &mut bytes[at..];
    if len <= BLOCK && tail.len() > BLOCK {
        shift_block(tail, new);
    } else {
        tail.copy_within(..len.min(tail.len() - 1), 1);
        tail[0] = new;
    }
    len - at < BLOCK
}

#[inline(always)]
fn shift_block(tail: &mut [u8], new: u8) {
    let mut block = [0; BLOCK];
    block.copy_from_slice(&tail[..BLOCK]);
    tail[1..=BLOCK].copy_from_slice(&block);
    tail[0] = new;
}

/// [`bisect`] for one less than a block, which counts the results of several comparisons at a time.
#[inline(always)]
fn within_block(block: &[u8], is_before: impl Fn(u8) -> bool) -> usize {
    let passes = |at: usize| usize::from(is_before(block[at]));
    let mut at = 8 * (passes(7) + passes(15) + passes(23));
    at += 2 * (passes(at + 1) + passes(at + 3) + passes(at + 5));
    at + passes(at)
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

/// The first index of `wanted` among the first `len` of `bytes`. It reads whole words, so it is
/// quickest if more bytes follow.
#[inline]
pub(super) fn position(bytes: &[u8], len: usize, wanted: u8) -> Option<usize> {
    const ONES: u128 = u128::MAX / 255;
    let (words, rest) = bytes.as_chunks();
    // A fold that never stops early is compiled to vector instructions.
    let has = |word: &[u8; 16]| word.iter().fold(false, |any, &byte| any | (byte == wanted));
    let at = match words.iter().position(has) {
        Some(nth) => {
            // The lowest byte of `difference` that is 0 is the lowest whose top bit this sets.
            let difference = u128::from_le_bytes(words[nth]) ^ u128::from_le_bytes([wanted; 16]);
            let zeros = difference.wrapping_sub(ONES) & !difference & ONES << 7;
            16 * nth + zeros.trailing_zeros() as usize / 8
        }
        None => 16 * words.len() + rest.iter().position(|&byte| byte == wanted)?,
    };
    (at < len).then_some(at)
}
