use std::task::{Context, Poll, Waker};
use std::time::Duration;

use tokio::runtime::{Builder, EnterGuard, Runtime};
use tokio::time::{self, Instant};
use tokio_util::time::DelayQueue;
use tokio_util::time::delay_queue::Key;

use super::{Addressable, Contender};

/// Where the clock stands, after the queue's start: later than any key.
const HORIZON: Duration = Duration::from_millis(1 << 32);

thread_local! {
    /// Leaked, so that a queue can stay inside it rather than enter it for every call.
    static RUNTIME: &'static Runtime = {
        let runtime = Builder::new_current_thread().enable_time().start_paused(true).build();
        Box::leak(Box::new(runtime.expect("a runtime with only a timer can be built")))
    };
}

/// `tokio_util`'s `DelayQueue` on a paused clock. A key is a number of milliseconds below 2^32.
///
/// The clock is moved past every deadline at the start, so a pop never waits for the runtime. A key
/// below the last one popped is simply overdue, and several overdue entries leave in no particular
/// order.
///
/// A paused clock makes its calls several times as dear as they are in use, so no table has it
/// unless asked. On the real clock these workloads would wait a millisecond for each key.
#[derive(Debug)]
pub struct TimerWheel {
    /// The key travels with the value, because the wheel rounds an overdue deadline up.
    queue: DelayQueue<(u64, u64)>,
    start: Instant,
    _runtime: EnterGuard<'static>,
}

impl TimerWheel {
    fn deadline(&self, key: u64) -> Instant {
        self.start + Duration::from_millis(key)
    }
}

impl Contender<u64> for TimerWheel {
    type Handle = Key;

    fn with_capacity(capacity: usize) -> Self {
        let runtime = RUNTIME.with(|runtime| *runtime);
        let wheel = Self {
            _runtime: runtime.enter(),
            queue: DelayQueue::with_capacity(capacity),
            start: Instant::now(),
        };
        runtime.block_on(time::sleep(HORIZON));
        wheel
    }

    #[inline(always)]
    fn push(&mut self, key: u64, value: u64) -> Key {
        self.queue.insert_at((key, value), self.deadline(key))
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(u64, u64)> {
        match self.queue.poll_expired(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(expired) => expired.map(|expired| expired.into_inner()),
            Poll::Pending => panic!("a key lies beyond the paused clock"),
        }
    }

    #[inline(always)]
    fn pop_due(&mut self, now: u64) -> Option<(u64, u64)> {
        let least = self.queue.deadline(&self.queue.peek()?);
        if least <= self.deadline(now) { self.pop() } else { None }
    }
}

impl Addressable<u64> for TimerWheel {
    #[inline(always)]
    fn remove(&mut self, handle: Key) -> u64 {
        self.queue.remove(&handle).into_inner().1
    }

    #[inline(always)]
    fn set_key(&mut self, handle: &mut Key, key: u64) {
        let value = self.remove(*handle);
        *handle = self.push(key, value);
    }
}
