//! One runtime's sleep. Whatever changes or polls it must be called inside a runtime with its id.

use std::pin::{Pin, pin};
use std::task::{Context, Waker};
use std::time::Duration;

use tokio::runtime::Id;
use tokio::task::coop;
use tokio::time::{Instant, Sleep, sleep_until};

/// Before tokio 1.54 a sleep of over two years could stop the runtime's other timers. And tokio
/// rounds a deadline up to a tick, which overflows for the very last instants.
const LONGEST: Duration = Duration::from_secs(365 * 24 * 60 * 60);
const TICK: Duration = Duration::from_millis(1);

#[derive(Debug)]
pub(super) struct Sleeper {
    runtime: Id,
    /// The sleep ends by then, however it is moved.
    limit: Instant,
    sleep: Pin<Box<Sleep>>,
}

impl Sleeper {
    /// It wakes nobody until it is polled or moved.
    pub(super) fn new(runtime: Id, deadline: Instant) -> Self {
        let limit = Instant::now() + LONGEST;
        Self { runtime, limit, sleep: Box::pin(sleep_until(deadline.min(limit))) }
    }

    pub(super) fn runtime(&self) -> Id {
        self.runtime
    }

    pub(super) fn ends_by(&self, deadline: Instant) -> bool {
        self.sleep.deadline() <= deadline
    }

    /// Whether it ends less than a tick before `deadline`, and so perhaps at the same tick.
    pub(super) fn ends_just_before(&self, deadline: Instant) -> bool {
        deadline.checked_duration_since(self.sleep.deadline()).is_some_and(|gap| gap < TICK)
    }

    /// Only a shutdown ends a sleep early.
    pub(super) fn was_cut_short(&self) -> bool {
        self.sleep.is_elapsed() && Instant::now() < self.sleep.deadline()
    }

    /// Has `waker` woken when the sleep ends.
    pub(super) fn poll(&mut self, waker: &Waker) {
        // A task that has spent its budget must still leave the waker with the timer.
        let sleep = pin!(coop::unconstrained(self.sleep.as_mut()));
        if sleep.poll(&mut Context::from_waker(waker)).is_ready() {
            waker.wake_by_ref();
        }
    }

    pub(super) fn move_to(&mut self, deadline: Instant, waker: &Waker) {
        self.sleep.as_mut().reset(deadline.min(self.limit));
        // A reset need not keep the waker, and on the alternative timer it does not.
        self.keep_waker(waker);
    }

    /// [`poll`](Self::poll), for a sleep that may have ended. A shutdown tends to end it, and a poll
    /// would then panic.
    pub(super) fn keep_waker(&mut self, waker: &Waker) {
        if self.sleep.is_elapsed() { waker.wake_by_ref() } else { self.poll(waker) }
    }
}
