//! What several tests use.

use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::task::{Context, Wake, Waker};
use std::time::Duration;

pub(crate) const YEAR: Duration = Duration::from_secs(365 * 24 * 60 * 60);

pub(crate) const fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

/// Stands for a task, and counts how often it is woken.
pub(crate) struct Task {
    count: Arc<Count>,
    waker: Waker,
}

struct Count(AtomicUsize);

impl Wake for Count {
    fn wake(self: Arc<Self>) {
        self.0.fetch_add(1, SeqCst);
    }
}

impl Task {
    pub(crate) fn new() -> Self {
        let count = Arc::new(Count(AtomicUsize::new(0)));
        Self { waker: count.clone().into(), count }
    }

    pub(crate) fn cx(&self) -> Context<'_> {
        Context::from_waker(&self.waker)
    }

    /// The wake-ups since the last call.
    pub(crate) fn wakes(&self) -> usize {
        self.count.0.swap(0, SeqCst)
    }
}

/// The text of a panic.
pub(crate) fn message(panic: &(dyn Any + Send)) -> &str {
    panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied()).unwrap()
}

/// The last instant that the platform can represent.
#[cfg(any(feature = "tokio", feature = "async-io"))]
pub(crate) fn last_instant() -> std::time::Instant {
    let (mut instant, mut step) = (std::time::Instant::now(), Duration::MAX);
    while !step.is_zero() {
        match instant.checked_add(step) {
            Some(later) => instant = later,
            None => step /= 2,
        }
    }
    instant
}

/// Checks the deadlines and values that fired, of entries numbered from 0.
#[cfg(any(feature = "tokio", feature = "async-io"))]
pub(crate) fn assert_in_order_and_complete<I: Ord>(mut fired: Vec<(I, u64)>, entries: u64) {
    assert!(fired.is_sorted_by(|a, b| a.0 <= b.0));
    fired.sort_by_key(|entry| entry.1);
    assert!(fired.into_iter().map(|entry| entry.1).eq(0..entries));
}
