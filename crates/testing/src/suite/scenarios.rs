//! Faults that were reported against other queues. Those about memory are in `memory.rs`, about
//! types in `types.rs`, and about user code that panics or lies in `faults.rs`.

use timefinger_working_set::{DEFAULT_RUN, MAX_LEN, Policy, ReserveError};

use super::Pairs;
use crate::Family;

pub fn equal_keys_take_strict_turns<F: Family, P: Policy>() {
    let mut queue = Pairs::<F, P>::from_iter([(7, 0), (7, 1), (7, 2)]);
    for turn in 0..10 * DEFAULT_RUN as u64 {
        assert_eq!(queue.pop(), Some((7, turn % 3)));
        queue.push(7_u64, turn % 3);
    }
}

pub fn a_stale_or_foreign_handle_never_hits_a_new_entry<F: Family, P: Policy>() {
    let mut queue = Pairs::<F, P>::default();
    let popped = queue.push(1, 0);
    queue.pop();
    queue.push(2, 0);
    assert_eq!((queue.remove(popped), queue.pop()), (None, Some((2, 0))));

    let cleared = queue.push(1, 0);
    queue.clear();
    queue.push(2, 0);
    assert_eq!((queue.remove(cleared), queue.pop()), (None, Some((2, 0))));

    let (mut ours, mut theirs) = (Pairs::<F, P>::default(), Pairs::<F, P>::default());
    let foreign = theirs.push(1, 0);
    ours.push(2, 0);
    assert_eq!((ours.remove(foreign), ours.pop()), (None, Some((2, 0))));
}

pub fn repeated_resets_leave_the_last_keys<F: Family, P: Policy>() {
    for by_requeue in [false, true] {
        let mut queue = Pairs::<F, P>::default();
        let mut handles = [queue.push(200, 0), queue.push(250, 1)];
        for (timer, key) in [(0, 300), (1, 350), (0, 400)] {
            if by_requeue {
                handles[timer] = queue.requeue(handles[timer], key).unwrap();
            } else {
                queue.set_key(handles[timer], key).unwrap();
            }
        }
        assert_eq!(queue.into_sorted_vec(), [(350, 1), (400, 0)]);
    }
}

pub fn a_lowered_key_is_first<F: Family, P: Policy>() {
    let mut queue = Pairs::<F, P>::default();
    let [.., last] = [1, 2, 3, 4].map(|key| queue.push(key, key));
    assert_eq!(queue.set_key(last, 0), Ok(4));
    assert_eq!(queue.pop(), Some((0, 4)));
}

pub fn an_absurd_reservation_is_an_error_and_harms_nothing<F: Family, P: Policy>() {
    let mut queue = Pairs::<F, P>::default();
    assert_eq!(queue.try_reserve(usize::MAX), Err(ReserveError::TooLong));
    let handle = queue.push(1, 2);
    for additional in [usize::MAX, usize::MAX / 2, MAX_LEN] {
        assert_eq!(queue.try_reserve(additional), Err(ReserveError::TooLong));
    }
    assert_eq!(queue.remove(handle), Some((1, 2)));
}
