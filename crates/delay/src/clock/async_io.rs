//! The clock of async-io.
//!
//! A wake-up needs what `Timer` documents: one made by `at` fires once that instant has passed, and
//! a thread of async-io drives it. So each change makes a new one. That `at` takes any instant is
//! only observed; otherwise a deadline near the last instant would panic there.

use std::pin::Pin;
use std::task::{Context, Waker};
use std::time::{Duration, Instant};

use async_io::Timer;

use super::Clock;

/// The system's clock with the timers of `async-io`, as in smol. It needs the feature `async-io`.
///
/// It works under any executor and on any thread, since `async-io` drives its own timers. They are
/// as precise as the platform's: about 16 ms on Windows.
///
/// ```
/// use std::time::Duration;
/// use timefinger_delay::{AsyncIoClock, DelayQueue};
///
/// let mut queue = DelayQueue::with_clock(AsyncIoClock::new());
/// queue.insert("ping", Duration::from_millis(5));
/// assert_eq!(async_io::block_on(queue.next_expired()).into_inner(), "ping");
/// ```
#[derive(Debug, Default)]
pub struct AsyncIoClock {
    timer: Option<Timer>,
}

impl AsyncIoClock {
    /// A clock whose timer is not set.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }
}

impl Clock for AsyncIoClock {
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
        self.timer = deadline.map(Timer::at);
        if let Some(timer) = &mut self.timer
            && Pin::new(timer).poll(&mut Context::from_waker(waker)).is_ready()
        {
            waker.wake_by_ref();
        }
    }

    fn cancel_timer(&mut self) {
        self.timer = None;
    }
}
