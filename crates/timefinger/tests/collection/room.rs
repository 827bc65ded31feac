//! Room that is reserved, refused and given back.

use timefinger::{Arrangement, DEFAULT_RUN, Min, OneEnded, Stretches, TimeFingerQueue, WorstCase};
use timefinger_testing::allocator::{capped, measure, refusing};
use timefinger_testing::suite::memory::{RUN, growth, rising};

type Queue = TimeFingerQueue<u64, u64>;

#[test]
fn shrinking_frees_what_a_reservation_took_for_the_root_list() {
    fn bytes<A: Arrangement>(runs: usize) -> i64 {
        let mut queue = timefinger::Queue::<u64, u64, Min, WorstCase, A>::default();
        growth(|| {
            queue.extend(rising(0..3 * RUN));
            queue.reserve(runs * DEFAULT_RUN);
            queue.shrink_to_fit();
        })
    }
    assert_eq!(bytes::<OneEnded>(100), bytes::<OneEnded>(2000));
    assert_eq!(bytes::<Stretches>(100), bytes::<Stretches>(2000));
}

#[test]
fn shrinking_frees_what_a_reservation_took_for_the_stretch_of_a_new_finger() {
    let [less, more] = [200, 2000].map(|runs| {
        let mut queue = Queue::new();
        growth(|| {
            queue.push(0, 0);
            queue.add_finger();
            queue.reserve(runs * DEFAULT_RUN);
            queue.shrink_to_fit();
        })
    });
    assert_eq!(less, more);
}

/// An allocator that overcommits would grant it run by run.
#[test]
fn a_reservation_that_is_too_large_fails_before_it_takes_a_run() {
    let mut queue = Queue::new();
    let usage = measure(|| assert!(capped(1 << 20, || queue.try_reserve(1 << 20)).is_err()));
    assert!(usage.peak < 1 << 14, "{usage:?}");
}

#[test]
fn a_reservation_that_fails_frees_the_runs_that_it_took() {
    let mut queue: Queue = rising(0..2 * RUN).collect();
    let bytes = growth(|| assert!(refusing(20, || queue.try_reserve(50 * DEFAULT_RUN)).is_err()));
    assert_eq!(bytes, 0);
}

/// The open run's place lies just past the end of a table that has room for as many runs.
#[test]
fn a_refusal_of_the_place_of_the_open_run_is_an_error() {
    let is_granted = |nth| {
        let mut queue: Queue = rising(0..RUN + 1).collect();
        (0..RUN).for_each(|_| _ = queue.pop());
        refusing(nth, || queue.try_reserve(DEFAULT_RUN)).is_ok()
    };
    assert!(!is_granted(0) && (1..20).any(is_granted));
}

#[test]
fn the_row_of_fingers_shrinks_by_halves() {
    let mut queue = Queue::new();
    let fingers: Vec<_> = (0..1000).map(|_| queue.add_finger()).collect();
    let usage = measure(|| assert!(fingers.iter().rev().all(|&it| queue.remove_finger(it))));
    assert!(usage.allocations <= 10, "{usage:?}");
}

#[test]
fn a_reservation_holds_in_a_run_with_vacant_slots() {
    for (len, left, pushes) in [(64, 2, 100), (64, 40, 80), (128, 10, 200), (256, 100, 156)] {
        let mut queue: Queue = rising(0..len).collect();
        (left..len).for_each(|_| _ = queue.pop());
        queue.reserve(pushes as usize);
        assert_eq!(measure(|| queue.extend(rising(0..pushes))).allocations, 0, "{left} of {len}");
    }
}

/// Runs of one entry have no storage, so only the table and the index allocate.
#[test]
fn the_table_of_runs_grows_geometrically() {
    let mut queue = TimeFingerQueue::<u64, u64, Min, WorstCase, 1>::default();
    let usage = measure(|| queue.extend(rising(0..4000)));
    assert!(usage.allocations <= 100, "{usage:?}");
}
