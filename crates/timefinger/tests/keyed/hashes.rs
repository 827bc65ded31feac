//! How often ids are hashed and compared.

use std::collections::HashMap;

use crate::parts::{Code, Hashing, Queue, filled, mixed, part};

#[test]
fn a_weak_hasher_costs_no_more_comparisons_than_in_a_hash_map() {
    const ODD: u64 = 0x517C_C1B7_2722_0A95;
    let weak: [fn(u64) -> u64; 5] = [
        |id| (id << 32).wrapping_mul(ODD),
        |id| (id << 48).wrapping_mul(ODD),
        |id| id,
        |id| id << 52,
        |id| id << 32 | id,
    ];
    for hashing in weak {
        let ours = Code::Eq.count(|| {
            let queue = filled(hashing, 4000);
            assert!((0..4000).all(|id| queue.contains(&part(id))));
        });
        let theirs = Code::Eq.count(|| {
            let mut map = HashMap::with_hasher(Hashing(hashing));
            (0..4000).for_each(|id| _ = map.insert(part(id), ()));
            assert!((0..4000).all(|id| map.contains_key(&part(id))));
        });
        assert!(ours <= theirs.min(4010), "{ours} calls of `Eq`, to {theirs}");
    }
}

#[test]
fn growing_popping_and_shrinking_hash_and_compare_no_id() {
    assert_eq!(Code::Hash.count(|| drop(filled(mixed, 3000))), 3000);
    for (code, hashing) in [(Code::Hash, mixed as fn(_) -> _), (Code::Eq, |id| id % 50)] {
        let mut queue = filled(hashing, 3000);
        let count = code.count(|| {
            queue.reserve(5000);
            queue.shrink_to_fit();
            queue.retain(|id, _, _| id.0 % 10 != 0);
            queue.peek_occupied().unwrap().requeue(part(9000));
            assert_eq!(queue.pop_while(|_, key, _| key.0 < 100).count(), 89);
            while queue.pop().and(queue.pop_oldest()).and(queue.pop_newest()).is_some() {}
        });
        assert_eq!((count, queue.len()), (0, 0), "{code:?}");
    }
}

#[test]
fn each_use_hashes_the_id_once() {
    use timefinger::keyed::Entry::Occupied;

    let uses: [fn(&mut Queue); 5] = [
        |queue| assert!(queue.get_and_touch(&part(3)).is_some()),
        |queue| assert_eq!(queue.entry(part(3)).or_insert(part(0), part(0)).0, 3),
        |queue| assert_eq!(queue.entry(part(7)).or_insert(part(0), part(0)).0, 0),
        |queue| {
            let mut entry = queue.occupied(&part(3)).unwrap();
            entry.requeue(part(1));
            entry.remove();
        },
        |queue| {
            let Occupied(mut entry) = queue.entry(part(3)) else { panic!("it is there") };
            entry.set_key(part(9));
            entry.requeue(part(1));
            entry.touch();
            entry.remove();
        },
    ];
    for work in uses {
        // The table is full, so an insert grows it.
        let mut queue = filled(mixed, 7);
        assert_eq!(Code::Hash.count(|| work(&mut queue)), 1);
    }
}

#[test]
fn a_requeue_in_a_large_table_hashes_once_and_finds_only_its_own_id() {
    let mut queue = filled(mixed, 70_000);
    for id in (0..140_000).step_by(97) {
        let expected = queue.get(&part(id)).map(|(key, _)| key.0);
        let mut old = None;
        assert_eq!(Code::Hash.count(|| old = queue.requeue(&part(id), part(0)).ok()), 1);
        assert_eq!((old.map(|key| key.0), expected.is_some()), (expected, id < 70_000));
    }
}
