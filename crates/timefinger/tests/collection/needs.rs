//! What users of other queues have asked for, written as they would write it.

use std::cmp::Ordering;

use timefinger::{Handle, Max, TimeFingerQueue};
use timefinger_testing::allocator::measure;

type Queue = TimeFingerQueue<u64, u64>;

fn keys(entries: impl IntoIterator<Item = (u64, u64)>) -> Vec<u64> {
    entries.into_iter().map(|(key, _)| key).collect()
}

#[test]
fn the_even_keys_are_taken_out_and_kept() {
    let mut queue = Queue::from(vec![(5, 0), (1, 0), (4, 0), (2, 0), (3, 0)]);
    assert_eq!(keys(queue.extract_if(|key, _| key % 2 == 0)), [4, 2]);
    assert_eq!(queue, Queue::from([(5, 0), (1, 0), (3, 0)]));
    assert_eq!(keys(queue), [1, 3, 5]);
}

#[test]
fn a_scheduler_ages_its_waiting_tasks() {
    let mut queue = Queue::new();
    let tasks = [10, 20, 30].map(|key| queue.push(key, key));
    queue.change_keys(|key, _| *key = 10 - *key / 10);
    let found = tasks.map(|task| queue.get(task).unwrap());
    assert_eq!(found, [(&9, &10), (&8, &20), (&7, &30)]);
    assert_eq!(queue.into_sorted_vec(), [(7, 30), (8, 20), (9, 10)]);
}

const PRICES: [(u64, u64); 4] = [(5, 0), (9, 1), (5, 2), (9, 3)];
const DEAREST_FIRST: [(u64, u64); 4] = [(9, 1), (9, 3), (5, 0), (5, 2)];

#[test]
fn a_list_is_switched_from_cheapest_first_to_dearest_first() {
    let mut list = TimeFingerQueue::with_comparator(u64::cmp as fn(&u64, &u64) -> Ordering);
    let items = PRICES.map(|(price, item)| list.push(price, item));
    assert_eq!(list.peek(), Some((&5, &0)));
    let old = list.set_comparator(|a, b| b.cmp(a));
    assert_eq!(old(&1, &2), Ordering::Less);
    assert_eq!(items.map(|item| list[item]), [0, 1, 2, 3]);
    assert_eq!(list.into_sorted_vec(), DEAREST_FIRST);
}

#[test]
fn a_queue_is_turned_from_min_to_max() {
    let mut list = Queue::new();
    let items = PRICES.map(|(price, item)| list.push(price, item));
    let list = list.into_comparator(Max);
    assert_eq!(items.map(|item| list[item]), [0, 1, 2, 3]);
    assert_eq!(list.into_sorted_vec(), DEAREST_FIRST);
}

#[test]
fn a_timer_id_that_comes_back_as_a_number_cancels_that_timer_once() {
    let mut timers = Queue::new();
    let cancel = |timers: &mut Queue, id| timers.remove(Handle::from_bits(id)?);
    let id = timers.push(30, 0).to_bits();
    assert_eq!(cancel(&mut timers, id), Some((30, 0)));
    for nth in 1..1000 {
        timers.push(30, nth);
        assert_eq!(cancel(&mut timers, id), None);
    }
    for made_up in [0, 1, id | 1 << 96, id ^ 1 << 63, u128::MAX >> 32, u128::MAX] {
        assert_eq!(cancel(&mut timers, made_up), None);
    }
    assert_eq!(timers.len(), 999);
}

#[test]
fn a_long_least_key_grows_in_place() {
    let long = || {
        let mut key = "a".repeat(1000);
        key.reserve(2);
        key
    };
    let mut queue = TimeFingerQueue::new();
    let (least, other) = (queue.push(long(), ()), queue.push(long() + "a", ()));
    // The first letter makes a tie, which the older entry wins.
    for first in [least, other] {
        let usage = measure(|| queue.change_key(least, |key| key.push('a')).unwrap());
        assert_eq!((usage.allocations, queue.peek_handle()), (0, Some(first)));
    }
}

#[test]
#[should_panic = "stale"]
fn indexing_by_a_stale_handle_panics() {
    let mut queue = Queue::new();
    let handle = queue.push(1, 2);
    queue.pop();
    _ = queue[handle];
}

#[test]
#[should_panic = "stale"]
fn assigning_by_a_foreign_handle_panics() {
    Queue::from([(1, 2)])[Queue::new().push(1, 2)] = 3;
}
