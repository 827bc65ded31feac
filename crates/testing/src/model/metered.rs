//! A queue that knows how many bytes it holds.

use std::ops::{Deref, DerefMut};

use super::subject::Subject;
use crate::allocator::{Usage, measure, so_far};

/// Reading goes through `Deref`, and each change through [`change`](Self::change).
pub(crate) struct Metered {
    queue: Box<dyn Subject>,
    /// With the struct itself.
    pub(crate) bytes: i64,
    pub(super) allocations: u64,
}

impl Metered {
    pub(super) fn new(make: impl FnOnce() -> Box<dyn Subject>) -> Self {
        let mut queue = None;
        let Usage { bytes, allocations, .. } = measure(|| queue = Some(make()));
        Self { queue: queue.expect("it was made"), bytes, allocations }
    }

    /// The queue, which is charged with all that the thread allocates until the result is dropped.
    pub(super) fn change(&mut self) -> Charged<'_> {
        Charged { start: so_far(), metered: self }
    }

    /// The queue, for a call that keeps no memory, or whose memory is charged elsewhere.
    pub(crate) fn lend(&mut self) -> &mut dyn Subject {
        &mut *self.queue
    }

    /// Drops the queue, and returns the bytes that it was charged with and did not free.
    pub(super) fn close(self) -> i64 {
        self.bytes + measure(|| drop(self.queue)).bytes
    }
}

impl Deref for Metered {
    type Target = dyn Subject;

    fn deref(&self) -> &Self::Target {
        &*self.queue
    }
}

pub(super) struct Charged<'a> {
    metered: &'a mut Metered,
    start: Usage,
}

impl Deref for Charged<'_> {
    type Target = dyn Subject;

    fn deref(&self) -> &Self::Target {
        &*self.metered.queue
    }
}

impl DerefMut for Charged<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut *self.metered.queue
    }
}

impl Drop for Charged<'_> {
    fn drop(&mut self) {
        let now = so_far();
        self.metered.bytes += now.bytes - self.start.bytes;
        self.metered.allocations += now.allocations - self.start.allocations;
    }
}
