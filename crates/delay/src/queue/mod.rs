//! The queue: [`Slots`] of values, their deadlines, a [`Backlog`] of changes to those, and an [`Alarm`].
//!
//! Each slot holds the handle of one deadline, whose value is that slot's number. A reset removes
//! that deadline and pushes another, so ties go by the last reset.

mod backlog;
mod capacity;
mod iter;
mod poll;
mod read;
mod remove;
mod schedule;

use std::fmt;

pub use iter::{Iter, IterMut};
use timefinger::QueueishQueue;

use self::backlog::Backlog;
use crate::alarm::Alarm;
use crate::slots::Slots;
use crate::{Clock, Expired};

/// An instant, and the slot that is due then.
type Deadline<I> = (I, u32);

/// A queue that yields each value when its deadline has passed: in order of deadline, then of
/// insertion or last reset.
///
/// | To | Call |
/// | --- | --- |
/// | make one | `new` and `with_capacity` on tokio, or [`with_clock`](Self::with_clock) |
/// | add | [`insert`](Self::insert), [`insert_at`](Self::insert_at) |
/// | change a deadline | [`reset`](Self::reset), [`reset_at`](Self::reset_at), [`try_reset`](Self::try_reset), [`try_reset_at`](Self::try_reset_at) |
/// | take what is due | [`next_expired`](Self::next_expired), the `Stream`, [`poll_expired`](Self::poll_expired), [`pop_expired`](Self::pop_expired) |
/// | wait, and leave it in place to repeat | [`next_due`](Self::next_due), [`poll_due`](Self::poll_due) |
/// | cancel | [`remove`](Self::remove), [`try_remove`](Self::try_remove), [`retain`](Self::retain), [`clear`](Self::clear) |
/// | look | [`peek`](Self::peek), [`deadline`](Self::deadline), [`next_deadline`](Self::next_deadline), [`get`](Self::get), [`get_mut`](Self::get_mut), [`contains`](Self::contains), [`iter`](Self::iter), [`iter_mut`](Self::iter_mut), [`len`](Self::len) |
/// | manage memory | [`capacity`](Self::capacity), [`reserve`](Self::reserve), [`compact`](Self::compact) |
///
/// # Costs
/// To take an entry out costs O(log d), where d is the lesser of the numbers of entries that were
/// inserted or reset before it and after it. So the oldest and the newest leave in O(1). The costs
/// leave out the growth of a vector, which is O(n) now and then unless you `reserve`. Removals and
/// resets are done in batches, so a call may do the work of up to 32 earlier ones.
///
/// No call needs memory to take an entry out. A poll that takes none may, to note the task and to
/// set the timer, and so may the runtime to wake a task.
///
/// # Wake-ups
/// A task whose poll found nothing due is woken by the time the earliest deadline passes, whatever
/// is called meanwhile, and when the last entry leaves. An earlier deadline moves the timer and
/// does not wake the task. It wakes for nothing only if the earliest entry was taken or put off
/// since its poll, and then once, or in the cases that its clock's page names.
///
/// Several tasks can wait at once, as when they share the queue through a mutex, and all of them
/// are woken. A poll that finds nothing due still takes amortized O(1). While a crowd of more than
/// 64 gathers, its tasks are woken early, to learn which still wait: each at most once for every 64
/// in the crowd. A task whose cloned wakers fail `will_wake` counts as a new one at each poll.
pub struct DelayQueue<
    V,
    #[cfg(feature = "tokio")] C: Clock = crate::TokioClock,
    #[cfg(not(feature = "tokio"))] C: Clock,
> {
    deadlines: QueueishQueue<C::Instant, u32>,
    backlog: Backlog<C::Instant>,
    slots: Slots<V, C::Instant>,
    alarm: Alarm<C>,
}

#[cfg(feature = "tokio")]
impl<V> DelayQueue<V> {
    /// An empty queue on [tokio's clock](crate::TokioClock). It allocates nothing. O(1).
    ///
    /// ```
    /// let mut queue = timefinger_delay::DelayQueue::new();
    /// queue.insert("request", std::time::Duration::from_secs(30));
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::with_clock(crate::TokioClock::new())
    }

    /// [`new`](Self::new), then [`reserve`](Self::reserve), whose cost and panic it has.
    ///
    /// ```
    /// let queue = timefinger_delay::DelayQueue::<&str>::with_capacity(10);
    /// assert_eq!(queue.capacity(), 10);
    /// ```
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        let mut queue = Self::new();
        queue.reserve(capacity);
        queue
    }
}

/// Only for tokio's clock, so that `DelayQueue::default()` needs no annotation.
#[cfg(feature = "tokio")]
impl<V> Default for DelayQueue<V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<V, C: Clock> DelayQueue<V, C> {
    /// An empty queue on any clock. It allocates nothing. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// ```
    #[must_use]
    pub fn with_clock(clock: C) -> Self {
        Self {
            deadlines: QueueishQueue::new(),
            backlog: Backlog::new(),
            slots: Slots::new(),
            alarm: Alarm::new(clock),
        }
    }

    /// The queue's clock. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// queue.clock().advance(seconds(5));
    /// assert_eq!(clock.now(), seconds(5));
    /// ```
    pub fn clock(&self) -> &C {
        &self.alarm.clock
    }
}

/// Nothing in the queue is ever pinned.
impl<V, C: Clock> Unpin for DelayQueue<V, C> {}

/// Lists the entries as [`iter`](DelayQueue::iter) does.
impl<V: fmt::Debug, C: Clock> fmt::Debug for DelayQueue<V, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(f)
    }
}

/// The deadline and slot of the entry that fires next.
fn earliest<I: Copy + Ord>(deadlines: &QueueishQueue<I, u32>) -> Option<Deadline<I>> {
    deadlines.peek().map(|(&deadline, &slot)| (deadline, slot))
}

/// Frees the slot of a deadline that has been taken out.
fn release<V, C: Clock>(
    slots: &mut Slots<V, C::Instant>,
    alarm: &mut Alarm<C>,
    slot: u32,
) -> Expired<V, C::Instant> {
    let expired = slots.remove(slot);
    if slots.len() == 0 {
        alarm.ring();
    }
    expired
}

#[cold]
#[track_caller]
fn refuse(call: &str) -> ! {
    panic!("invalid key given to `{call}`: its entry has left, or is in another queue")
}
