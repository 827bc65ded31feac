//! Counts the bytes that a queue holds.

use std::alloc::System;

use cap::Cap;

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

/// The heap bytes that dropping `owner` gives back: spare capacity counts, and the allocator's own
/// headers do not. Exact only while no other thread allocates.
pub fn bytes_freed_by<T>(owner: T) -> usize {
    let before = ALLOCATOR.allocated();
    drop(owner);
    before.saturating_sub(ALLOCATOR.allocated())
}

/// The heap bytes that `work` allocates and does not free, counted as by [`bytes_freed_by`].
pub fn bytes_kept_by(work: impl FnOnce()) -> usize {
    let before = ALLOCATOR.allocated();
    work();
    ALLOCATOR.allocated().saturating_sub(before)
}
