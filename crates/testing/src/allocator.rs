//! Counts what each thread asks of the allocator, and refuses on cue.
//!
//! A program installs [`Counting`] itself. The `allocation-counter` crate would install its own in
//! all that link this crate, and xtask already has that of the benchmarks.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;
use std::{ptr, thread};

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

/// What this thread may still ask for.
#[derive(Clone, Copy)]
struct Allowance {
    requests: u64,
    bytes: usize,
    /// The size of one request that is granted beyond these.
    spared: Option<usize>,
}

thread_local! {
    static USAGE: Cell<Usage> = const { Cell::new(Usage::NONE) };
    static ALLOWANCE: Cell<Option<Allowance>> = const { Cell::new(None) };
}

/// Charges a request to the allowance, if it fits. A panic gets what it needs to be reported.
fn grant(size: usize) -> bool {
    let Some(mut left) = ALLOWANCE.get() else { return true };
    if left.requests > 0 && size <= left.bytes {
        (left.requests, left.bytes) = (left.requests - 1, left.bytes - size);
    } else if left.spared.take_if(|spared| *spared == size).is_none() {
        return thread::panicking();
    }
    ALLOWANCE.set(Some(left));
    true
}

fn refund(size: usize) {
    if let Some(left) = ALLOWANCE.get() {
        ALLOWANCE.set(Some(Allowance { bytes: left.bytes.saturating_add(size), ..left }));
    }
}

/// The system's allocator. It never grows a block in place, so the figures are the same anywhere.
pub struct Counting;

// SAFETY: every call is refused or goes to `System` unchanged, and the thread's counts neither
// allocate nor have a destructor.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` asks for.
        let block =
            if grant(layout.size()) { unsafe { System.alloc(layout) } } else { ptr::null_mut() };
        let bytes = if block.is_null() { 0 } else { layout.size() as i64 };
        USAGE.set(USAGE.get().then(Usage { allocations: 1, bytes, peak: bytes }));
        block
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        USAGE.set(USAGE.get().then(Usage { bytes: -(layout.size() as i64), ..Usage::NONE }));
        refund(layout.size());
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

/// Runs `work` while the allocator refuses this thread's `nth` request, counted from 0, and all
/// later ones. A refusal that `work` cannot report aborts the process.
pub fn refusing<R>(nth: u64, work: impl FnOnce() -> R) -> R {
    refusing_but(None, nth, work)
}

/// [`refusing`], except for the first such request of `spared` bytes.
pub fn refusing_but<R>(spared: Option<usize>, nth: u64, work: impl FnOnce() -> R) -> R {
    within(Allowance { requests: nth, bytes: usize::MAX, spared }, work)
}

/// Runs `work` while the allocator refuses whatever would leave this thread with over `bytes` more
/// than it holds now.
pub fn capped<R>(bytes: usize, work: impl FnOnce() -> R) -> R {
    within(Allowance { requests: u64::MAX, bytes, spared: None }, work)
}

fn within<R>(allowance: Allowance, work: impl FnOnce() -> R) -> R {
    struct Lift;

    impl Drop for Lift {
        fn drop(&mut self) {
            ALLOWANCE.set(None);
        }
    }

    assert!(ALLOWANCE.replace(Some(allowance)).is_none(), "limits do not nest");
    let _lift = Lift;
    work()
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

    fn ask(bytes: usize) -> Option<Vec<u8>> {
        let mut block = Vec::new();
        black_box(&mut block).try_reserve_exact(bytes).ok().map(|()| block)
    }

    #[test]
    fn requests_are_refused_from_the_nth_on() {
        assert_eq!(refusing(2, || [1; 4].map(|it| ask(it).is_some())), [true, true, false, false]);
        assert!(ask(1).is_some());
    }

    #[test]
    fn one_request_is_spared() {
        let granted = refusing_but(Some(5), 1, || [5, 4, 5, 5].map(|it| ask(it).is_some()));
        assert_eq!(granted, [true, false, true, false]);
    }

    #[test]
    fn a_cap_counts_what_is_held() {
        capped(100, || {
            let first = ask(60);
            assert!(first.is_some() && ask(41).is_none() && ask(40).is_some());
            drop(first);
            assert!(ask(100).is_some() && ask(101).is_none());
        });
    }

    #[test]
    fn a_panic_is_reported_and_lifts_the_limit() {
        let cause = std::panic::catch_unwind(|| refusing(0, || panic!("{}", black_box(7))));
        assert_eq!(cause.unwrap_err().downcast_ref::<String>().unwrap(), "7");
        assert!(ask(1).is_some());
    }
}
