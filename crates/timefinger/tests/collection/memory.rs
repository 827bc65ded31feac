//! What fingers cost in memory.

use timefinger::{DEFAULT_RUN, TimeFingerQueue};
use timefinger_testing::allocator::measure;
use timefinger_testing::suite::memory::{
    MILLION, RUN, assert_at_most, assert_flat, growth, rising,
};

#[test]
fn a_finger_does_not_use_up_a_reservation() {
    let mut queue = TimeFingerQueue::with_capacity(100 * DEFAULT_RUN);
    for batch in [1, 3, RUN, 30 * RUN + 1, 68 * RUN - 5] {
        assert_eq!(measure(|| queue.extend(rising(0..batch))).allocations, 0, "{batch}");
        queue.add_finger();
    }
}

#[test]
fn a_million_fingers_added_and_removed_leave_memory_flat() {
    let mut queue: TimeFingerQueue<_, _> = rising(0..10).collect();
    // Three live at a time, so that each is removed from behind newer ones.
    let mut fingers = [(); 3].map(|()| queue.add_finger());
    assert_flat("fingers", MILLION, |nth| {
        let old = std::mem::replace(&mut fingers[nth as usize % 3], queue.add_finger());
        assert!(queue.remove_finger(old));
        if nth % 16 == 0 {
            queue.pop();
            queue.push(nth, nth);
        }
    });
}

/// Most of the limit is for the finger's own root list. An unpacked run would add over 6 KiB.
#[test]
fn runs_cut_short_by_fingers_are_packed_in_a_reserved_queue_too() {
    let mut queue = TimeFingerQueue::with_capacity(2_000);
    let bytes = growth(|| {
        for key in 0..1_000 {
            queue.extend(rising(key..key + 2));
            queue.add_finger();
        }
    });
    assert_at_most(3_000.0, "bytes a finger, reserved", bytes as f64 / 1e3);
    assert_eq!(queue.check(), Ok(()));
}
