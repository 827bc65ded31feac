//! Very large queues, and requests for larger ones.

use std::thread;

use timefinger::{MAX_LEN, ReserveError, TimeFingerQueue};

/// An overflow aborts the whole test binary.
pub(crate) fn on_a_small_stack(work: fn()) {
    thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn ten_million_entries_need_no_deep_stack() {
    const LEN: u64 = 10_000_000;
    on_a_small_stack(|| {
        let queue: TimeFingerQueue<u64, u64> = (0..LEN).map(|key| (key, !key)).collect();
        let copy = queue.clone();
        drop(queue);
        assert!(copy.iter().map(|(_, &key, &value)| (key, !value)).eq((0..LEN).zip(0..LEN)));
        assert!(copy.iter_sorted().map(|(_, &key, _)| key).take(1000).eq(0..1000));
    });
}

#[test]
fn an_absurd_reservation_is_an_error_and_harms_nothing() {
    for_each_queue!(Queue, {
        let mut queue = Queue::<u64, u64>::new();
        assert_eq!(queue.try_reserve(usize::MAX), Err(ReserveError::TooLong));
        let handle = queue.push(1, 2);
        for additional in [usize::MAX, usize::MAX / 2, MAX_LEN] {
            assert_eq!(queue.try_reserve(additional), Err(ReserveError::TooLong));
        }
        assert_eq!(queue.remove(handle), Some((1, 2)));
    });
}
