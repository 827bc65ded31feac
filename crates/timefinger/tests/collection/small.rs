//! What the shared tests of small queues cannot name: the aliases, fingers and `KeyedQueue`.

use std::sync::Mutex;

use timefinger::{QueueishQueue, StaleFinger, TimeFingerQueue, WorkingSetQueue};
use timefinger_testing::suite::memory::{growth, rising};

#[test]
fn each_queue_can_be_a_static() {
    type Queues = (WorkingSetQueue<u64, u64>, QueueishQueue<u64, u64>, TimeFingerQueue<u64, u64>);
    static QUEUES: Mutex<Queues> =
        Mutex::new((WorkingSetQueue::new(), QueueishQueue::new(), TimeFingerQueue::new()));
    let (first, second, third) = &mut *QUEUES.lock().unwrap();
    let handles = [first.push(1, 0), second.push(2, 0), third.push(3, 0)];
    let found = handles.map(|it| [first.contains(it), second.contains(it), third.contains(it)]);
    assert_eq!(found, [[true, false, false], [false, true, false], [false, false, true]]);
}

/// Without a push between them, only their moments tell two fingers apart.
#[test]
fn moments_keep_rising_when_shrinking_frees_the_index() {
    for len in [0, 3, 1000] {
        let (mut queue, mut stale) = (TimeFingerQueue::<u64, u64>::new(), Vec::with_capacity(9));
        let bytes = growth(|| {
            for round in 0..9 {
                let finger = queue.add_finger();
                assert!(stale.iter().all(|&old| queue.peek_since(old) == Err(StaleFinger)));
                stale.push(finger);
                queue.extend(rising(0..len));
                queue.clear();
                assert!(queue.remove_finger(finger));
                queue.shrink_to_fit();
                if round % 3 == 2 {
                    queue = queue.clone();
                }
            }
        });
        assert!(stale.is_sorted_by(|older, newer| older.moment() < newer.moment()), "{stale:?}");
        assert_eq!((bytes, growth(|| drop(queue))), (0, 0), "the index was kept");
    }
}

#[cfg(feature = "keyed")]
#[test]
fn a_keyed_queue_of_three_in_steady_use_takes_at_most_2_kib() {
    use timefinger_testing::allocator::{measure, so_far};
    use timefinger_testing::suite::memory::assert_at_most;

    let mut queue = timefinger::KeyedQueue::<u64, u64, u64>::new();
    let (mut random, mut most) = (fastrand::Rng::with_seed(1), 0);
    measure(|| {
        queue.extend([(0, u64::MAX, 0), (1, 0, 0), (2, 0, 0)]);
        for id in 3..10_000 {
            let (&newest, ..) = queue.peek_newest().unwrap();
            queue.insert(id, random.u64(..1000), 0);
            most = most.max(so_far().bytes);
            assert!(
                if random.bool() { queue.pop() } else { queue.remove_entry(&newest) }.is_some()
            );
            most = most.max(so_far().bytes);
            queue.touch(&id);
        }
    });
    assert!(queue.len() == 3 && queue.contains(&0));
    assert_at_most(2048.0, "bytes for three ids", most as f64 + size_of_val(&queue) as f64);
}
