//! What the queue assumes of tokio's timer.

use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::task::Poll;
use std::thread;
use std::time::Duration;

use timefinger_delay::{DelayQueue, MAX_DELAY};
use tokio::runtime::{Builder, Runtime};
use tokio::task::coop;
use tokio::time::{Instant, advance, sleep};

use crate::support::{Task, YEAR, last_instant, ms};

fn paused() -> Runtime {
    Builder::new_current_thread().enable_time().start_paused(true).build().unwrap()
}

#[tokio::test(start_paused = true)]
async fn deadlines_within_one_tick_keep_their_order_and_none_is_early() {
    let (mut queue, start, micros) = (DelayQueue::new(), Instant::now(), Duration::from_micros);
    for (value, delay) in [('d', 200), ('a', 100), ('b', 100), ('c', 100), ('e', 1_001)] {
        queue.insert(value, micros(delay));
    }
    for (value, tick) in [('a', 1), ('b', 1), ('c', 1), ('d', 1), ('e', 2)] {
        assert_eq!((queue.next_expired().await.into_inner(), start.elapsed()), (value, ms(tick)));
    }

    // Between two ticks, a deadline that has passed does not wait for the next.
    let (key, task) = (queue.insert('f', ms(9)), Task::new());
    assert!(queue.poll_expired(&mut task.cx()).is_pending());
    advance(micros(300)).await;
    queue.reset(&key, Duration::ZERO);
    assert_eq!(task.wakes(), 1);
    assert!(queue.poll_expired(&mut task.cx()).is_ready());
}

#[tokio::test(start_paused = true)]
async fn a_stream_ends_when_another_task_takes_its_last_entry_before_the_tick() {
    let (mut queue, waiting, other) = (DelayQueue::new(), Task::new(), Task::new());
    queue.insert((), Duration::from_micros(100));
    assert!(queue.poll_expired(&mut waiting.cx()).is_pending());
    advance(Duration::from_micros(100)).await;
    assert!(matches!(queue.poll_expired(&mut other.cx()), Poll::Ready(Some(_))));
    assert!(matches!(queue.poll_expired(&mut other.cx()), Poll::Ready(None)));
    assert_eq!(waiting.wakes(), 1);
}

#[tokio::test(start_paused = true)]
async fn a_sleep_of_years_wakes_the_task_once_and_on_time() {
    let (mut queue, start, task) = (DelayQueue::new(), Instant::now(), Task::new());
    let last = queue.insert_at((), last_instant().into());
    assert!(queue.poll_expired(&mut task.cx()).is_pending());
    queue.insert((), Duration::MAX);
    queue.insert((), 5 * YEAR);
    for due in [start + 5 * YEAR, start + MAX_DELAY] {
        assert!(queue.poll_expired(&mut task.cx()).is_pending());
        tokio::time::sleep_until(due - ms(1)).await;
        assert_eq!(task.wakes(), 0);
        advance(ms(1)).await;
        assert_eq!((task.wakes(), queue.pop_expired().unwrap().deadline()), (1, due));
    }
    assert!(queue.poll_expired(&mut task.cx()).is_pending());
    assert_eq!(queue.deadline(&last), last_instant().into());
}

#[tokio::test(start_paused = true)]
async fn a_select_loop_needs_no_guard_and_loses_nothing() {
    let (mut queue, mut ticks, mut fired) = (DelayQueue::new(), 0, Vec::new());
    let mut interval = tokio::time::interval(ms(10));
    while fired.len() < 50 {
        tokio::select! {
            _ = interval.tick() => {
                // Every other entry is due together with a tick.
                queue.insert(ticks, ms(5 + ticks % 2 * 5));
                ticks += 1;
            }
            expired = queue.next_expired() => fired.push(expired.into_inner()),
        }
    }
    assert!(fired.into_iter().eq(0..50));
}

#[tokio::test(start_paused = true)]
async fn a_flood_in_two_queues_lets_other_tasks_run() {
    let [mut ours, mut theirs] = [(); 2].map(|()| DelayQueue::new());
    (0..5_000).for_each(|_| _ = (ours.insert((), ms(0)), theirs.insert((), ms(0))));
    let turns = Arc::new(AtomicUsize::new(0));
    let counter = turns.clone();
    tokio::spawn(async move {
        loop {
            counter.fetch_add(1, SeqCst);
            tokio::task::yield_now().await;
        }
    });
    for _ in 0..10_000 {
        futures_lite::future::or(ours.next_expired(), theirs.next_expired()).await;
    }
    assert!(turns.load(SeqCst) >= 30, "{turns:?}");
}

#[tokio::test(start_paused = true)]
async fn a_task_that_has_spent_its_budget_still_sets_the_timer() {
    let (mut queue, task) = (DelayQueue::new(), Task::new());
    queue.insert((), ms(10));
    while coop::has_budget_remaining() {
        coop::consume_budget().await;
    }
    assert!(queue.poll_expired(&mut task.cx()).is_pending());
    sleep(ms(9)).await;
    assert_eq!(task.wakes(), 0);
    advance(ms(1)).await;
    assert_eq!(task.wakes(), 1);
}

#[tokio::test(start_paused = true)]
async fn a_thread_outside_the_runtime_can_set_and_move_its_timer() {
    let (mut queue, start, task) = (DelayQueue::new(), Instant::now(), Task::new());
    assert!(queue.poll_expired(&mut task.cx()).is_ready());
    // That thread sees the real clock, so the deadlines lie far ahead of both.
    let outside = || {
        let key = queue.insert_at((), start + 2 * YEAR);
        assert!(queue.try_reset_at(&key, start + YEAR));
    };
    thread::scope(|scope| scope.spawn(outside).join().unwrap());
    sleep(YEAR - ms(1)).await;
    assert_eq!(task.wakes(), 0);
    advance(ms(1)).await;
    assert_eq!(task.wakes(), 1);
}

#[test]
fn a_queue_outlives_its_runtime_and_works_in_the_next() {
    for starts_full in [false, true] {
        let (mut queue, task) = (DelayQueue::new(), Task::new());
        let key = starts_full.then(|| queue.insert('a', 3 * YEAR));
        paused().block_on(async { _ = queue.poll_expired(&mut task.cx()) });

        let key = key.unwrap_or_else(|| queue.insert('a', 2 * YEAR));
        assert!(queue.try_reset(&key, YEAR));
        assert_eq!(task.wakes(), 1);
        assert_eq!(paused().block_on(queue.next_expired()).key(), key);
    }
}

#[test]
fn a_task_outside_any_runtime_is_woken_to_set_the_timer_itself() {
    let (mut queue, task) = (DelayQueue::new(), Task::new());
    assert!(queue.poll_expired(&mut task.cx()).is_ready());
    queue.insert((), YEAR);
    assert_eq!(task.wakes(), 1);
}

#[test]
#[should_panic = "must be called from the context of a Tokio"]
fn waiting_for_a_deadline_needs_a_runtime() {
    let mut queue = DelayQueue::new();
    queue.insert((), YEAR);
    _ = queue.poll_expired(&mut Task::new().cx());
}

#[test]
fn a_runtime_without_a_timer_refuses_the_insert_that_a_task_waits_for() {
    let mut queue = DelayQueue::new();
    Builder::new_current_thread().build().unwrap().block_on(poll_fn(|cx| queue.poll_expired(cx)));
    let panic = catch_unwind(AssertUnwindSafe(|| queue.insert((), YEAR))).unwrap_err();
    assert!(panic.downcast_ref::<String>().unwrap().contains("timers are disabled"));
    assert!(queue.is_empty() && queue.peek().is_none());
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn on_the_real_clock_every_entry_of_several_tasks_comes_in_order() {
    let queue = Arc::new(Mutex::new(DelayQueue::new()));
    for producer in 0..4 {
        let (queue, mut rng) = (queue.clone(), fastrand::Rng::with_seed(producer));
        tokio::spawn(async move {
            for serial in 0..250 {
                let value = producer * 250 + serial;
                let key = queue.lock().unwrap().insert(value, YEAR);
                sleep(Duration::from_micros(rng.u64(..200))).await;
                // The clock is read under the lock, so no deadline precedes one that has fired.
                queue.lock().unwrap().reset(&key, Duration::from_micros(rng.u64(..5_000)));
            }
        });
    }
    let consumer = tokio::spawn(async move {
        let mut fired = Vec::new();
        while fired.len() < 1_000 {
            let next = poll_fn(|cx| match queue.lock().unwrap().poll_expired(cx) {
                Poll::Ready(Some(expired)) => Poll::Ready(expired),
                _ => Poll::Pending,
            });
            let expired = next.await;
            assert!(expired.deadline() <= Instant::now());
            fired.push((expired.deadline(), expired.into_inner()));
        }
        fired
    });
    crate::support::assert_in_order_and_complete(consumer.await.unwrap(), 1_000);
}
