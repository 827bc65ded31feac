//! A clock that moves when told to.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::Waker;
use std::time::Duration;

use super::Clock;

/// A clock for simulations and tests. Its instants are the `Duration` since it was made.
///
/// Clones share the time, and each has a timer of its own: give one to each queue, and keep one to
/// move the time. With t timers set, setting or firing one takes O(log t).
///
/// ```
/// use std::task::{Context, Waker};
/// use std::time::Duration;
/// use timefinger_delay::{DelayQueue, ManualClock};
///
/// let clock = ManualClock::new();
/// let mut queue = DelayQueue::with_clock(clock.clone());
/// queue.insert("ping", Duration::from_secs(5));
/// let cx = &mut Context::from_waker(Waker::noop());
/// assert!(queue.poll_expired(cx).is_pending());
///
/// clock.advance_to(clock.next_timer().unwrap());
/// assert_eq!(clock.now(), Duration::from_secs(5));
/// assert!(queue.poll_expired(cx).is_ready());
/// ```
#[derive(Debug, Default)]
pub struct ManualClock {
    shared: Arc<Mutex<Shared>>,
    timer: Option<TimerId>,
}

/// A deadline, and a serial number that breaks ties.
type TimerId = (Duration, u64);

#[derive(Debug, Default)]
struct Shared {
    now: Duration,
    timers: BTreeMap<TimerId, Waker>,
    serial: u64,
}

impl ManualClock {
    /// A clock at `Duration::ZERO`.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// The time since the clock was made.
    #[must_use]
    pub fn now(&self) -> Duration {
        self.shared().now
    }

    /// Moves the time on by `step`, at most to `Duration::MAX`, and fires the timers it reaches:
    /// in order of deadline, then of setting.
    pub fn advance(&self, step: Duration) {
        self.move_time(|now| now.saturating_add(step));
    }

    /// [Advances](Self::advance) to `instant`, unless that has passed.
    pub fn advance_to(&self, instant: Duration) {
        self.move_time(|now| now.max(instant));
    }

    /// When the next timer of this clock or a clone fires. A simulation whose tasks all wait can
    /// skip to then.
    #[must_use]
    pub fn next_timer(&self) -> Option<Duration> {
        self.shared().timers.keys().next().map(|&(deadline, _)| deadline)
    }

    fn shared(&self) -> MutexGuard<'_, Shared> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn move_time(&self, to: impl FnOnce(Duration) -> Duration) {
        let mut shared = self.shared();
        shared.now = to(shared.now);
        let last_due = (shared.now, u64::MAX);
        let later = shared.timers.split_off(&last_due);
        let due = std::mem::replace(&mut shared.timers, later);
        // A waker may run any code, so the lock is released first.
        drop(shared);
        due.into_values().for_each(Waker::wake);
    }
}

impl Clock for ManualClock {
    type Instant = Duration;

    fn now(&self) -> Duration {
        Self::now(self)
    }

    fn after(&self, delay: Duration) -> Duration {
        self.now().saturating_add(delay)
    }

    fn set_timer(&mut self, deadline: Option<Duration>, waker: &Waker) {
        self.cancel_timer();
        let Some(deadline) = deadline else { return };
        let mut shared = self.shared();
        if deadline <= shared.now {
            drop(shared);
            return waker.wake_by_ref();
        }
        shared.serial += 1;
        let id = (deadline, shared.serial);
        shared.timers.insert(id, waker.clone());
        drop(shared);
        self.timer = Some(id);
    }

    fn cancel_timer(&mut self) {
        // The waker drops after the lock does: it may own a task that owns a clone.
        let _waker = self.timer.take().and_then(|id| self.shared().timers.remove(&id));
    }
}

/// The same time, and a timer that is not set.
impl Clone for ManualClock {
    fn clone(&self) -> Self {
        Self { shared: self.shared.clone(), timer: None }
    }
}

impl Drop for ManualClock {
    fn drop(&mut self) {
        self.cancel_timer();
    }
}
