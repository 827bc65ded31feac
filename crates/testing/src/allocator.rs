//! Counts what each thread asks of the allocator.
//!
//! A program installs [`Counting`] itself. The `allocation-counter` crate would install its own in
//! all that link this crate, and xtask already has that of the benchmarks.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

/// What some work asked for, on its own thread.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    pub allocations: u64,
    /// The bytes allocated, less those freed.
    pub bytes: i64,
    /// The most that `bytes` came to on the way.
    pub peak: i64,
}

impl Usage {
    const NONE: Self = Self { allocations: 0, bytes: 0, peak: 0 };

    fn then(self, next: Self) -> Self {
        Self {
            allocations: self.allocations + next.allocations,
            bytes: self.bytes + next.bytes,
            peak: self.peak.max(self.bytes + next.peak),
        }
    }
}

thread_local!(static USAGE: Cell<Usage> = const { Cell::new(Usage::NONE) });

/// The system's allocator. It never grows a block in place, so the figures are the same anywhere.
pub struct Counting;

// SAFETY: every call goes to `System` unchanged, and `USAGE` neither allocates nor has a destructor.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` asks for.
        let block = unsafe { System.alloc(layout) };
        let bytes = if block.is_null() { 0 } else { layout.size() as i64 };
        USAGE.set(USAGE.get().then(Usage { allocations: 1, bytes, peak: bytes }));
        block
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        USAGE.set(USAGE.get().then(Usage { bytes: -(layout.size() as i64), ..Usage::NONE }));
        // SAFETY: `alloc` had the block from `System`.
        unsafe { System.dealloc(block, layout) }
    }
}

/// A reading of this thread's counts, to subtract from a later one.
pub fn so_far() -> Usage {
    USAGE.get()
}

/// Runs `work` as if it allocated and freed nothing, even if it panics.
pub fn unmeasured<R>(work: impl FnOnce() -> R) -> R {
    struct Restore(Usage);

    impl Drop for Restore {
        fn drop(&mut self) {
            USAGE.set(self.0);
        }
    }

    let _restore = Restore(so_far());
    work()
}

/// Runs `work`, which may measure parts of itself.
///
/// # Panics
/// If [`Counting`] is not the global allocator.
pub fn measure(work: impl FnOnce()) -> Usage {
    let before = USAGE.replace(Usage::NONE);
    drop(black_box(Box::new(0_u8)));
    assert_eq!(USAGE.replace(Usage::NONE).allocations, 1, "`Counting` is not the allocator");
    work();
    let usage = USAGE.get();
    USAGE.set(before.then(usage));
    usage
}

#[cfg(test)]
mod tests {
    use super::*;

    #[global_allocator]
    static ALLOCATOR: Counting = Counting;

    #[test]
    fn an_inner_measurement_counts_in_the_outer_too() {
        let block = |bytes| black_box(vec![0_u8; bytes]);
        let (mut kept, mut inner) = (Vec::new(), Usage::NONE);
        let outer = measure(|| {
            kept = block(100);
            inner = measure(|| drop(block(1000)));
        });
        assert_eq!(inner, Usage { allocations: 1, bytes: 0, peak: 1000 });
        assert_eq!(outer, Usage { allocations: 2, bytes: 100, peak: 1100 });
        assert_eq!(measure(|| drop(kept)), Usage { allocations: 0, bytes: -100, peak: 0 });
    }
}
