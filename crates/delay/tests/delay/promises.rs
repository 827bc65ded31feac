//! What the queue promises beyond tokio-util's, on the manual clock.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::task::Poll;
use std::time::Duration;

use timefinger_delay::{DelayQueue, Key, MAX_DELAY, ManualClock};

use crate::support::{Task, YEAR, ms};

type Queue<T> = DelayQueue<T, ManualClock>;

fn queue<T>() -> Queue<T> {
    DelayQueue::with_clock(ManualClock::new())
}

/// Advances the clock, and takes what is then due.
fn fire<T>(queue: &mut Queue<T>, step: Duration) -> Vec<T> {
    queue.clock().advance(step);
    std::iter::from_fn(|| queue.pop_expired()).map(|expired| expired.into_inner()).collect()
}

fn assert_refused<T>(queue: &mut Queue<T>, key: Key) {
    assert!(queue.try_remove(&key).is_none() && !queue.contains(&key));
    assert!(queue.get(&key).is_none() && queue.get_mut(&key).is_none());
    assert!(!queue.try_reset(&key, Duration::MAX) && !queue.try_reset_at(&key, Duration::ZERO));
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
fn a_key_never_reaches_another_entry() {
    let ends: [fn(&mut Queue<char>); 4] = [
        |queue| _ = fire(queue, ms(1)),
        |queue| queue.clear(),
        |queue| queue.retain(|_, _| false),
        |queue| *queue = self::queue(),
    ];
    for end in ends {
        let mut queue = queue();
        let a = queue.insert('a', ms(1));
        end(&mut queue);
        let b = queue.insert('b', ms(1));
        assert_ne!(a, b);
        assert_refused(&mut queue, a);
        assert_eq!(fire(&mut queue, ms(1)), ['b']);
    }
}

#[test]
fn a_panic_names_the_call_and_the_cause_and_loses_nothing() {
    let (mut ours, mut theirs) = (queue(), queue());
    let (_, foreign) = (ours.insert('a', ms(1)), theirs.insert('b', ms(1)));
    let panic = catch_unwind(AssertUnwindSafe(|| ours.reset(&foreign, ms(9)))).unwrap_err();
    assert_eq!(
        panic.downcast_ref::<String>().unwrap(),
        "invalid key given to `reset`: its entry has left, or is in another queue"
    );
    assert_eq!(fire(&mut ours, ms(1)), ['a']);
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
    assert_refused(&mut queue, key);
}

#[test]
fn waiting_values_can_be_read_changed_and_sifted() {
    let mut queue = queue();
    let [a, b, c] = [30, 20, 10].map(|value| queue.insert(value, ms(value)));
    *queue.get_mut(&a).unwrap() += 1;
    queue.retain(|key, value| {
        *value += 100;
        *key != b
    });
    assert_eq!((queue.get(&a), queue.contains(&b)), (Some(&131), false));
    assert_eq!(queue.iter().len(), 2);
    assert!(queue.iter().rev().eq([(c, ms(10), &110), (a, ms(30), &131)]));
    assert_eq!(format!("{queue:?}"), format!("[({a:?}, 30ms, 131), ({c:?}, 10ms, 110)]"));
}

#[test]
fn a_value_that_panics_as_it_drops_leaves_the_queue_whole() {
    struct Fuse(bool);

    impl Drop for Fuse {
        fn drop(&mut self) {
            assert!(!self.0, "as planned");
        }
    }

    let sift: fn(&mut Queue<Fuse>) = |queue| queue.retain(|_, _| false);
    for (call, left) in [(sift, 1), (Queue::clear, 0)] {
        let mut queue = queue();
        let keys = [false, true, false].map(|is_lit| queue.insert(Fuse(is_lit), ms(1)));
        assert!(catch_unwind(AssertUnwindSafe(|| call(&mut queue))).is_err());
        assert_eq!(keys.iter().filter(|key| queue.contains(key)).count(), left);
        queue.insert(Fuse(false), ms(1));
        queue.compact();
        assert_eq!(fire(&mut queue, ms(1)).len(), left + 1);
    }
}

#[test]
fn compact_frees_the_memory_of_a_million_and_the_last_ten_keys_stay_good() {
    let (mut queue, mut keys) = (queue(), Vec::with_capacity(1_000_000));
    let heap = allocation_counter::measure(|| {
        keys.extend((0..1_000_000).map(|value| (queue.insert_at(value, ms(value)), value)));
        keys.retain(|(key, value)| value % 100_000 == 99_999 || queue.try_remove(key).is_none());
        queue.compact();
    });
    println!("{} bytes at the peak, and {} after", heap.bytes_max, heap.bytes_current);
    assert!(heap.bytes_max > 32_000_000 && heap.bytes_current < 4_096);

    // The slots are reused, and some entries move a second time.
    let (first, _) = keys.remove(0);
    queue.remove(&first);
    queue.insert(0, ms(0));
    assert_refused(&mut queue, first);
    keys.drain(5..).for_each(|(key, value)| assert_eq!(queue.remove(&key).into_inner(), value));
    assert_eq!(fire(&mut queue, ms(0)), [0]);
    queue.compact();
    for (key, value) in keys {
        assert_eq!((queue.peek(), queue.deadline(&key)), (Some(key), ms(value)));
        queue.reset(&key, YEAR);
    }
}

#[test]
fn shrinking_after_each_removal_frees_the_memory_and_seldom_moves_the_entries() {
    let mut queue = queue();
    let keys: Vec<_> = (0..4_000).map(|value| queue.insert(value, ms(value))).collect();
    let heap = allocation_counter::measure(|| {
        for key in &keys[..3_990] {
            queue.remove(key);
            queue.shrink_to_fit();
        }
    });
    // To compact each time would take 40 allocations a call.
    assert!(heap.count_total < 2_000 && heap.bytes_current < -150_000, "{heap:?}");
    assert!(queue.capacity() < 40);
    assert!(keys[3_990..].iter().map(|key| *queue.get(key).unwrap()).eq(3_990..4_000));
}

#[test]
fn inserts_within_the_capacity_allocate_nothing() {
    let mut queue = queue();
    queue.reserve(3_000);
    let room = queue.capacity() as u64;
    let fill = || (0..room).for_each(|value| _ = queue.insert(value, ms(value % 7)));
    assert_eq!(allocation_counter::measure(fill).count_total, 0);
}

#[test]
fn cancelling_in_a_short_reserved_queue_allocates_nothing() {
    let mut queue = queue();
    queue.reserve(100);
    let keys: Vec<_> = (0..100).map(|value| queue.insert(value, ms(value))).collect();
    let cancel = || keys[1..].iter().for_each(|key| _ = queue.remove(key));
    assert_eq!(allocation_counter::measure(cancel).count_total, 0);
}

#[test]
fn the_capacity_is_true_after_resets_and_falls_with_shrink_to_fit() {
    let mut queue = queue();
    queue.reserve(2_000);
    let keys: Vec<_> = (0..1_000).map(|value| queue.insert(value, ms(value))).collect();
    keys.iter().for_each(|key| queue.reset(key, YEAR));
    let room = (queue.capacity() - queue.len()) as u64;
    let fill = || (0..room).for_each(|value| _ = queue.insert(value, YEAR));
    assert_eq!(allocation_counter::measure(fill).count_total, 0);
    assert!(allocation_counter::measure(|| queue.shrink_to_fit()).bytes_current < -10_000);
}

#[test]
fn keys_hash_apart_and_an_iterator_counts_down() {
    let mut queue = queue();
    let [a, b] = [1, 2].map(|value| queue.insert(value, ms(value)));
    let hasher = std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::new();
    let hash = |key| std::hash::BuildHasher::hash_one(&hasher, key);
    assert_ne!(hash(a), hash(b));
    let mut iter = queue.iter();
    assert!(iter.next().is_some() && iter.len() == 1);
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

#[test]
fn queues_that_share_a_manual_clock_have_a_timer_each() {
    let clock = ManualClock::new();
    let [early, twin, late] = [10, 10, 20].map(|delay| {
        let (mut queue, task) = (DelayQueue::with_clock(clock.clone()), Task::new());
        queue.insert((), ms(delay));
        assert!(queue.poll_expired(&mut task.cx()).is_pending());
        (queue, task)
    });
    clock.advance_to(clock.next_timer().unwrap());
    clock.advance_to(ms(3));
    assert_eq!((clock.now(), [&early, &twin, &late].map(|it| it.1.wakes())), (ms(10), [1, 1, 0]));
    assert_eq!(clock.next_timer(), Some(ms(20)));
    drop(late);
    assert_eq!(clock.next_timer(), None);
}
