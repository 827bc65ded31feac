//! When an entry is due, and when to touch the clock's timer. The queue and the map each own an
//! [`Alarm`], tell it of every new deadline and removal, and show it their earliest entry at a poll.
//!
//! **While a task waits, the timer is set no later than the earliest deadline.** A poll sets it to
//! that deadline exactly, and a deadline before the timer's moves it. Removals and later deadlines
//! leave it alone, which costs at most one needless wake-up, but an emptied queue has no timer.
//! `tests/delay/shared/wakeups.rs` checks this.
//!
//! An entry is due when the clock has reached its deadline, whatever the timer did, so a timer that
//! fires early costs a wake-up and no more. The timer wakes the list of [`Waiters`], so a further
//! task costs no further timer. It is set anew only when no other task relies on it. Otherwise it
//! is moved or joined.

use std::mem;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use crate::waiters::Waiters;
use crate::{Clock, MAX_DELAY};

pub(crate) struct Alarm<C: Clock> {
    pub(crate) clock: C,
    timer: Timer<C::Instant>,
    /// The earliest entry has not left or been reset since the last wait, so the timer has its deadline.
    is_exact: bool,
    /// The first wait allocates them.
    waiters: Option<Waiters>,
    reading: Reading<C::Instant>,
    /// The entries that polls have yielded since one gave way or waited.
    streak: usize,
}

/// What the clock was last asked for.
#[derive(Clone, Copy, PartialEq)]
enum Timer<I> {
    /// No task waits.
    Idle,
    /// A task found the queue empty.
    Never,
    At(I),
}

impl<I> From<Option<I>> for Timer<I> {
    fn from(deadline: Option<I>) -> Self {
        deadline.map_or(Self::Never, Self::At)
    }
}

impl<I: Copy + PartialEq> Timer<I> {
    /// The `earliest` deadline, if there is one and the timer is not set to it.
    fn differs_from(self, earliest: Option<I>) -> Option<I> {
        earliest.filter(|&deadline| self != Self::At(deadline))
    }

    /// If the clock panics the timer may be lost, so the tasks are woken to set another.
    fn move_to(&mut self, deadline: I, clock: &mut impl Clock<Instant = I>, waker: &Waker) {
        struct WakeOnDrop<'a>(&'a Waker);

        impl Drop for WakeOnDrop<'_> {
            fn drop(&mut self) {
                self.0.wake_by_ref();
            }
        }

        let guard = WakeOnDrop(waker);
        clock.move_timer(deadline, waker);
        mem::forget(guard);
        *self = Self::At(deadline);
    }
}

/// The last reading of the clock that found an entry due. It spares a burst a reading an entry.
#[derive(Clone, Copy)]
enum Reading<I> {
    None,
    /// It may not hold for the next caller. Only a burst makes it worth asking.
    Once(I),
    /// Of a [steady](Clock::is_steady) clock: the entries that were due then are due now.
    Lasting(I),
}

impl<C: Clock> Alarm<C> {
    pub(crate) fn new(clock: C) -> Self {
        Self {
            clock,
            timer: Timer::Idle,
            is_exact: false,
            waiters: None,
            reading: Reading::None,
            streak: 0,
        }
    }

    /// The deadline of a `timeout` that starts now.
    pub(crate) fn after(&self, timeout: Duration) -> C::Instant {
        self.clock.after(timeout.min(MAX_DELAY))
    }

    /// Gives what comes with the `earliest` deadline once that has passed and it is the task's turn,
    /// or `None` if there is no deadline. Unless it gives an entry, the task will be woken.
    pub(crate) fn poll<T>(
        &mut self,
        cx: &mut Context<'_>,
        earliest: impl FnOnce() -> Option<(C::Instant, T)>,
    ) -> Poll<Option<T>> {
        if self.is_waiting(cx.waker()) {
            return Poll::Pending;
        }
        match earliest() {
            Some((deadline, entry)) if self.has_passed(deadline) => {
                self.poll_turn(cx).map(|()| Some(entry))
            }
            Some((deadline, _)) => {
                self.wait(Some(deadline), cx.waker());
                Poll::Pending
            }
            None => {
                self.wait(None, cx.waker());
                Poll::Ready(None)
            }
        }
    }

    /// Whether a poll by `task` would find nothing due, and leave all as it is.
    #[inline]
    fn is_waiting(&self, task: &Waker) -> bool {
        self.is_exact
            && matches!(self.timer, Timer::At(set) if self.is_last(task) && self.clock.now() < set)
    }

    #[inline]
    fn is_last(&self, task: &Waker) -> bool {
        self.waiters.as_ref().is_some_and(|waiters| waiters.is_last(task))
    }

    #[inline]
    pub(crate) fn has_passed(&mut self, deadline: C::Instant) -> bool {
        let is_burst = match self.reading {
            Reading::Lasting(then) if deadline <= then => return true,
            Reading::Once(then) => deadline <= then,
            _ => false,
        };
        let now = self.clock.now();
        if now < deadline {
            self.reading = Reading::None;
            return false;
        }
        let lasts = is_burst && self.clock.is_steady();
        self.reading = if lasts { Reading::Lasting(now) } else { Reading::Once(now) };
        true
    }

    /// Asks the runtime whether the task may take another due entry.
    #[inline]
    fn poll_turn(&mut self, cx: &mut Context<'_>) -> Poll<()> {
        let turn = self.clock.poll_turn(self.streak, cx);
        self.streak = if turn.is_ready() { self.streak.saturating_add(1) } else { 0 };
        turn
    }

    /// Has `task` woken at the `earliest` deadline, or at any earlier one that comes.
    #[inline]
    fn wait(&mut self, earliest: Option<C::Instant>, task: &Waker) {
        self.streak = 0;
        if !self.is_last(task) {
            self.enlist(earliest, task);
        } else if let Some(deadline) = self.timer.differs_from(earliest) {
            self.move_timer(deadline);
        }
        self.is_exact = true;
    }

    fn enlist(&mut self, earliest: Option<C::Instant>, task: &Waker) {
        let waiters = self.waiters.get_or_insert_with(Waiters::new);
        // A timer that fires empties the list, so the next task to come sets a new one.
        if waiters.enlist(task) || self.timer == Timer::Idle {
            // If the clock panics, the next poll tries again.
            self.timer = Timer::Idle;
            self.clock.set_timer(earliest, waiters.waker());
        } else {
            if let Some(deadline) = self.timer.differs_from(earliest) {
                self.timer.move_to(deadline, &mut self.clock, waiters.waker());
            }
            self.clock.join_timer(earliest, waiters.waker());
        }
        self.timer = earliest.into();
        waiters.remember(task);
    }

    fn move_timer(&mut self, deadline: C::Instant) {
        if let Some(waiters) = &self.waiters {
            self.timer.move_to(deadline, &mut self.clock, waiters.waker());
        }
    }

    /// Takes note that the earliest entry may no longer have its deadline.
    #[inline]
    pub(crate) fn note_removal(&mut self) {
        self.is_exact = false;
    }

    /// Takes note that an entry has a new deadline in place of its old one.
    pub(crate) fn note_reset(&mut self, deadline: C::Instant) {
        self.note_removal();
        self.note_deadline(deadline);
    }

    /// Takes note of a new entry's deadline.
    #[inline]
    pub(crate) fn note_deadline(&mut self, deadline: C::Instant) {
        self.clock.prepare_timer();
        // This caller's clock may be paused at a time before that reading.
        if matches!(self.reading, Reading::Lasting(then) if deadline <= then) {
            self.reading = Reading::None;
        }
        match self.timer {
            Timer::Idle => {}
            Timer::At(set) if set <= deadline => {}
            _ => self.bring_forward(deadline),
        }
    }

    #[cold]
    fn bring_forward(&mut self, deadline: C::Instant) {
        let is_awaited = self.waiters.as_ref().is_some_and(|waiters| !waiters.is_empty());
        // A timer would round a deadline that has passed up to its next tick.
        if is_awaited && self.clock.now() < deadline {
            self.move_timer(deadline);
        } else {
            self.ring();
        }
    }

    /// Wakes the waiting tasks now, and cancels the timer.
    pub(crate) fn ring(&mut self) {
        if mem::replace(&mut self.timer, Timer::Idle) != Timer::Idle
            && let Some(waiters) = &mut self.waiters
        {
            waiters.wake_all();
        }
        self.clock.cancel_timer();
    }
}

/// Goes on waiting where a poll has found no entry at all. That poll has left the waker too.
pub(crate) fn pending_if_empty<T>(poll: Poll<Option<T>>) -> Poll<T> {
    match poll {
        Poll::Ready(Some(entry)) => Poll::Ready(entry),
        Poll::Ready(None) | Poll::Pending => Poll::Pending,
    }
}
