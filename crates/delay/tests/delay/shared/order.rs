//! What fires when, on the manual clock.

use std::pin::pin;
use std::task::Poll;
use std::time::Duration;

use timefinger_delay::{MAX_DELAY, ManualClock};

use super::Timers;
use crate::support::{Task, YEAR, ms};

fn queue<T>() -> Timers<T, ManualClock> {
    Timers::with_clock(ManualClock::new())
}

/// Advances the clock, and polls until nothing is due.
fn fire<T>(queue: &mut Timers<T, ManualClock>, step: Duration) -> Vec<T> {
    queue.clock().advance(step);
    let (task, mut fired) = (Task::new(), Vec::new());
    loop {
        match queue.poll_expired(&mut task.cx()) {
            Poll::Ready(Some(expired)) => fired.push(expired.into_inner()),
            // It gave way.
            Poll::Pending if task.wakes() > 0 => {}
            _ => return fired,
        }
    }
}

#[test]
fn ties_fire_in_order_of_insertion_or_last_reset() {
    let mut queue = queue();
    let keys: Vec<_> = (0..1_000).map(|value| queue.insert(value, ms(5))).collect();
    queue.reset(&keys[0], ms(5));
    queue.compact();
    assert!(fire(&mut queue, ms(5)).into_iter().eq((1..1_000).chain([0])));
}

#[test]
fn deadlines_are_not_rounded() {
    let (mut queue, micros) = (queue(), Duration::from_micros);
    queue.insert('b', micros(200));
    queue.insert('a', micros(100));
    assert_eq!(fire(&mut queue, micros(200) - Duration::from_nanos(1)), ['a']);
    assert_eq!(fire(&mut queue, Duration::from_nanos(1)), ['b']);
}

#[test]
fn no_delay_or_deadline_overflows() {
    let mut queue = queue();
    queue.insert_at("last", Duration::MAX);
    let longest = queue.insert("longest", Duration::MAX);
    queue.insert("five years", 5 * YEAR);
    assert_eq!((queue.deadline(&longest), MAX_DELAY), (50 * YEAR, 50 * YEAR));
    assert!(fire(&mut queue, 5 * YEAR - ms(1)).is_empty());
    assert_eq!(fire(&mut queue, ms(1)), ["five years"]);

    assert!(queue.try_reset(&longest, Duration::MAX));
    assert_eq!(queue.deadline(&longest), 55 * YEAR);
    assert_eq!(fire(&mut queue, Duration::MAX), ["longest", "last"]);
    queue.insert("beyond", Duration::MAX);
    assert_eq!(fire(&mut queue, ms(1)), ["beyond"]);
}

#[test]
fn next_expired_waits_on_an_empty_queue_and_is_cancel_safe() {
    let (mut queue, task) = (queue(), Task::new());
    assert!(pin!(queue.next_expired()).poll(&mut task.cx()).is_pending());
    let key = queue.insert('a', ms(5));
    queue.clock().advance(ms(4));
    assert_eq!(task.wakes(), 0);

    let clock = queue.clock().clone();
    {
        let mut cancelled = pin!(queue.next_expired());
        assert!(cancelled.as_mut().poll(&mut task.cx()).is_pending());
        clock.advance(ms(1));
    }
    assert_eq!(task.wakes(), 1);
    let polled = pin!(queue.next_expired()).poll(&mut task.cx());
    assert_eq!(polled.map(|expired| expired.key()), Poll::Ready(key));
}

#[test]
fn a_reset_wins_its_race_until_the_entry_is_yielded() {
    let mut queue = queue();
    let key = queue.insert('a', ms(5));
    queue.clock().advance(ms(9));
    assert!(queue.try_reset(&key, ms(5)));
    assert!(fire(&mut queue, ms(4)).is_empty());
    assert_eq!(fire(&mut queue, ms(1)), ['a']);
    assert!(!queue.try_reset(&key, ms(5)));
}

#[test]
fn a_flood_gives_way_and_asks_to_be_polled_again() {
    let (mut queue, task) = (queue(), Task::new());
    (0..1_000).for_each(|value| _ = queue.insert(value, ms(0)));
    let mut turns = vec![0];
    while !queue.is_empty() {
        match queue.poll_expired(&mut task.cx()) {
            Poll::Ready(_) => *turns.last_mut().unwrap() += 1,
            Poll::Pending => turns.push(0),
        }
    }
    assert_eq!(turns, [128, 128, 128, 128, 128, 128, 128, 104]);
    assert_eq!(task.wakes(), 7);
}
