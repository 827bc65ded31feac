// Programs that tokio-util's `DelayQueue` runs in real runtimes. `main.rs` runs this on theirs, and
// `shared` on ours.

use std::future::poll_fn;
use std::sync::{Arc, Mutex};
use std::task::Poll;
use std::thread;
use std::time::Duration;

use futures_lite::StreamExt;
use futures_lite::future::{block_on, poll_once};
use tokio::runtime::Runtime;
use tokio::sync::oneshot;
use tokio::time::{Instant, advance, sleep};

use crate::runtimes::{FAR, current_thread, in_time, multi_thread, paused, real_runtimes};
use crate::support::{Task, message, ms};
use crate::wakers::Wakers;

#[test]
fn idle_polls_of_a_main_future_allocate_no_timer() {
    current_thread().block_on(poll_fn(|cx| {
        let mut queue = DelayQueue::new();
        queue.insert((), FAR);
        assert!(queue.poll_expired(cx).is_pending());
        let idle = || assert!((0..1_000).all(|_| queue.poll_expired(cx).is_pending()));
        assert_eq!(allocation_counter::measure(idle).count_total, 0);
        Poll::Ready(())
    }));
}

#[tokio::test(start_paused = true)]
async fn idle_polls_with_a_lent_waker_cost_no_timer_and_no_wake_up() {
    let (mut queue, task) = (DelayQueue::new(), Task::new());
    queue.insert((), ms(10));
    let mut poll = || assert!(Wakers::Lent.poll(&task, |cx| queue.poll_expired(cx)).is_pending());
    poll();
    let heap = allocation_counter::measure(|| (0..1_000).for_each(|_| poll()));
    assert_eq!((heap.count_total, task.wakes()), (0, 0));
    advance(ms(10)).await;
    assert_eq!(task.wakes(), 1);
}

#[tokio::test(start_paused = true)]
async fn idle_polls_with_wakers_that_never_match_lose_no_wake_up() {
    let (mut queue, task) = (DelayQueue::new(), Task::new());
    queue.insert((), ms(10));
    let mut poll = || Wakers::NeverMatching.poll(&task, |cx| queue.poll_expired(cx));
    assert!((0..1_000).all(|_| poll().is_pending()));
    task.wakes();
    advance(ms(10)).await;
    assert!(task.wakes() > 0 && poll().is_ready());
}

/// A task waits, behind an entry far ahead or for a first one, and another inserts one that is near.
fn assert_an_earlier_entry_fires(runtime: fn() -> Runtime) {
    for has_entry in [true, false] {
        let fired = in_time(move || {
            runtime().block_on(async {
                let queue = Arc::new(Mutex::new(DelayQueue::new()));
                if has_entry {
                    queue.lock().unwrap().insert("far", FAR);
                }
                let (shared, (waits, is_waiting)) = (queue.clone(), oneshot::channel());
                let mut waits = Some(waits);
                let waiter = tokio::spawn(poll_fn(move |cx| {
                    let polled = shared.lock().unwrap().poll_expired(cx);
                    waits.take().map(|waits| waits.send(()));
                    match polled {
                        Poll::Ready(Some(it)) => Poll::Ready((it.into_inner(), Instant::now())),
                        _ => Poll::Pending,
                    }
                }));
                is_waiting.await.unwrap();
                let start = Instant::now();
                tokio::spawn(async move { queue.lock().unwrap().insert("near", ms(20)) });
                let (value, time) = waiter.await.unwrap();
                (value, time >= start + ms(20))
            })
        });
        assert_eq!(fired, ("near", true));
    }
}

#[test]
fn an_earlier_entry_from_another_task_fires() {
    assert_an_earlier_entry_fires(multi_thread);
}

#[cfg(tokio_unstable)]
#[test]
fn an_earlier_entry_fires_on_the_alternative_timer() {
    assert_an_earlier_entry_fires(crate::runtimes::alternative_timer);
}

#[test]
fn a_blocking_thread_stops_waiting_when_its_runtime_is_dropped() {
    let is_ours = !module_path!().contains("theirs");
    // On the alternative timer, the next sleep that tokio-util starts may never end.
    let others = real_runtimes().take_while(|_| is_ours);
    for runtime in [multi_thread(), current_thread()].into_iter().chain(others) {
        let (handle, (waits, is_waiting)) = (runtime.handle().clone(), std::sync::mpsc::channel());
        let thread = runtime.spawn_blocking(move || {
            let mut queue = DelayQueue::new();
            queue.insert((), FAR);
            handle.block_on(poll_fn(|cx| {
                let polled = queue.poll_expired(cx);
                waits.send(()).unwrap();
                polled
            }));
        });
        is_waiting.recv().unwrap();
        // The runtime takes up the timer, which came from outside its workers.
        runtime.block_on(async { sleep(ms(2)).await });
        in_time(|| drop(runtime));
        match block_on(thread) {
            // tokio-util takes the end of its sleep for the deadline.
            Ok(()) => assert!(!is_ours, "an entry fired early"),
            Err(error) => assert!(message(&*error.into_panic()).contains("shutdown")),
        }
        assert!(is_waiting.iter().count() <= 1, "it spun");
    }
}

#[test]
fn an_emptied_queue_lets_a_paused_clock_stand() {
    type Emptier = fn(&mut DelayQueue<()>, Key);
    let emptiers: [Emptier; 2] = [|queue, key| _ = queue.remove(&key), |queue, _| queue.clear()];
    for empty in emptiers {
        paused().block_on(async {
            let (mut queue, start) = (DelayQueue::new(), Instant::now());
            let key = queue.insert((), Duration::from_secs(30));
            assert!(poll_once(queue.next()).await.is_none());
            empty(&mut queue, key);
            let (sender, receiver) = oneshot::channel();
            thread::spawn(|| (thread::sleep(ms(30)), sender.send(())));
            receiver.await.unwrap();
            assert_eq!(start.elapsed(), Duration::ZERO);
        });
    }
}

#[test]
fn a_plain_thread_awaits_what_was_inserted_in_a_runtime() {
    let mut queue = DelayQueue::new();
    // The queue serves in one runtime after another.
    for runtime in real_runtimes() {
        let start = Instant::now();
        runtime.block_on(async { queue.insert('a', ms(20)) });
        let fired;
        (fired, queue) = in_time(move || (block_on(queue.next()), queue));
        assert!(fired.unwrap().into_inner() == 'a' && start.elapsed() >= ms(20));
    }
}
