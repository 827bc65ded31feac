//! An allocator that refuses costs an error, and no entry or memory.

use std::hint::black_box;

use timefinger::ReserveError;
use timefinger_queueish::roots::Forest;
use timefinger_testing::allocator::{capped, measure, refusing, refusing_but};

use crate::Numbers;
use crate::parts::{self, part};

fn filled(len: u64) -> Numbers {
    let mut queue = Numbers::new();
    (0..len).for_each(|id| _ = queue.insert(id, id * 7 % 100, id));
    queue
}

#[test]
fn a_reservation_fails_cleanly_whichever_request_is_refused() {
    for (len, additional) in [(0, 1), (7, 1), (300, 2000), (100_000, 15_000)] {
        let mut queue = filled(len);
        let mut refused = 0;
        while let Err(error) = refusing(refused, || queue.try_reserve(additional)) {
            assert!(matches!(error, ReserveError::OutOfMemory(_)), "{error}");
            refused += 1;
        }
        assert!(refused >= 2, "the ids and the buckets each need memory");
        assert!(queue == filled(len) && (0..len).all(|id| queue[&id] == id));
        refusing(0, || (len..).take(additional).for_each(|id| _ = queue.insert(id, 0, 0)));
    }
}

#[test]
fn a_new_queue_reports_every_refusal_but_that_of_the_first_slot_for_trees_and_keeps_nothing() {
    let slot = measure(|| drop(black_box(Forest::<u32>::new()))).peak as usize;
    for additional in [300, 20_000] {
        let reserve = |nth| {
            let (mut queue, mut result) = (Numbers::new(), Ok(()));
            let attempt = || queue.try_reserve(additional);
            let kept = measure(|| result = refusing_but(Some(slot), nth, attempt)).bytes;
            assert!(result.is_ok() || kept == 0, "{kept} bytes stay if request {nth} is refused");
            result
        };
        let errors = Vec::from_iter((0..).map_while(|nth| reserve(nth).err()));
        assert!(errors.len() > 2, "the table and the entries each need memory");
        assert!(errors.iter().all(|error| matches!(error, ReserveError::OutOfMemory(_))));
    }
}

#[test]
fn a_reservation_that_is_too_large_gives_its_memory_back() {
    // The first request to be refused is for the ids, the buckets and the entries in turn.
    for mebibytes in [20, 30, 45] {
        let mut queue = filled(1000);
        let usage = measure(|| {
            assert!(capped(mebibytes << 20, || queue.try_reserve(1_000_000)).is_err());
        });
        assert!(usage.bytes < 16 * 1024, "{usage:?} under {mebibytes} MiB");
    }
    let mut queue = Numbers::new();
    let usage = measure(|| assert!(capped(1 << 30, || queue.try_reserve(30_000_000)).is_err()));
    assert!(usage.bytes < 16 * 1024, "{usage:?}");
}

#[test]
fn a_table_that_cannot_shrink_still_serves() {
    let mut queue = filled(50_000);
    while queue.len() > 5000 {
        // Enough for a run, but not for a table.
        let (id, ..) = capped(64 * 1024, || queue.pop_oldest()).unwrap();
        assert!(!queue.contains(&id));
    }
    assert!((45_000..50_000).all(|id| queue[&id] == id));
    assert!(measure(|| queue.shrink_to_fit()).bytes < -1_000_000, "it had not shrunk");
}

#[test]
fn no_way_out_needs_memory() {
    // Each leaves one entry in ten, or none, so that runs grow sparse and the table too large.
    let ways: [fn(&mut Numbers, u64); 14] = [
        |queue, len| (0..len / 10 * 9).for_each(|_| _ = queue.pop()),
        |queue, _| while queue.pop_if(|_, &key, _| key < 90).is_some() {},
        |queue, _| queue.pop_while(|_, &key, _| key < 90).for_each(drop),
        |queue, len| (0..len / 10 * 9).for_each(|_| _ = queue.pop_oldest()),
        |queue, len| (0..len / 10 * 9).for_each(|_| _ = queue.pop_newest()),
        |queue, len| doomed(len).for_each(|id| _ = queue.remove(&id)),
        |queue, len| doomed(len).rev().for_each(|id| _ = queue.remove_entry(&id)),
        |queue, len| doomed(len).for_each(|id| _ = queue.occupied(&id).unwrap().remove()),
        |queue, len| (0..len / 10 * 9).for_each(|_| _ = queue.peek_occupied().unwrap().remove()),
        |queue, _| queue.retain(|id, _, _| id % 10 == 0),
        |queue, _| queue.extract_if(|id, _, _| id % 10 != 0).for_each(drop),
        |queue, len| queue.drain_sorted().take(len as usize / 2).for_each(drop),
        |queue, _| std::mem::take(queue).into_iter().for_each(drop),
        |queue, _| queue.clear(),
    ];
    fn doomed(len: u64) -> impl DoubleEndedIterator<Item = u64> {
        (0..len).filter(|id| id % 10 != 0)
    }

    for (way, take) in ways.into_iter().enumerate() {
        for (len, reserved) in [(100, 0), (20_000, 0), (3000, 1000)] {
            let [mut free, mut refused] = [len; 2].map(filled);
            refused.reserve(reserved);
            take(&mut free, len);
            refusing(0, || take(&mut refused, len));
            assert!(refused == free && free.len() as u64 <= len / 10, "way {way}, length {len}");
            assert!((0..len).all(|id| refused.get(&id) == free.get(&id)));
        }
    }
}

#[test]
#[should_panic = "cannot insert: memory allocation failed"]
fn an_insert_that_cannot_grow_the_table_says_so() {
    let mut queue = filled(7);
    refusing(0, || queue.insert(7, 0, 0));
}

#[test]
fn an_insert_does_without_new_buckets_if_the_old_are_only_worn() {
    // With few hashes the buckets lie in long stretches, where each removal leaves a tombstone.
    let [mut free, mut short] = [(); 2].map(|()| {
        // These use up the room for ids, while the buckets have more.
        let mut queue = parts::filled(|id| id % 8, 0);
        queue.reserve(3000);
        (0..3016).for_each(|id| _ = queue.insert(part(id), part(id), part(0)));
        (0..1000).for_each(|_| _ = queue.pop());
        queue
    });
    let insert = |queue: &mut parts::Queue| _ = queue.insert(part(0), part(0), part(0));
    assert!(measure(|| insert(&mut free)).bytes > 16 * 1024, "the buckets were not renewed");
    capped(16 * 1024, || insert(&mut short));
    assert!(short == free && short.contains(&part(0)));
}
