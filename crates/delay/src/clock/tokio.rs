//! The clock of tokio.

use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use tokio::runtime::Handle;
use tokio::task::coop;
use tokio::time::{Instant, Sleep, sleep_until};

use super::{Clock, MAX_DELAY};

/// tokio's clock, paused or not. It is the default, and needs the feature `tokio`.
///
/// - tokio's timer ticks in milliseconds, so a task wakes up to a tick late. Deadlines are not
///   rounded, and a poll yields an entry as soon as its deadline has passed.
/// - A poll that has to wait for a deadline panics outside a runtime. Other calls work from any
///   thread: the timer stays in the runtime of the task that waits.
/// - That runtime must have its timer enabled. If not, the poll panics, or the insert that follows
///   a poll of the empty queue.
/// - Each entry that a poll yields spends one unit of the task's cooperative budget, as a message
///   from one of tokio's channels does.
/// - tokio has no longest sleep, so a delay of years wakes the task once.
///
/// ```
/// use timefinger_delay::{DelayQueue, TokioClock};
///
/// let queue: DelayQueue<&str> = DelayQueue::with_clock(TokioClock::new()); // Or `new()`.
/// ```
#[derive(Debug, Default)]
pub struct TokioClock {
    timer: Timer,
}

#[derive(Debug, Default)]
enum Timer {
    #[default]
    Unset,
    /// A task of this runtime waits for an entry. A sleep without end would not do here: a paused
    /// clock jumps to the next timer, however far.
    Expected(Handle),
    Set(Pin<Box<Sleep>>),
}

impl TokioClock {
    /// A clock whose timer is not set. It needs no runtime yet.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }
}

impl Clock for TokioClock {
    type Instant = Instant;

    #[inline]
    fn now(&self) -> Instant {
        Instant::now()
    }

    #[inline]
    fn after(&self, delay: Duration) -> Instant {
        Instant::now() + delay
    }

    fn set_timer(&mut self, deadline: Option<Instant>, waker: &Waker) {
        self.timer = match deadline {
            Some(deadline) => start(deadline, waker),
            None => Handle::try_current().map_or(Timer::Unset, Timer::Expected),
        };
    }

    fn move_timer(&mut self, deadline: Instant, waker: &Waker) {
        match &mut self.timer {
            // The sleep keeps its waker.
            Timer::Set(sleep) => sleep.as_mut().reset(roundable(deadline)),
            Timer::Expected(runtime) => {
                let _inside = runtime.enter();
                self.timer = start(deadline, waker);
            }
            // The task's runtime is unknown, so its next poll must set the timer.
            Timer::Unset => waker.wake_by_ref(),
        }
    }

    #[inline]
    fn poll_turn(&mut self, _streak: usize, cx: &mut Context<'_>) -> Poll<()> {
        coop::poll_proceed(cx).map(|budget| budget.made_progress())
    }
}

/// Starts a sleep in the current runtime.
fn start(deadline: Instant, waker: &Waker) -> Timer {
    let deadline = roundable(deadline);
    let mut sleep = Box::pin(sleep_until(deadline));
    // In a runtime that has shut down, this ends the sleep, where a poll would panic.
    sleep.as_mut().reset(deadline);
    // A task that has spent its budget must still leave the waker with the timer.
    let cx = &mut Context::from_waker(waker);
    if sleep.is_elapsed() || pin!(coop::unconstrained(sleep.as_mut())).poll(cx).is_ready() {
        waker.wake_by_ref();
    }
    Timer::Set(sleep)
}

/// tokio rounds a deadline up to a tick, which overflows for the very last instants.
fn roundable(deadline: Instant) -> Instant {
    let has_room = deadline.checked_add(Duration::from_secs(1)).is_some();
    if has_room { deadline } else { Instant::now() + MAX_DELAY }
}
