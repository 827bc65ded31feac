// What tokio-util documents of its `DelayQueue`. `main.rs` runs this on theirs and on ours.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::task::Poll;

use delay_queue::{Expired, Key};
use futures_lite::{Stream, StreamExt};
use tokio::time::{Duration, Instant, advance, sleep};

use crate::support::{Task, message, ms};

/// Each value, with the milliseconds from the call until it came.
async fn drain<T>(queue: &mut DelayQueue<T>) -> Vec<(T, u128)> {
    let start = Instant::now();
    queue.map(|expired| (expired.into_inner(), start.elapsed().as_millis())).collect().await
}

#[test]
fn the_signatures_and_traits_are_the_same() {
    type Queue = DelayQueue<u8>;
    type Polled = Poll<Option<Expired<u8>>>;
    let _: fn() -> Queue = Queue::new;
    let _: fn(usize) -> Queue = Queue::with_capacity;
    let _: fn(&mut Queue, u8, Duration) -> Key = Queue::insert;
    let _: fn(&mut Queue, u8, Instant) -> Key = Queue::insert_at;
    let _: fn(&mut Queue, &Key, Duration) = Queue::reset;
    let _: fn(&mut Queue, &Key, Instant) = Queue::reset_at;
    let _: fn(&mut Queue, &Key) -> Expired<u8> = Queue::remove;
    let _: fn(&mut Queue, &Key) -> Option<Expired<u8>> = Queue::try_remove;
    let _: fn(&mut Queue, &mut std::task::Context<'_>) -> Polled = Queue::poll_expired;
    let _: fn(&Queue, &Key) -> Instant = Queue::deadline;
    let _: fn(&Queue) -> Option<Key> = Queue::peek;
    let _: [fn(&Queue) -> usize; 2] = [Queue::len, Queue::capacity];
    let _: fn(&mut Queue, usize) = Queue::reserve;
    let _: [fn(&mut Queue); 3] = [Queue::clear, Queue::compact, Queue::shrink_to_fit];

    fn is_queue<Q: Stream<Item = Expired<u8>> + Default + std::fmt::Debug + Send + Sync>() {}
    fn is_key<K: Copy + Eq + std::hash::Hash + std::fmt::Debug + Send + Sync>() {}
    fn is_unpin<Q: Unpin>() {}
    is_queue::<Queue>();
    is_key::<Key>();
    is_unpin::<DelayQueue<std::marker::PhantomPinned>>();
}

#[test]
fn an_empty_queue_needs_no_runtime() {
    let mut queue = DelayQueue::<u8>::default();
    assert!(matches!(queue.poll_expired(&mut Task::new().cx()), Poll::Ready(None)));
    assert_eq!((queue.len(), queue.is_empty(), queue.peek(), queue.capacity()), (0, true, None, 0));
}

#[tokio::test(start_paused = true)]
async fn values_come_at_their_deadlines_and_the_stream_can_start_again() {
    let mut queue = DelayQueue::default();
    for _ in 0..2 {
        queue.insert('c', ms(90_000));
        queue.insert('a', ms(7));
        queue.insert_at('b', Instant::now() + ms(300));
        assert_eq!(drain(&mut queue).await, [('a', 7), ('b', 300), ('c', 90_000)]);
        assert!(queue.next().await.is_none());
    }
}

#[tokio::test(start_paused = true)]
async fn a_deadline_in_the_past_is_due_at_once() {
    let before = Instant::now();
    advance(ms(50)).await;
    let mut queue = DelayQueue::new();
    queue.insert('b', ms(5));
    queue.insert_at('a', before);
    assert_eq!(drain(&mut queue).await, [('a', 0), ('b', 5)]);
}

#[tokio::test(start_paused = true)]
async fn a_key_outlives_resets_in_both_directions() {
    let (mut queue, start) = (DelayQueue::new(), Instant::now());
    let (a, b) = (queue.insert('a', ms(10)), queue.insert('b', ms(20)));
    queue.reset(&a, ms(40));
    assert_eq!((queue.peek(), queue.deadline(&a)), (Some(b), start + ms(40)));
    queue.reset_at(&a, start + ms(5));
    assert_eq!(queue.peek(), Some(a));

    let mut expired = queue.next().await.unwrap();
    assert_eq!((expired.key(), expired.deadline(), expired.get_ref()), (a, start + ms(5), &'a'));
    *expired.get_mut() = 'A';
    assert_eq!(expired.into_inner(), 'A');
}

#[tokio::test(start_paused = true)]
async fn an_entry_that_is_due_can_still_be_reset_or_removed() {
    let (mut queue, start) = (DelayQueue::new(), Instant::now());
    let (a, b) = (queue.insert('a', ms(10)), queue.insert('b', ms(10)));
    sleep(ms(20)).await;
    queue.reset(&a, ms(30));
    let removed = queue.remove(&b);
    assert_eq!((removed.key(), removed.deadline()), (b, start + ms(10)));
    assert!(queue.try_remove(&b).is_none());
    assert_eq!(drain(&mut queue).await, [('a', 30)]);
}

#[tokio::test(start_paused = true)]
async fn a_key_whose_entry_has_left_is_a_panic() {
    let calls: [fn(&mut DelayQueue<char>, &Key); 4] = [
        |queue, key| _ = queue.remove(key),
        |queue, key| queue.reset(key, ms(1)),
        |queue, key| queue.reset_at(key, Instant::now()),
        |queue, key| _ = queue.deadline(key),
    ];
    for call in calls {
        let mut queue = DelayQueue::new();
        let key = queue.insert('a', ms(1));
        queue.next().await;
        let panic = catch_unwind(AssertUnwindSafe(|| call(&mut queue, &key))).unwrap_err();
        assert!(message(&*panic).contains("invalid key"));
    }
}

#[tokio::test(start_paused = true)]
async fn a_waiting_task_is_woken_for_an_earlier_entry() {
    let (mut queue, task) = (DelayQueue::new(), Task::new());
    assert!(matches!(queue.poll_expired(&mut task.cx()), Poll::Ready(None)));
    queue.insert('a', ms(10));
    sleep(ms(11)).await;
    assert!(task.wakes() > 0);

    queue.next().await;
    let key = queue.insert('b', ms(500));
    assert!(queue.poll_expired(&mut task.cx()).is_pending());
    queue.reset(&key, ms(10));
    sleep(ms(11)).await;
    assert!(task.wakes() > 0);
}

#[tokio::test(start_paused = true)]
async fn removing_the_last_entry_wakes_the_task() {
    let (mut queue, task) = (DelayQueue::new(), Task::new());
    let key = queue.insert('a', ms(10));
    assert!(queue.poll_expired(&mut task.cx()).is_pending());
    queue.remove(&key);
    assert_eq!(task.wakes(), 1);
}

#[tokio::test(start_paused = true)]
async fn a_cleared_queue_starts_afresh() {
    let mut queue = DelayQueue::new();
    let key = queue.insert('a', ms(10));
    queue.clear();
    assert!(queue.is_empty() && queue.try_remove(&key).is_none());
    queue.insert('b', ms(20));
    assert_eq!(drain(&mut queue).await, [('b', 20)]);
}

#[tokio::test(start_paused = true)]
async fn capacity_can_be_reserved_and_given_back() {
    let mut queue = DelayQueue::with_capacity(10);
    assert_eq!(queue.capacity(), 10);
    let keys: Vec<_> = (1..=10).map(|i| queue.insert(i, ms(i))).collect();
    assert_eq!((queue.capacity(), keys.iter().collect::<HashSet<_>>().len()), (10, 10));
    queue.reserve(500);
    assert!(queue.capacity() >= 510);
    queue.shrink_to_fit();
    assert!(queue.capacity() < 510);

    keys[..8].iter().for_each(|key| _ = queue.remove(key));
    queue.compact();
    assert_eq!((queue.len(), queue.capacity()), (2, 2));
    queue.reset(&keys[8], ms(30));
    assert_eq!(drain(&mut queue).await, [(10, 10), (9, 30)]);
}

#[tokio::test(start_paused = true)]
async fn seeded_calls_fire_as_a_list_of_deadlines_says() {
    let (mut queue, start, mut rng) =
        (DelayQueue::new(), Instant::now(), fastrand::Rng::with_seed(1));
    let mut live: Vec<(Key, Instant, u32)> = Vec::new();
    for value in 0..3_000 {
        let (when, index) = (Instant::now() + ms(rng.u64(1..5_000)), rng.usize(..=live.len()));
        match (rng.u8(..6), live.get_mut(index)) {
            (0, Some(entry)) => {
                entry.1 = when;
                queue.reset_at(&entry.0, when);
            }
            (1, Some(_)) => {
                let (key, _, value) = live.swap_remove(index);
                assert_eq!(queue.remove(&key).into_inner(), value);
            }
            (2, Some(_)) => {
                let earliest = live.iter().map(|entry| entry.1).min().unwrap();
                let value = queue.next().await.unwrap().into_inner();
                let index = live.iter().position(|entry| entry.2 == value).unwrap();
                assert_eq!((live.swap_remove(index).1, Instant::now()), (earliest, earliest));
            }
            _ => live.push((queue.insert_at(value, when), when, value)),
        }
        assert_eq!(queue.len(), live.len());
    }
    assert!(start.elapsed() > ms(1_000));
}
