//! Faults that were reported against other queues. Those about memory are in `memory.rs`, about
//! types in `types.rs`, and about user code that panics or lies in the `model` tests.

use std::rc::Rc;

use timefinger::{DEFAULT_RUN, TimeFingerQueue};

#[test]
fn equal_keys_take_strict_turns() {
    for_each_queue!(Queue, {
        let mut queue = Queue::from([(7, 0), (7, 1), (7, 2)]);
        for turn in 0..10 * DEFAULT_RUN as u64 {
            assert_eq!(queue.pop(), Some((7, turn % 3)));
            queue.push(7_u64, turn % 3);
        }
    });
}

#[test]
fn a_stale_or_foreign_handle_never_hits_a_new_entry() {
    for_each_queue!(Queue, {
        let mut queue = Queue::<u64, u64>::new();
        let popped = queue.push(1, 0);
        queue.pop();
        queue.push(2, 0);
        assert_eq!((queue.remove(popped), queue.pop()), (None, Some((2, 0))));

        let cleared = queue.push(1, 0);
        queue.clear();
        queue.push(2, 0);
        assert_eq!((queue.remove(cleared), queue.pop()), (None, Some((2, 0))));

        let (mut ours, mut theirs) = (Queue::<u64, u64>::new(), Queue::<u64, u64>::new());
        let foreign = theirs.push(1, 0);
        ours.push(2, 0);
        assert_eq!((ours.remove(foreign), ours.pop()), (None, Some((2, 0))));
    });
}

#[test]
fn repeated_resets_leave_the_last_keys() {
    for_each_queue!(Queue, {
        for by_requeue in [false, true] {
            let mut queue = Queue::<u64, u64>::new();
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
    });
}

#[test]
fn a_lowered_key_is_first() {
    for_each_queue!(Queue, {
        let mut queue = Queue::<u64, u64>::new();
        let [.., last] = [1, 2, 3, 4].map(|key| queue.push(key, key));
        assert_eq!(queue.set_key(last, 0), Ok(4));
        assert_eq!(queue.pop(), Some((0, 4)));
    });
}

#[test]
fn a_cancelled_entry_releases_its_key_and_value_at_once() {
    let (mut queue, payload) = (TimeFingerQueue::new(), Rc::new(()));
    let push = |key| queue.push((key, payload.clone()), payload.clone());
    let handles: Vec<_> = (0..5 * DEFAULT_RUN).map(push).collect();
    for &handle in &handles[DEFAULT_RUN..4 * DEFAULT_RUN] {
        let before = Rc::strong_count(&payload);
        queue.remove(handle);
        assert_eq!(Rc::strong_count(&payload), before - 2);
    }
    drop(queue);
    assert_eq!(Rc::strong_count(&payload), 1);
}

#[test]
fn timers_rearmed_at_now_fire_once_a_round() {
    let timers = 2 * DEFAULT_RUN as u64 + 3;
    let mut queue: TimeFingerQueue<u64, u64> = (0..timers).map(|timer| (0, timer)).collect();
    for _ in 0..5 {
        let round = queue.add_finger();
        for timer in 0..timers {
            assert_eq!(queue.pop_before(round), Ok(Some((0, timer))));
            queue.push(0, timer);
        }
        assert_eq!(queue.pop_before(round), Ok(None));
        assert!(queue.remove_finger(round));
    }
}
