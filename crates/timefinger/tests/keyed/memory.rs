//! Memory follows the live length, and reserved inserts allocate nothing.

use timefinger::KeyedQueue;
use timefinger_testing::allocator::measure;

use crate::Numbers;
use crate::parts::{Hashing, Order, part};

const PEAK: u64 = 100_000;

fn filled(len: u64) -> Numbers {
    (0..len).map(|id| (id, id, id)).collect()
}

fn held(queue: Numbers) -> u64 {
    measure(|| drop(queue)).bytes.unsigned_abs()
}

fn allocations_of_inserts(queue: &mut Numbers, ids: std::ops::Range<u64>) -> u64 {
    measure(|| ids.for_each(|id| assert_eq!(queue.insert(id, id * 7 % 100, 0), None))).allocations
}

#[test]
fn a_dense_queue_takes_under_90_bytes_an_entry() {
    for len in [10_000, 57_345, PEAK] {
        let bytes = held(filled(len)) / len;
        assert!(bytes < 90, "{bytes} bytes for each of {len}");
    }
}

#[test]
fn every_way_out_gives_the_memory_back() {
    let ways: [fn(&mut Numbers); 8] = [
        |queue| (10..PEAK).for_each(|_| _ = queue.pop()),
        |queue| (10..PEAK).for_each(|_| _ = queue.pop_oldest()),
        |queue| (10..PEAK).for_each(|_| _ = queue.pop_newest()),
        |queue| (10..PEAK).for_each(|id| _ = queue.remove(&id)),
        |queue| queue.retain(|id, _, _| id % 10_000 == 0),
        |queue| queue.extract_if(|&id, _, _| id >= 10).for_each(drop),
        |queue| drop(queue.drain_sorted()),
        Numbers::clear,
    ];
    for (way, empty) in ways.into_iter().enumerate() {
        let mut queue = filled(PEAK);
        empty(&mut queue);
        assert!(queue.len() <= 10 && queue.iter().all(|(id, ..)| queue.contains(id)));
        // The plain queue keeps about a byte for each entry of its peak.
        let bytes = held(queue);
        assert!(bytes < 32 * 1024 + PEAK, "way {way} leaves {bytes} bytes");
    }
}

#[test]
fn a_queue_in_use_does_not_grow() {
    let (mut queue, mut random) = (filled(1000), fastrand::Rng::with_seed(1));
    for id in 1000..PEAK {
        queue.insert(id, random.u64(id..id + 5000), 0);
        queue.touch(&random.u64(id - 1000..id));
        queue.pop();
    }
    let bytes = held(queue);
    assert!(bytes < 320 * 1000, "{bytes}");
}

#[test]
fn a_length_that_wavers_does_not_rebuild_the_table_each_time() {
    let mut queue = filled(5000);
    let usage = measure(|| {
        while let Some((id, key, value)) = queue.pop_oldest() {
            queue.insert(id, key, value);
            queue.pop_newest();
        }
    });
    assert!(usage.allocations < 100, "{usage:?}");
}

#[test]
fn reserved_inserts_allocate_nothing_whatever_leaves_meanwhile() {
    for (len, more) in [(0, 1), (0, 5000), (3, 4), (448, 448), (20_000, 700), (20_000, 9000)] {
        let mut queue = filled(len);
        queue.reserve(more as usize);
        assert!(queue.capacity() as u64 >= len + more);
        assert_eq!(allocations_of_inserts(&mut queue, len..len + more / 2), 0);
        while queue.pop().is_some() {}
        queue.clear();
        assert_eq!(allocations_of_inserts(&mut queue, len + more / 2..len + more), 0);
    }
}

#[test]
fn the_capacity_is_there_to_be_used() {
    let (mut queue, mut random) = (Numbers::with_capacity(100), fastrand::Rng::with_seed(1));
    for round in 0..300 {
        let (first, room) = (round * 1000, (queue.capacity() - queue.len()) as u64);
        assert_eq!(allocations_of_inserts(&mut queue, first..first + room), 0);
        queue.insert(first + room, 0, 0);
        (0..random.usize(..300)).for_each(|_| _ = queue.pop());
    }
}

#[test]
fn a_refused_reservation_changes_nothing() {
    let mut queue = filled(10);
    assert_eq!(queue.try_reserve(timefinger::MAX_LEN), Err(timefinger::ReserveError::TooLong));
    assert!(queue == filled(10) && queue.contains(&9));
}

#[test]
fn shrink_to_fit_frees_a_reservation_and_never_takes_more() {
    for len in [0, 1, 10, 448, 3000] {
        let mut queue = filled(len);
        assert!(measure(|| queue.shrink_to_fit()).bytes <= 0);
        queue.reserve(PEAK as usize);
        queue.shrink_to_fit();
        assert!((0..len).all(|id| queue.contains(&id)));
        let bytes = held(queue);
        assert!(bytes <= 2048 + 90 * len, "{bytes} bytes for {len}");
    }
}

#[test]
fn a_reservation_outlasts_a_table_worn_by_removals() {
    // These ids fill one stretch of buckets, so each removal leaves a tombstone.
    let mut queue = KeyedQueue::with_comparator_and_hasher(Order(0), Hashing(|id| id));
    let insert = |queue: &mut KeyedQueue<_, _, _, _, _>, ids: std::ops::Range<u32>| {
        measure(|| ids.for_each(|id| _ = queue.insert(part(id), part(id), part(0)))).allocations
    };
    insert(&mut queue, 0..1000);
    queue.reserve(700);
    let pops = measure(|| (0..400).for_each(|_| _ = queue.pop()));
    assert!(pops.peak > 2048 * 16, "the table is rebuilt: {pops:?}");
    assert_eq!(insert(&mut queue, 1000..1700), 0);
    assert!((0..1700).all(|id| queue.contains(&part(id)) == (id >= 400)));
}

#[test]
fn repeated_ids_leave_no_large_table() {
    let bytes = held((0..PEAK).map(|nth| (nth % 10, nth, 0)).collect());
    assert!(bytes < 48 * 1024, "{bytes}");
}
