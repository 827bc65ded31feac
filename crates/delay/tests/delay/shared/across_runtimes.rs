//! One queue in several runtimes of tokio, outside any, and in one that has ended.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::task::Poll;
use std::thread;

use futures_lite::future::{block_on, poll_once};
use timefinger_delay::TokioClock;
use tokio::runtime::{Builder, Runtime};
use tokio::time::{Instant, advance, sleep};

use super::Timers;
use crate::runtimes::{FAR, in_time, multi_thread, paused, real_runtimes};
use crate::support::{Task, YEAR, message, ms};

type Queue = Timers<char, TokioClock>;

/// Polls in `runtime`, and finds nothing due.
fn wait(runtime: &Runtime, queue: &mut Queue, task: &Task) {
    let _inside = runtime.enter();
    assert!(!matches!(queue.poll_expired(&mut task.cx()), Poll::Ready(Some(_))));
}

/// The message of the panic that `call` must end in.
fn panic_of<R>(call: impl FnOnce() -> R) -> String {
    message(&*catch_unwind(AssertUnwindSafe(call)).err().expect("no panic")).to_owned()
}

fn without_timer() -> Runtime {
    Builder::new_current_thread().build().unwrap()
}

#[test]
fn each_runtime_wakes_its_task_while_the_other_stands_still() {
    for running in 0..2 {
        let (runtimes, tasks) = ([paused(), paused()], [Task::new(), Task::new()]);
        let mut queue = Queue::new();
        queue.insert('a', FAR);
        for index in [0, 1, 0, 1] {
            wait(&runtimes[index], &mut queue, &tasks[index]);
        }
        assert_eq!(tasks.each_ref().map(Task::wakes), [0, 0]);
        runtimes[running].block_on(async { sleep(2 * FAR).await });
        assert_eq!(tasks[running].wakes(), 1);
    }
}

#[test]
fn an_earlier_deadline_reaches_the_task_of_another_runtime() {
    for (has_entry, inserting) in [(true, 0), (true, 1), (false, 0), (false, 1)] {
        let (runtimes, tasks) = ([paused(), paused()], [Task::new(), Task::new()]);
        let mut queue = Queue::new();
        has_entry.then(|| queue.insert('b', 9 * FAR));
        (0..2).for_each(|index| wait(&runtimes[index], &mut queue, &tasks[index]));
        runtimes[inserting].block_on(async { queue.insert('a', FAR) });
        assert_eq!(tasks[1 - inserting].wakes(), 1);
    }
}

#[test]
fn a_task_is_woken_whatever_became_of_a_second_poll() {
    let visits: [fn(&mut Queue); 4] = [
        |queue| wait(&paused(), queue, &Task::new()),
        |queue| assert!(queue.poll_expired(&mut Task::new().cx()).is_pending()),
        |queue| {
            let panic = panic_of(|| wait(&without_timer(), queue, &Task::new()));
            assert!(panic.contains("timers are disabled"));
        },
        |queue| {
            let ended = paused().handle().clone();
            assert!(panic_of(|| ended.block_on(queue.next_expired())).contains("shutdown"));
        },
    ];
    for (visit, is_brought_forward) in visits.into_iter().flat_map(|it| [(it, false), (it, true)]) {
        let (runtime, mut queue, task) = (paused(), Queue::new(), Task::new());
        let key = runtime.block_on(async { queue.insert('a', 2 * FAR) });
        wait(&runtime, &mut queue, &task);
        visit(&mut queue);
        if task.wakes() > 0 {
            wait(&runtime, &mut queue, &task);
        }
        runtime.block_on(async {
            if is_brought_forward {
                queue.reset(&key, FAR);
            }
            assert_eq!(task.wakes(), 0);
            advance(queue.deadline(&key) - Instant::now()).await;
        });
        assert_eq!(task.wakes(), 1);
    }
}

#[test]
fn nothing_fires_early_after_a_runtime_whose_clock_ran_ahead() {
    // The clock runs ahead of the next runtime's, and of the system's or not.
    for (step, taken) in [(FAR, 1), (FAR, 3), (ms(1), 3)] {
        let (behind, ahead, mut queue) = (paused(), paused(), Queue::new());
        ahead.block_on(async {
            (0..5).for_each(|_| _ = queue.insert('a', step));
            advance(step).await;
            thread::sleep(ms(5));
            (0..taken).for_each(|_| assert!(queue.pop_expired().is_some()));
        });
        let _inside = behind.enter();
        assert!(queue.pop_expired().is_none());
        assert!(queue.poll_expired(&mut Task::new().cx()).is_pending());
    }
}

#[test]
fn a_burst_on_the_real_clock_makes_no_new_entry_due_on_a_paused_one() {
    let (behind, mut queue) = (paused(), Queue::new());
    thread::sleep(ms(5));
    (0..5).for_each(|_| _ = queue.insert('a', ms(0)));
    (0..5).for_each(|_| assert!(queue.pop_expired().is_some()));
    let _inside = behind.enter();
    queue.insert('b', ms(1));
    assert!(queue.pop_expired().is_none());
}

#[test]
fn a_plain_thread_keeps_the_time_of_the_paused_runtime_that_serves_it() {
    let (runtime, mut queue, task) = (paused(), Queue::new(), Task::new());
    runtime.block_on(async { queue.insert('a', FAR) });
    assert!(queue.poll_expired(&mut task.cx()).is_pending());
    runtime.block_on(async { advance(FAR).await });
    assert_eq!(task.wakes(), 1);
    assert!(queue.poll_expired(&mut task.cx()).is_ready());
}

#[test]
fn a_plain_thread_goes_on_inserting_and_awaiting() {
    let (runtime, mut queue) = (multi_thread(), Queue::new());
    queue.insert('z', FAR);
    runtime.block_on(async { queue.insert('a', ms(5)) });
    let fired = in_time(move || {
        let first = block_on(queue.next_expired()).into_inner();
        queue.clear();
        queue.insert('b', ms(5));
        [first, block_on(queue.next_expired()).into_inner()]
    });
    assert_eq!(fired, ['a', 'b']);
}

#[test]
fn an_earlier_deadline_from_a_plain_thread_wakes_the_task_once() {
    for has_entry in [false, true] {
        let (runtime, mut queue, task) = (paused(), Queue::new(), Task::new());
        has_entry.then(|| queue.insert('c', 3 * FAR));
        wait(&runtime, &mut queue, &task);
        queue.insert('b', 2 * FAR);
        queue.insert('a', FAR);
        assert_eq!(task.wakes(), 1);
        assert_eq!(runtime.block_on(queue.next_expired()).into_inner(), 'a');
    }
}

#[test]
fn a_queue_outlives_its_runtime_and_works_in_the_next() {
    for starts_full in [false, true] {
        let (mut queue, task) = (Queue::new(), Task::new());
        let key = starts_full.then(|| queue.insert('a', 3 * YEAR));
        wait(&paused(), &mut queue, &task);

        let key = key.unwrap_or_else(|| queue.insert('a', 2 * YEAR));
        assert!(queue.try_reset(&key, YEAR));
        assert_eq!(task.wakes(), 1);
        assert_eq!(paused().block_on(queue.next_expired()).key(), key);
    }
}

/// The `block_on` of every multi-thread runtime lends a thread the same waker.
#[test]
fn a_thread_that_waited_in_a_runtime_that_ended_is_woken_in_the_next() {
    in_time(|| {
        let mut queue = Queue::new();
        queue.insert('a', ms(200));
        let first = multi_thread().block_on(poll_once(queue.next_expired()));
        first.unwrap_or_else(|| multi_thread().block_on(queue.next_expired()));
    });
}

#[test]
fn in_a_runtime_that_has_ended_the_poll_panics_and_the_insert_does_not() {
    for runtime in real_runtimes().chain([paused()]) {
        let (mut queue, task, handle) = (Queue::new(), Task::new(), runtime.handle().clone());
        wait(&runtime, &mut queue, &task);
        drop(runtime);
        let _inside = handle.enter();
        queue.insert('a', FAR);
        assert_eq!(task.wakes(), 1);
        for _ in 0..2 {
            assert!(panic_of(|| queue.poll_expired(&mut task.cx())).contains("shutdown"));
        }
    }
}

#[test]
fn in_a_runtime_without_a_timer_the_poll_panics_and_the_insert_does_not() {
    let (runtime, mut queue, task) = (without_timer(), Queue::new(), Task::new());
    wait(&runtime, &mut queue, &task);
    runtime.block_on(async { queue.insert('a', FAR) });
    assert_eq!(task.wakes(), 1);
    assert!(panic_of(|| wait(&runtime, &mut queue, &task)).contains("timers are disabled"));
}

#[test]
fn a_task_outside_any_runtime_is_woken_to_set_the_timer_itself() {
    let (mut queue, task) = (Queue::new(), Task::new());
    assert!(queue.poll_expired(&mut task.cx()).is_ready());
    queue.insert('a', YEAR);
    assert_eq!(task.wakes(), 1);
}

#[test]
#[should_panic = "must be called from the context of a Tokio"]
fn waiting_for_a_deadline_needs_a_runtime() {
    let mut queue = Queue::new();
    queue.insert('a', YEAR);
    _ = queue.poll_expired(&mut Task::new().cx());
}
