//! When to touch the clock's timer.
//!
//! **While a task waits, the timer is set no later than the earliest deadline.** A poll sets it to
//! that deadline exactly, and a deadline before the timer's moves it. Removals and later deadlines
//! leave it alone, which costs at most one needless wake-up. `tests/delay/wakeups.rs` checks this.

use std::mem;
use std::sync::Arc;
use std::task::{Context, Poll, Waker};

use crate::Clock;
use crate::waiters::Waiters;

pub(crate) struct Alarm<C: Clock> {
    pub(crate) clock: C,
    timer: Timer<C::Instant>,
    /// The waiting tasks, and a waker for them all. The first wait allocates it.
    waiters: Option<(Arc<Waiters>, Waker)>,
    /// The last reading of the clock since the last wait. What was due then needs no other.
    passed: Option<C::Instant>,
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

impl<C: Clock> Alarm<C> {
    pub(crate) fn new(clock: C) -> Self {
        Self { clock, timer: Timer::Idle, waiters: None, passed: None, streak: 0 }
    }

    #[inline]
    pub(crate) fn has_passed(&mut self, deadline: C::Instant) -> bool {
        self.passed.is_some_and(|passed| deadline <= passed)
            || deadline <= *self.passed.insert(self.clock.now())
    }

    /// Asks the runtime whether the task may take another due entry.
    #[inline]
    pub(crate) fn poll_turn(&mut self, cx: &mut Context<'_>) -> Poll<()> {
        let turn = self.clock.poll_turn(self.streak, cx);
        self.streak = if turn.is_ready() { self.streak.saturating_add(1) } else { 0 };
        turn
    }

    /// Has `task` woken at the `earliest` deadline, or at any earlier one that comes.
    pub(crate) fn wait(&mut self, earliest: Option<C::Instant>, task: &Waker) {
        let (waiters, waker) = self.waiters.get_or_insert_with(|| {
            let waiters = Arc::new(Waiters::default());
            (waiters.clone(), waiters.into())
        });
        // A timer that fires empties the list, so the next task to come sets a new one.
        let is_new = waiters.enlist(task);
        let before = mem::replace(&mut self.timer, Timer::Idle);
        match (before, earliest) {
            _ if !is_new && before == earliest.into() => {}
            (Timer::At(_), Some(deadline)) if !is_new => self.clock.move_timer(deadline, waker),
            _ => self.clock.set_timer(earliest, waker),
        }
        (self.timer, self.passed, self.streak) = (earliest.into(), None, 0);
    }

    /// Takes note of an entry's new deadline.
    #[inline]
    pub(crate) fn cover(&mut self, deadline: C::Instant) {
        match self.timer {
            Timer::Idle => {}
            Timer::At(set) if set <= deadline => {}
            _ => self.bring_forward(deadline),
        }
    }

    #[cold]
    fn bring_forward(&mut self, deadline: C::Instant) {
        match &self.waiters {
            Some((waiters, waker)) if !waiters.is_empty() && self.clock.now() < deadline => {
                self.clock.move_timer(deadline, waker);
                self.timer = Timer::At(deadline);
            }
            // A timer would round a deadline that has passed up to its next tick.
            _ => self.wake(),
        }
    }

    /// Wakes the waiting tasks now.
    #[inline(never)]
    pub(crate) fn wake(&mut self) {
        if mem::replace(&mut self.timer, Timer::Idle) != Timer::Idle
            && let Some((waiters, _)) = &self.waiters
        {
            waiters.wake_all();
        }
    }
}
