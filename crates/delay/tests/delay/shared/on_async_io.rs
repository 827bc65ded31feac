//! The queue on the real timers of async-io.

use std::future::poll_fn;
use std::sync::Mutex;
use std::task::Poll;
use std::thread;
use std::time::{Duration, Instant};

use futures_lite::{StreamExt, future};
use timefinger_delay::AsyncIoClock;

use super::Timers;
use crate::support::{Task, YEAR, assert_in_order_and_complete, last_instant, ms};

#[test]
fn every_entry_comes_in_order_and_none_is_early() {
    let (mut queue, mut rng) =
        (Timers::with_clock(AsyncIoClock::new()), fastrand::Rng::with_seed(1));
    (0..1_000).for_each(|value| _ = queue.insert(value, Duration::from_micros(rng.u64(..30_000))));
    let fired = queue.map(|expired| {
        assert!(expired.deadline() <= Instant::now());
        (expired.deadline(), expired.into_inner())
    });
    assert_in_order_and_complete(async_io::block_on(fired.collect()), 1_000);
}

#[test]
fn another_thread_moves_the_timer_of_a_task_under_any_executor() {
    let queue = Mutex::new(Timers::with_clock(AsyncIoClock::new()));
    let key = queue.lock().unwrap().insert('a', Duration::MAX);
    let mut polls = 0;
    let expired = future::block_on(poll_fn(|cx| {
        let polled = queue.lock().unwrap().poll_expired(cx);
        if polls == 0 {
            assert!(polled.is_pending());
            thread::scope(|scope| _ = scope.spawn(|| queue.lock().unwrap().reset(&key, ms(5))));
        }
        polls += 1;
        polled
    }));
    assert_eq!((expired.unwrap().key(), polls), (key, 2));
}

#[test]
fn the_longest_sleeps_neither_overflow_nor_fire() {
    let (mut queue, task) = (Timers::with_clock(AsyncIoClock::new()), Task::new());
    assert!(matches!(queue.poll_expired(&mut task.cx()), Poll::Ready(None)));
    for deadline in [last_instant(), Instant::now() + 5 * YEAR] {
        queue.insert_at((), deadline);
        // The reactor takes a turn, and then waits for the far timer.
        async_io::block_on(async_io::Timer::after(ms(2)));
        assert!(queue.poll_expired(&mut task.cx()).is_pending());
    }
    assert_eq!(task.wakes(), 0);
}
