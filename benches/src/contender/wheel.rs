use timer_queue::{Timer, TimerQueue};

use super::{Addressable, Contender, Peek};

/// The timer wheel of the `timer-queue` crate, which has no clock: a key is a tick.
///
/// A key below the last one popped is simply overdue, and several overdue entries leave newest
/// first. The key travels with the value, because the wheel does not give it back.
#[derive(Debug)]
pub struct Wheel(TimerQueue<(u64, u64)>);

impl Contender<u64> for Wheel {
    type Handle = Timer;

    fn with_capacity(capacity: usize) -> Self {
        Self(TimerQueue::with_capacity(capacity))
    }

    #[inline(always)]
    fn push(&mut self, key: u64, value: u64) -> Timer {
        self.0.insert(key, (key, value))
    }

    /// A poll turns the wheel only as far as the first entry, or to the end of time without one.
    #[inline(always)]
    fn pop(&mut self) -> Option<(u64, u64)> {
        if self.0.is_empty() { None } else { self.0.poll(u64::MAX) }
    }

    #[inline(always)]
    fn pop_due(&mut self, now: u64) -> Option<(u64, u64)> {
        self.0.poll(now)
    }
}

impl Addressable<u64> for Wheel {
    #[inline(always)]
    fn remove(&mut self, timer: Timer) -> u64 {
        self.0.remove(timer).1
    }

    #[inline(always)]
    fn set_key(&mut self, timer: &mut Timer, key: u64) {
        self.0.reset(*timer, key);
        self.0.get_mut(*timer).0 = key;
    }
}

/// A wheel does not know its least entry. It gives what an event loop would ask it for instead: a
/// tick before which nothing is due, and no value.
impl Peek for Wheel {
    #[inline(always)]
    fn peek(&mut self) -> Option<(u64, u64)> {
        self.0.next_timeout().map(|tick| (tick, 0))
    }
}
