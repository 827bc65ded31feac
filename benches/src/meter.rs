//! What watches a workload as it runs.

use std::time::{Duration, Instant};

/// A kind of call on a queue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call {
    /// Adding an entry.
    Push,
    /// Taking out the least entry, or finding that it is not due.
    Pop,
    /// Taking out an entry by its handle.
    Remove,
    /// Changing a key.
    SetKey,
}

impl Call {
    /// Every kind, with its name in our API.
    pub const ALL: [(Self, &str); 4] = [
        (Self::Push, "push"),
        (Self::Pop, "pop"),
        (Self::Remove, "remove"),
        (Self::SetKey, "set_key"),
    ];
}

/// Is told when the steps start and stop, and makes every call on the queue.
pub(crate) trait Meter {
    fn start(&mut self) {}

    fn stop(&mut self) {}

    /// Is told of an entry that enters (1) or leaves (-1).
    #[inline(always)]
    fn resized(&mut self, _by: isize) {}

    #[inline(always)]
    fn call<Q, R>(&mut self, _: Call, queue: &mut Q, call: impl FnOnce(&mut Q) -> R) -> R {
        call(queue)
    }
}

impl<M: Meter> Meter for &mut M {
    #[inline(always)]
    fn start(&mut self) {
        M::start(self);
    }

    #[inline(always)]
    fn stop(&mut self) {
        M::stop(self);
    }

    #[inline(always)]
    fn resized(&mut self, by: isize) {
        M::resized(self, by);
    }

    #[inline(always)]
    fn call<Q, R>(&mut self, kind: Call, queue: &mut Q, call: impl FnOnce(&mut Q) -> R) -> R {
        M::call(self, kind, queue, call)
    }
}

/// Adds up the time from each start to its stop, and costs a call nothing.
#[derive(Default)]
pub(crate) struct Stopwatch {
    started: Option<Instant>,
    pub(crate) elapsed: Duration,
}

impl Meter for Stopwatch {
    fn start(&mut self) {
        self.started = Some(Instant::now());
    }

    fn stop(&mut self) {
        self.elapsed += self.started.take().expect("a start before each stop").elapsed();
    }
}

/// Finds the most entries held at once.
#[derive(Default)]
pub(crate) struct Peak {
    len: usize,
    pub(crate) most: usize,
}

impl Meter for Peak {
    fn resized(&mut self, by: isize) {
        self.len = self.len.wrapping_add_signed(by);
        self.most = self.most.max(self.len);
    }
}
