//! What a panic in the user's code has left in doubt, and the guard that records it.
//!
//! The runs hold every entry at every comparison, so a panic can spoil only their order and the
//! index. There is one rule: **change the index or a key under a [`Guard`], and finish the guard once
//! order is restored.** The compiler holds you to the first half, since only a guard gives the
//! [`KeyPermit`] that a mutable key needs. A guard that is dropped unfinished, by a panic or by
//! mistake, marks the queue for recovery, so forgetting the second half costs only time.
//!
//! A push, and the search for the next head, change no key and take no guard. They must leave their
//! run right at each comparison. Recovery is under a guard itself, so it may panic and be tried again.

use core::marker::PhantomData;
use core::mem;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Health {
    Whole,
    /// The index may be wrong.
    Broken,
    /// So may the order within the runs.
    Unsorted,
}

impl Health {
    pub(crate) fn is_whole(self) -> bool {
        self == Self::Whole
    }

    pub(crate) fn runs_are_sorted(self) -> bool {
        self != Self::Unsorted
    }
}

/// The queue, as far as a guard needs to know it.
pub(crate) trait Guarded {
    fn health_mut(&mut self) -> &mut Health;

    /// Forgets each short cut that rests on the keys as they were.
    fn forget_keys(&mut self);
}

/// Proof that a [`Guard`] covers a change of keys.
pub(crate) struct KeyPermit<'a>(PhantomData<&'a ()>);

/// Borrows a queue while it is out of order. It compares nothing when it is dropped.
pub(crate) struct Guard<'a, Q: Guarded> {
    pub(crate) queue: &'a mut Q,
    unless_finished: Health,
}

impl<'a, Q: Guarded> Guard<'a, Q> {
    /// For a change to the index.
    pub(crate) fn trees(queue: &'a mut Q) -> Self {
        Self { queue, unless_finished: Health::Broken }
    }

    /// For a change to keys, to the comparator, or to the order within runs.
    pub(crate) fn keys(queue: &'a mut Q) -> (Self, KeyPermit<'a>) {
        queue.forget_keys();
        (Self { queue, unless_finished: Health::Unsorted }, KeyPermit(PhantomData))
    }

    /// The queue is as sound as it was before.
    pub(crate) fn finish(self) {
        mem::forget(self);
    }

    /// The queue is whole, whatever it was before: it has been rebuilt or emptied.
    pub(crate) fn finish_whole(self) {
        *self.queue.health_mut() = Health::Whole;
        self.finish();
    }
}

impl<Q: Guarded> Drop for Guard<'_, Q> {
    #[cold]
    fn drop(&mut self) {
        self.queue.forget_keys();
        let health = self.queue.health_mut();
        *health = self.unless_finished.max(*health);
    }
}
