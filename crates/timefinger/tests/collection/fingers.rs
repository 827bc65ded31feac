//! Fingers in odd places and in great numbers.

use timefinger::{DEFAULT_RUN, Min, StaleFinger, TimeFingerQueue, WorstCase};

type Queue = TimeFingerQueue<u64, u64>;

#[test]
fn a_finger_on_an_empty_queue() {
    let mut queue = Queue::new();
    let finger = queue.add_finger();
    assert_eq!((queue.pop_before(finger), queue.pop_since(finger)), (Ok(None), Ok(None)));
    queue.push(1, 0);
    assert_eq!((queue.pop_before(finger), queue.pop_since(finger)), (Ok(None), Ok(Some((1, 0)))));
    assert!(queue.remove_finger(finger) && !queue.remove_finger(finger));
}

#[test]
fn two_fingers_at_one_moment_are_removed_apart() {
    for removed in 0..2 {
        let mut queue = Queue::from([(2, 0)]);
        let fingers = [queue.add_finger(), queue.add_finger()];
        queue.push(1, 0);
        assert!(queue.remove_finger(fingers[removed]));
        assert_eq!(queue.peek_since(fingers[removed]), Err(StaleFinger));
        let kept = fingers[1 - removed];
        assert!(queue.fingers().eq([kept]));
        assert_eq!(queue.pop_before(kept), Ok(Some((2, 0))));
        assert_eq!(queue.pop_since(kept), Ok(Some((1, 0))));
    }
}

#[test]
fn the_finger_of_a_queue_with_the_same_history_is_refused() {
    let [(mut ours, own), (_, foreign)] = [(); 2].map(|()| {
        let mut queue = Queue::from([(1, 0)]);
        let finger = queue.add_finger();
        (queue, finger)
    });
    assert_eq!(ours.pop_before(foreign), Err(StaleFinger));
    assert_eq!(ours.pop_since(foreign), Err(StaleFinger));
    assert!(!ours.remove_finger(foreign));
    assert_eq!(ours.pop_before(own), Ok(Some((1, 0))));
}

/// The `bounds` tests count what they cost. This one checks their answers.
#[test]
fn each_of_ten_thousand_fingers_keeps_its_place() {
    let (mut queue, mut fingers) = (Queue::new(), Vec::new());
    // Falling keys show what is before a finger, and rising ones what has come since.
    for nth in 0..10_000 {
        queue.push(nth.max(9_999 - nth), nth);
        fingers.push((nth, queue.add_finger()));
    }
    fastrand::Rng::with_seed(1).shuffle(&mut fingers);
    for (nth, finger) in fingers {
        let value = |entry: Option<(_, &u64)>| entry.map(|(_, &value)| value);
        assert_eq!(queue.peek_before(finger).map(value), Ok(Some(nth.min(4_999))));
        let since = Some((nth + 1).max(4_999)).filter(|&next| next < 10_000);
        assert_eq!(queue.peek_since(finger).map(value), Ok(since));
        assert!(queue.remove_finger(finger));
    }
    assert_eq!((queue.check(), queue.len(), queue.fingers().count()), (Ok(()), 10_000, 0));
}

#[test]
fn timers_rearmed_at_now_fire_once_a_round() {
    let timers = 2 * DEFAULT_RUN as u64 + 3;
    let mut queue: Queue = (0..timers).map(|timer| (0, timer)).collect();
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

#[test]
fn a_streak_before_a_finger_gives_nothing_to_a_pop_since_it() {
    let mut queue: Queue = (0..3 * DEFAULT_RUN as u64).map(|key| (key, 0)).collect();
    let finger = queue.add_finger();
    (0..20).for_each(|key| assert_eq!(queue.pop_before(finger), Ok(Some((key, 0)))));
    assert_eq!(queue.pop_since(finger), Ok(None));
}

#[test]
fn a_push_ends_what_a_refused_pop_since_a_finger_found() {
    let mut queue = Queue::from([(1, 0)]);
    let finger = queue.add_finger();
    queue.push(9, 0);
    assert_eq!(queue.pop_since_if(finger, |_, _| false), Ok(None));
    queue.push(7, 0);
    assert_eq!(queue.pop_since(finger), Ok(Some((7, 0))));
}

#[test]
fn a_finger_between_runs_belongs_to_the_stretch_that_it_ends() {
    let mut queue = TimeFingerQueue::<u64, u64, Min, WorstCase, 1>::from_iter([(5, 0)]);
    let finger = queue.add_finger();
    queue.extend([(1, 0), (2, 0)]);
    assert_eq!(queue.peek_before(finger), Ok(Some((&5, &0))));
    assert!(queue.remove_finger(finger));
    assert_eq!(queue.check(), Ok(()));
}
