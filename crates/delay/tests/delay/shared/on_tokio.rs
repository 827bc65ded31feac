//! The queue on the timer of one runtime of tokio.

use std::future::poll_fn;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::task::Poll;
use std::time::Duration;

use timefinger_delay::MAX_DELAY;
use tokio::task::coop;
use tokio::time::{Instant, advance, sleep};

use super::Timers;
use crate::runtimes::{in_time, real_runtimes};
use crate::support::{Task, YEAR, last_instant, ms};

#[tokio::test(start_paused = true)]
async fn deadlines_within_one_tick_keep_their_order_and_none_is_early() {
    let (mut queue, start, micros) = (Timers::new(), Instant::now(), Duration::from_micros);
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
    let (mut queue, waiting, other) = (Timers::new(), Task::new(), Task::new());
    queue.insert((), Duration::from_micros(100));
    assert!(queue.poll_expired(&mut waiting.cx()).is_pending());
    advance(Duration::from_micros(100)).await;
    assert!(matches!(queue.poll_expired(&mut other.cx()), Poll::Ready(Some(_))));
    assert!(matches!(queue.poll_expired(&mut other.cx()), Poll::Ready(None)));
    assert_eq!(waiting.wakes(), 1);
}

/// So an idle poll must read the clock, though it would be several times as fast if it did not.
#[tokio::test]
async fn a_poll_yields_what_is_due_before_the_runtime_has_fired_the_timer() {
    let (mut queue, task) = (Timers::new(), Task::new());
    queue.insert((), ms(20));
    if queue.poll_expired(&mut task.cx()).is_pending() {
        std::thread::sleep(ms(20));
        assert!(task.wakes() == 0 && queue.poll_expired(&mut task.cx()).is_ready());
    }
}

#[tokio::test(start_paused = true)]
async fn a_deadline_that_moves_by_less_than_a_tick_is_neither_early_nor_lost() {
    let (micros, mut rng) = (Duration::from_micros, fastrand::Rng::with_seed(1));
    for _ in 0..500 {
        let (mut queue, task, start) = (Timers::new(), Task::new(), Instant::now());
        let mut delay = 9_000;
        let key = queue.insert((), micros(delay));
        for _ in 0..rng.u8(1..8) {
            delay = delay + rng.u64(..1_800) - 800;
            assert!(queue.poll_expired(&mut task.cx()).is_pending());
            queue.reset(&key, micros(delay));
        }
        assert!(queue.poll_expired(&mut task.cx()).is_pending());

        // The task polls only when it is woken.
        let mut wakes = 0;
        while !queue.is_empty() {
            assert!(start.elapsed() < micros(delay), "lost wake-up");
            advance(ms(1)).await;
            if task.wakes() > 0 {
                wakes += 1;
                _ = queue.poll_expired(&mut task.cx());
            }
        }
        assert!(start.elapsed() >= micros(delay) && wakes <= 2);
    }
}

#[tokio::test(start_paused = true)]
async fn a_sleep_of_years_wakes_the_task_once_a_year_and_on_time() {
    let (mut queue, start, task) = (Timers::new(), Instant::now(), Task::new());
    let last = queue.insert_at((), last_instant().into());
    assert!(queue.poll_expired(&mut task.cx()).is_pending());
    queue.insert((), Duration::MAX);
    queue.insert((), 5 * YEAR);
    for year in 1..=51 {
        sleep(YEAR - ms(1)).await;
        assert_eq!(task.wakes(), 0);
        advance(ms(1)).await;
        let due = [5 * YEAR, MAX_DELAY].contains(&(year * YEAR)).then(|| start + year * YEAR);
        assert_eq!((task.wakes(), queue.pop_expired().map(|it| it.deadline())), (1, due));
        assert!(queue.poll_expired(&mut task.cx()).is_pending());
    }
    assert_eq!(queue.deadline(&last), last_instant().into());
}

#[tokio::test(start_paused = true)]
async fn a_sleep_of_years_leaves_the_runtimes_other_timers_on_time() {
    for years in [3, 5, 11, 50] {
        let (mut queue, task) = (Timers::new(), Task::new());
        queue.insert((), years * YEAR);
        for days in [1, 20, 40, 100, 200] {
            assert!(queue.poll_expired(&mut task.cx()).is_pending());
            let (start, nap) = (Instant::now(), YEAR / 365 * days);
            sleep(nap).await;
            assert_eq!(start.elapsed(), nap);
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_select_loop_needs_no_guard_and_loses_nothing() {
    let (mut queue, mut ticks, mut fired) = (Timers::new(), 0, Vec::new());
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
    let [mut ours, mut theirs] = [(); 2].map(|()| Timers::new());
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
    let (mut queue, task) = (Timers::new(), Task::new());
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

#[test]
fn on_the_real_clock_every_entry_of_several_tasks_comes_in_order() {
    in_time(|| real_runtimes().for_each(|it| it.block_on(produce_and_consume())));
}

async fn produce_and_consume() {
    let queue = Arc::new(Mutex::new(Timers::new()));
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
