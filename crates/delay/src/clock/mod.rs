//! What a queue needs of a runtime.

#[cfg(feature = "async-io")]
mod async_io;
mod manual;
#[cfg(feature = "tokio")]
mod tokio;

use std::fmt::Debug;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

#[cfg(feature = "async-io")]
pub use self::async_io::AsyncIoClock;
pub use self::manual::ManualClock;
#[cfg(feature = "tokio")]
pub use self::tokio::TokioClock;

/// The longest delay: 50 years of 365 days. A longer one, such as `Duration::MAX`, is due this
/// long after the call that gave it. A deadline given as an instant has no limit.
pub const MAX_DELAY: Duration = Duration::from_secs(50 * 365 * 24 * 60 * 60);

/// The due entries that a task takes in a row, unless its clock decides.
const TURN: usize = 128;

/// A source of time, with one timer. Each queue or map owns a value of its own.
///
/// The queue yields an entry only when [`now`](Self::now) has reached its deadline. So a timer
/// that fires early, as one with a longest sleep must, costs a needless wake-up and no more. The
/// example `wall_clock` uses that to follow the time of day across a suspend.
///
/// ```
/// use std::task::Waker;
/// use std::time::{Duration, Instant};
/// use timefinger_delay::{Clock, DelayQueue};
///
/// /// Needs no runtime: each timer is a thread, which is left to run out when it is replaced.
/// struct Threads;
///
/// impl Clock for Threads {
///     type Instant = Instant;
///
///     fn now(&self) -> Instant {
///         Instant::now()
///     }
///
///     fn after(&self, delay: Duration) -> Instant {
///         Instant::now() + delay
///     }
///
///     fn set_timer(&mut self, deadline: Option<Instant>, waker: &Waker) {
///         let (Some(deadline), waker) = (deadline, waker.clone()) else { return };
///         std::thread::spawn(move || {
///             std::thread::sleep(deadline.saturating_duration_since(Instant::now()));
///             waker.wake();
///         });
///     }
/// }
///
/// let mut queue = DelayQueue::with_clock(Threads);
/// queue.insert("ping", Duration::from_millis(5));
/// assert_eq!(futures_lite::future::block_on(queue.next_expired()).into_inner(), "ping");
/// ```
pub trait Clock {
    /// A moment. The queue stores and compares these as they are.
    type Instant: Copy + Ord + Debug;

    /// The present. It never goes back, unless [`is_steady`](Self::is_steady) says no.
    fn now(&self) -> Self::Instant;

    /// The moment `delay` from now. The queue asks for at most [`MAX_DELAY`].
    fn after(&self, delay: Duration) -> Self::Instant;

    /// Replaces the timer with one that wakes `waker` once `deadline` has passed, even if it
    /// already has. `None` asks for no wake-up until [`move_timer`](Self::move_timer).
    ///
    /// The queue calls this only while it is polled, so inside the waiting task's runtime. For a
    /// further task, which may be in another runtime, it calls [`join_timer`](Self::join_timer).
    fn set_timer(&mut self, deadline: Option<Self::Instant>, waker: &Waker);

    /// Gives the timer another deadline, earlier or later. `waker` is the one that it was set
    /// with. If the timer has fired meanwhile, this need do nothing.
    ///
    /// An insert or a reset may call this, from any thread that has the queue.
    fn move_timer(&mut self, deadline: Self::Instant, waker: &Waker) {
        self.set_timer(Some(deadline), waker);
    }

    /// Another task may now wait for the timer, which has this `deadline` and this `waker` already.
    /// A clock whose timer may not serve that task's runtime adds one that does. Even if this
    /// panics, the timer must still serve the tasks before. The default does nothing.
    ///
    /// The queue calls this only while it is polled, and perhaps many times for one task.
    fn join_timer(&mut self, deadline: Option<Self::Instant>, waker: &Waker) {
        _ = (deadline, waker);
    }

    /// No task needs the timer until the next [`set_timer`](Self::set_timer), as when the last
    /// entry has left. The default lets it run out.
    ///
    /// Any call that changes the queue may call this, from any thread, also if no timer is set.
    fn cancel_timer(&mut self) {}

    /// An entry is getting a deadline. A clock can note the caller's runtime here, for a later poll
    /// that has none. Each insert and reset calls this. The default does nothing.
    #[inline]
    fn prepare_timer(&mut self) {}

    /// Whether a time that has passed for this caller has passed for every later one. The queue
    /// then reads the clock twice for a burst of due entries, and not for each. The default says
    /// yes. A clock that reads one runtime's simulated time says no, as the queue may move.
    /// So does one that may be set back.
    #[inline]
    fn is_steady(&self) -> bool {
        true
    }

    /// Whether the task may take a due entry, when it has taken `streak` of them in a row. To make
    /// it give way to other tasks, wake it and return `Pending`. The default does so at 128.
    #[inline]
    fn poll_turn(&mut self, streak: usize, cx: &mut Context<'_>) -> Poll<()> {
        if streak < TURN {
            return Poll::Ready(());
        }
        cx.waker().wake_by_ref();
        Poll::Pending
    }
}
