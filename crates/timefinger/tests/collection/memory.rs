//! What fingers, large keys and a queue's past cost in memory. `--nocapture` shows the figures.

use timefinger::{DEFAULT_RUN, TimeFingerQueue};
use timefinger_testing::allocator::{measure, so_far};
use timefinger_testing::footprint::Footprint;
use timefinger_testing::suite::memory::{
    MILLION, RUN, assert_at_most, assert_flat, growth, rising,
};

/// The most bytes, struct included, that a queue holds between random calls. Its length swings
/// between `peak` and three, and then stays at three. The second figure is for that last part.
fn bytes_of_a_small_queue(peak: usize, with_fingers: bool) -> (f64, f64) {
    let (mut queue, mut random) = (TimeFingerQueue::new(), fastrand::Rng::with_seed(peak as u64));
    let (mut most, mut most_at_last) = (0, 0);
    measure(|| {
        for (part, len) in [peak, 3, peak, 3].into_iter().enumerate() {
            for _ in 0..4 * RUN {
                let finger = with_fingers.then(|| queue.add_finger());
                if queue.len() < len.min(peak) {
                    queue.push(random.u64(..1000), 0_u64);
                } else {
                    let (any, ..) = queue.iter().nth(random.usize(..queue.len())).unwrap();
                    match random.u8(..4) {
                        0 => _ = queue.pop(),
                        1 => _ = queue.remove(any),
                        2 => _ = queue.set_key(any, random.u64(..1000)),
                        _ => _ = queue.requeue(any, random.u64(..1000)),
                    }
                }
                most = most.max(so_far().bytes);
                if part == 3 && queue.len() <= 3 {
                    most_at_last = most_at_last.max(so_far().bytes);
                }
                finger.map(|finger| queue.remove_finger(finger));
            }
        }
    });
    let with_struct = |bytes| bytes as f64 + size_of_val(&queue) as f64;
    (with_struct(most), with_struct(most_at_last))
}

#[test]
fn a_small_queue_goes_by_the_most_entries_that_it_has_held() {
    for peak in 1..=100 {
        for (with_fingers, fixed) in [(false, 320.0), (true, 320.0 + 1536.0)] {
            let (most, at_last) = bytes_of_a_small_queue(peak, with_fingers);
            let what = format!("a peak of {peak}, a finger in each round: {with_fingers}");
            assert!(most <= fixed + 128.0 * peak as f64, "{most} B for {what}");
            if matches!(peak, 3 | 100) {
                println!("  bytes for three entries, {what}: {at_last}");
            }
        }
    }
}

#[test]
fn entries_that_leave_in_random_order_take_at_most_64_bytes() {
    const LEN: u64 = 30_000;
    let (mut queue, mut random) = (TimeFingerQueue::new(), fastrand::Rng::with_seed(1));
    let bytes = growth(|| {
        queue.extend((0..LEN).map(|nth| (random.u64(..LEN), nth)));
        for nth in 0..10 * LEN {
            let (now, _) = queue.pop().unwrap();
            queue.push(now + random.u64(..LEN), nth);
        }
    });
    assert_at_most(64.0, "bytes an entry, with random delays", bytes as f64 / LEN as f64);
}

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

/// The bytes for each of a thousand turns of a push and a finger.
fn bytes_a_turn(reserved: usize) -> f64 {
    let mut queue = TimeFingerQueue::with_capacity(reserved);
    let bytes = growth(|| {
        for key in 0..1_000_u64 {
            queue.push(key, key);
            queue.add_finger();
        }
    });
    assert_eq!(queue.check(), Ok(()));
    bytes as f64 / 1e3
}

#[test]
fn fingers_take_no_more_in_a_reserved_queue() {
    let plain = bytes_a_turn(0);
    assert_at_most(100.0, "bytes for a push and a finger", plain);
    assert_at_most(plain, "the same, reserved", bytes_a_turn(MILLION as usize));
}

/// A finger costs most when it has a run of its own, with others between it and the next, and
/// when it has outlived most of its neighbours.
#[test]
fn fingers_far_apart_stay_within_the_limit() {
    for runs in [2, 8] {
        let (mut queue, mut fingers) = (TimeFingerQueue::new(), Vec::with_capacity(257));
        let (mut bytes, mut most) = (0, 0.0_f64);
        let mut weigh = |growth, entries, fingers| {
            bytes += growth;
            let footprint = Footprint { entries, fingers, ..Footprint::default() };
            most = most.max(bytes as f64 / footprint.limit(DEFAULT_RUN) as f64);
        };
        while fingers.len() < 257 {
            let growth = growth(|| {
                for key in 0..runs * RUN {
                    fingers.extend((key == RUN + 9).then(|| queue.add_finger()));
                    queue.push(key, key);
                    assert!(key % RUN == 0 || queue.pop_newest().is_some());
                }
            });
            weigh(growth, queue.len(), fingers.len());
        }
        fastrand::Rng::with_seed(1).shuffle(&mut fingers);
        while let Some(finger) = fingers.pop() {
            weigh(growth(|| assert!(queue.remove_finger(finger))), queue.len(), fingers.len());
        }
        assert_at_most(100.0, &format!("percent of the limit, {runs} runs a finger"), 100.0 * most);
    }
}

#[test]
fn shrinking_never_takes_memory_with_large_keys() {
    for (len, popped) in
        (0..600).step_by(7).flat_map(|len| [0, 1, 20, len / 2].map(|it| (len + 4, it)))
    {
        let mut queue = TimeFingerQueue::<[u64; 64]>::new();
        queue.extend((0..len).map(|key| ([key; 64], ())));
        (0..popped).for_each(|_| _ = queue.pop_newest());
        for mut queue in [queue.clone(), queue] {
            let grown = timefinger_testing::allocator::measure(|| queue.shrink_to_fit()).bytes;
            assert!(grown <= 0, "{len} entries less {popped} grew by {grown} bytes");
        }
    }
}

/// A finger takes one byte in `postcard`, if it stands among the first 128 entries. It takes 16
/// in the queue and 8 more while it is loaded, in vectors that grow by doubling. The peak counts a
/// growing vector's old and new block together.
#[test]
fn loading_very_many_fingers_peaks_in_proportion_to_the_queue() {
    // One more than a power of two is the worst case for a doubled vector.
    for (count, most) in [(1_000_000, 34.0), ((1 << 20) + 1, 64.1)] {
        let file = postcard::to_stdvec(&(1_u32, [(7_u64, 7_u64)].as_slice(), vec![1_u64; count]));
        let (file, mut queue) = (file.unwrap(), TimeFingerQueue::<u64, u64>::new());
        let usage = measure(|| queue = postcard::from_bytes(&file).unwrap());
        assert_eq!((queue.len(), queue.fingers().len()), (1, count));
        let peak = usage.peak as f64;
        assert_at_most(2.01, "peak over the queue's bytes", peak / usage.bytes as f64);
        assert_at_most(most, "peak over the file's bytes", peak / file.len() as f64);
    }
}
