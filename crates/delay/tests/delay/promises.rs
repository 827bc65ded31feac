//! What the queue promises beyond tokio-util's and the map's, on the manual clock.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::task::Poll;
use std::time::Duration;

use timefinger_delay::{DelayQueue, Key, ManualClock};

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

#[test]
fn values_are_changed_in_the_order_of_iter_whatever_slots_they_have() {
    let mut queue = queue();
    queue.extend((0..200).map(|value| (value, ms(value % 7))));
    let keys = Vec::from_iter(queue.iter().map(|(key, ..)| key));
    keys.iter().step_by(3).for_each(|key| queue.reset(key, ms(9)));
    keys.iter().skip(1).step_by(5).for_each(|key| _ = queue.remove(key));
    queue.insert(200, ms(1));

    let before = Vec::from_iter(queue.iter().map(|(key, deadline, &value)| (key, deadline, value)));
    assert_eq!(format!("{:?}", queue.iter_mut()), "IterMut { len: 161, .. }");
    assert_eq!(queue.iter_mut().len(), 161);
    let backwards = queue.iter_mut().rev().map(|(key, deadline, value)| (key, deadline, *value));
    assert!(backwards.eq(before.iter().rev().copied()));
    for (.., value) in &mut queue {
        *value += 1_000;
    }
    assert!(before.iter().all(|(key, _, value)| queue.get(key) == Some(&(value + 1_000))));
}

#[test]
fn a_timer_that_repeats_keeps_its_key_and_does_not_drift() {
    let (mut queue, task) = (queue(), Task::new());
    let beat = queue.insert((), ms(10));
    let mut beats = Vec::new();
    for step in [12, 3, 27] {
        queue.clock().advance(ms(step));
        while let Poll::Ready(Some(key)) = queue.poll_due(&mut task.cx()) {
            beats.push((key, queue.deadline(&key)));
            queue.reset_at(&key, queue.deadline(&key) + ms(10));
        }
    }
    assert_eq!(beats, [10, 20, 30, 40].map(|time| (beat, ms(time))));
    assert_eq!((queue.next_deadline(), queue.clock().next_timer()), (Some(ms(50)), Some(ms(50))));
}

#[test]
fn an_entry_that_is_left_alone_is_due_again_and_the_task_gives_way() {
    let (mut queue, task) = (queue(), Task::new());
    let key = queue.insert((), ms(0));
    let turn = (0..1_000).take_while(|_| queue.poll_due(&mut task.cx()) == Poll::Ready(Some(key)));
    assert_eq!((turn.count(), task.wakes(), queue.len()), (128, 1, 1));
}
