//! An allocator that refuses costs an error, and no entry or memory.

use timefinger::ReserveError;
use timefinger_testing::allocator::{capped, measure, refusing};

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
