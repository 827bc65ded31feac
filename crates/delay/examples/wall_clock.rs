//! Deadlines by the wall clock, which hold across a suspend and when the time is set.
//!
//! ```sh
//! cargo run -p timefinger-delay --example wall_clock
//! ```
//!
//! A runtime's timer hears of neither. So this clock never sleeps for more than a second, and the
//! queue then looks at the time again.

use std::task::Waker;
use std::time::{Duration, SystemTime};

use timefinger_delay::{Clock, DelayQueue, TokioClock};
use tokio::time::Instant;

/// An entry is at most this late.
const NAP: Duration = Duration::from_secs(1);

struct WallClock<F> {
    /// `SystemTime::now`, except in the test.
    read: F,
    timer: TokioClock,
}

impl<F: Fn() -> SystemTime> WallClock<F> {
    fn end_of_nap(&self, deadline: SystemTime) -> Instant {
        self.timer.after(deadline.duration_since(self.now()).unwrap_or_default().min(NAP))
    }
}

impl<F: Fn() -> SystemTime> Clock for WallClock<F> {
    type Instant = SystemTime;

    fn now(&self) -> SystemTime {
        (self.read)()
    }

    fn after(&self, delay: Duration) -> SystemTime {
        self.now() + delay
    }

    /// The time may be set back.
    fn is_steady(&self) -> bool {
        false
    }

    fn set_timer(&mut self, deadline: Option<SystemTime>, waker: &Waker) {
        self.timer.set_timer(deadline.map(|it| self.end_of_nap(it)), waker);
    }

    fn move_timer(&mut self, deadline: SystemTime, waker: &Waker) {
        self.timer.move_timer(self.end_of_nap(deadline), waker);
    }

    fn join_timer(&mut self, deadline: Option<SystemTime>, waker: &Waker) {
        self.timer.join_timer(deadline.map(|it| self.end_of_nap(it)), waker);
    }

    fn cancel_timer(&mut self) {
        self.timer.cancel_timer();
    }
}

#[tokio::main(flavor = "current_thread")]
async fn main() {
    let clock = WallClock { read: SystemTime::now, timer: TokioClock::new() };
    let mut reminders = DelayQueue::with_clock(clock);
    reminders.insert_at("renew the token", SystemTime::now() + Duration::from_millis(1500));
    let reminder = reminders.next_expired().await;
    println!("{} at {:?}", reminder.get_ref(), reminder.deadline());
}

#[tokio::test(start_paused = true)]
async fn entries_follow_the_time_when_it_jumps_either_way() {
    use std::sync::Mutex;

    static TIME: Mutex<SystemTime> = Mutex::new(SystemTime::UNIX_EPOCH);
    let hour = |nth: u64| SystemTime::UNIX_EPOCH + Duration::from_secs(3600 * nth);
    let clock = WallClock { read: || *TIME.lock().unwrap(), timer: TokioClock::new() };
    let mut queue = DelayQueue::with_clock(clock);
    queue.extend(['a', 'b', 'c'].map(|value| (value, hour(12))));

    // The machine is suspended while the task waits.
    let start = Instant::now();
    tokio::spawn(async move {
        tokio::time::sleep(NAP * 5 / 2).await;
        *TIME.lock().unwrap() = hour(13);
    });
    assert_eq!((queue.next_expired().await.into_inner(), start.elapsed()), ('a', 3 * NAP));
    assert!(queue.pop_expired().is_some());

    *TIME.lock().unwrap() = hour(11);
    assert!(tokio::time::timeout(10 * NAP, queue.next_expired()).await.is_err());
}
