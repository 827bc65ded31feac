//! Many tasks that wait for one queue.

use timefinger_delay::ManualClock;

use super::Timers;
use crate::support::{Task, ms};

#[test]
fn no_task_of_a_crowd_is_forgotten() {
    let clock = ManualClock::new();
    let mut queue = Timers::with_clock(clock.clone());
    queue.insert((), ms(10));
    let crowd: Vec<_> = (0..200).map(|_| Task::new()).collect();
    assert!(crowd.iter().all(|task| queue.poll_expired(&mut task.cx()).is_pending()));
    clock.advance(ms(10));
    assert!(crowd.iter().all(|task| task.wakes() == 1));
}

#[test]
fn a_crowd_whose_tasks_poll_when_woken_comes_to_rest() {
    for size in [8, 9, 64, 65, 129, 1_000, 10_000] {
        let clock = ManualClock::new();
        let mut queue = Timers::with_clock(clock.clone());
        queue.insert((), ms(10));
        let crowd: Vec<_> = (0..size).map(|_| Task::new()).collect();
        let (mut runnable, mut polls): (Vec<_>, _) = (crowd.iter().collect(), 0);
        while !runnable.is_empty() {
            polls += runnable.len();
            assert!(polls <= size * (1 + size / 64), "{size} tasks keep waking each other");
            assert!(runnable.iter().all(|task| queue.poll_expired(&mut task.cx()).is_pending()));
            runnable = crowd.iter().filter(|task| task.wakes() > 0).collect();
        }
        // Each is found again, and so listed once.
        assert!(crowd.iter().all(|task| queue.poll_expired(&mut task.cx()).is_pending()));
        clock.advance(ms(10));
        assert!(crowd.iter().all(|task| task.wakes() == 1));
    }
}

#[test]
fn of_a_million_tasks_that_have_gone_few_are_remembered() {
    let mut queue = Timers::<(), _>::with_clock(ManualClock::new());
    let heap = allocation_counter::measure(|| {
        for _ in 0..1_000_000 {
            assert!(queue.poll_expired(&mut Task::new().cx()).is_ready());
        }
    });
    // Each that is remembered holds one allocation, and the limit is √(128 t).
    assert!(heap.count_max < 11_500, "{heap:?}");
}
