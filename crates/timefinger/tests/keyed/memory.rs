//! Memory follows the live length, and reserved inserts allocate nothing.

use std::num::NonZeroU32;

use timefinger::QueueishQueue;
use timefinger_testing::allocator::measure;

use crate::Numbers;
use crate::parts::{self, mixed, part};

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
fn a_dense_queue_takes_under_88_bytes_an_entry() {
    for len in [10_000, 57_345, PEAK] {
        let bytes = held(filled(len)) / len;
        assert!(bytes < 88, "{bytes} bytes for each of {len}");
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
    // With few hashes the buckets lie in long stretches, where each removal leaves a tombstone.
    let mut queue = parts::filled(|id| id % 8, 1000);
    let insert = |queue: &mut parts::Queue, ids: std::ops::Range<u32>| {
        measure(|| ids.for_each(|id| _ = queue.insert(part(id), part(id), part(0))))
    };
    queue.reserve(700);
    (0..400).for_each(|_| _ = queue.pop());
    assert_eq!(insert(&mut queue, 1000..1700).allocations, 0);
    assert!((0..1700).all(|id| queue.contains(&part(id)) == (id >= 400)));
}

/// Gives a keyed queue and a plain one the same calls, to tell what the table alone takes.
#[derive(Default)]
struct Pair {
    keyed: Numbers,
    plain: QueueishQueue<u64, (u64, NonZeroU32)>,
    table_bytes: i64,
    clock: u64,
}

impl Pair {
    fn insert(&mut self) {
        self.clock += 1;
        let key = self.clock + mixed(self.clock) % 1000;
        self.table_bytes += measure(|| _ = self.keyed.insert(self.clock, key, 0)).bytes;
        self.table_bytes -= measure(|| _ = self.plain.push(key, (0, NonZeroU32::MIN))).bytes;
    }

    /// Says whether the table was rebuilt.
    fn pop(&mut self) -> bool {
        let [keyed, plain] = [measure(|| _ = self.keyed.pop()), measure(|| _ = self.plain.pop())];
        self.table_bytes += keyed.bytes - plain.bytes;
        keyed.allocations > plain.allocations
    }

    #[track_caller]
    fn assert_within(&self, bytes_an_entry: i64) {
        let (bytes, len) = (self.table_bytes, self.keyed.len() as i64);
        assert!(bytes <= 24 * 1024 + bytes_an_entry * len, "{bytes} bytes for {len}");
    }
}

#[test]
fn the_table_keeps_to_its_documented_limits() {
    // Just under and just over a doubling, and between two.
    for len in [14_300, 14_400, 21_000] {
        let mut pair = Pair::default();
        for _ in 0..len {
            pair.insert();
            pair.assert_within(60);
        }
        for _ in 0..3 * len {
            assert!(!pair.pop(), "a pop at a steady length rebuilt the table");
            pair.insert();
            pair.assert_within(72);
        }
        let mut rebuilds = 0;
        for _ in 0..len {
            rebuilds += u32::from(pair.pop());
            pair.assert_within(150);
        }
        assert!((3..12).contains(&rebuilds), "{rebuilds}");
    }
}

#[test]
fn no_pop_rebuilds_the_table_as_a_steady_length_uses_up_a_reservation() {
    let mut pair = Pair::default();
    pair.keyed.reserve(20_000);
    pair.plain.reserve(20_000);
    (0..500).for_each(|_| pair.insert());
    for _ in 0..1000 {
        (0..30).for_each(|_| pair.insert());
        assert!((0..30).all(|_| !pair.pop()));
    }
}

#[test]
fn the_table_of_a_short_queue_stays_small() {
    assert_eq!(measure(|| drop(Numbers::new())).bytes, 0);
    let mut pair = Pair::default();
    (0..3).for_each(|_| pair.insert());
    for _ in 0..5000 {
        pair.pop();
        pair.insert();
    }
    let beside = size_of::<Numbers>() - size_of_val(&pair.plain);
    assert!(pair.table_bytes + beside as i64 <= 384, "{} and {beside}", pair.table_bytes);
}

#[test]
fn repeated_ids_leave_no_large_table() {
    let bytes = held((0..PEAK).map(|nth| (nth % 10, nth, 0)).collect());
    assert!(bytes < 48 * 1024, "{bytes}");
}
