//! Memory for `(u64, u64)` entries: the bytes asked of the allocator, spare capacity included.
//! `--nocapture` shows the figures.

use allocation_counter::measure;
use timefinger::{DEFAULT_RUN, Handle, TimeFingerQueue};

const MILLION: u64 = 1_000_000;
const RUN: u64 = DEFAULT_RUN as u64;

/// The net bytes that `work` allocates on this thread.
fn growth(work: impl FnOnce()) -> i64 {
    measure(work).bytes_current
}

#[track_caller]
fn assert_at_most(limit: f64, what: &str, figure: f64) {
    println!("  {what}: {figure:.1}");
    assert!(figure <= limit, "{what}: {figure:.1} is over {limit:.1}");
}

fn rising(keys: std::ops::Range<u64>) -> impl Iterator<Item = (u64, u64)> {
    keys.map(|key| (key, key))
}

fn scattered(nth: u64) -> u64 {
    nth.wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

#[test]
fn a_dense_million_takes_at_most_32_bytes_an_entry() {
    for_each_queue!(Queue, {
        let mut queue = Queue::new();
        let bytes = growth(|| queue.extend(rising(0..MILLION)));
        assert_at_most(32.0, "bytes an entry, dense", bytes as f64 / 1e6);
    });
}

/// The slack of a doubled vector makes the figure saw up and down, so this allows the top of one
/// tooth: the most seen on the way from one million to two.
#[test]
fn bytes_an_entry_do_not_grow_from_one_million_to_ten() {
    let (mut queue, mut bytes, mut figures) = (TimeFingerQueue::new(), 0, Vec::new());
    for len in (0..10 * MILLION).step_by(10_000) {
        bytes += growth(|| queue.extend(rising(len..len + 10_000)));
        figures.push(bytes as f64 / queue.len() as f64);
    }
    let limit = figures[99..200].iter().copied().fold(0.0, f64::max);
    assert_at_most(32.0, "most bytes an entry from one million to two", limit);
    assert_at_most(limit, "bytes an entry at ten million", figures[999]);
}

#[test]
fn one_survivor_in_each_run_takes_at_most_320_bytes() {
    // One more run than a power of two is the worst case for a doubled vector.
    for runs in [MILLION / RUN, 2048 + 2] {
        for_each_queue!(Queue, {
            let (mut queue, mut doomed) = (Queue::new(), Vec::with_capacity((runs * RUN) as _));
            let bytes = growth(|| {
                for nth in 0..runs * RUN {
                    let handle = queue.push(scattered(nth), nth);
                    doomed.extend((nth % RUN != nth / RUN % RUN).then_some(handle));
                }
                doomed.iter().for_each(|&handle| assert!(queue.remove(handle).is_some()));
            });
            assert_eq!(queue.len() as u64, runs);
            let what = format!("bytes an entry, {runs} survivors");
            assert_at_most(320.0, &what, bytes as f64 / runs as f64);
        });
    }
}

#[test]
fn a_queue_of_one_entry_takes_at_most_2_kib() {
    for_each_queue!(Queue, {
        let mut boxed = None;
        let bytes = growth(|| boxed = Some(Box::new(Queue::from([(1_u64, 1_u64)]))));
        assert_at_most(2048.0, "bytes for one entry, with the struct", bytes as f64);
    });
}

#[test]
fn reserved_pushes_allocate_nothing() {
    for_each_queue!(Queue, {
        for reserved in [1, 5, RUN - 1, RUN, RUN + 1, 7 * RUN, 100_000] {
            let pushes = || (0..reserved).map(|nth| (scattered(nth), nth));
            let mut fresh = Queue::with_capacity(reserved as usize);
            assert_eq!(measure(|| fresh.extend(pushes())).count_total, 0, "{reserved}");

            for held in [0, 1, RUN - 1, RUN, 20 * RUN + 3] {
                let mut used: Queue<_, _> = rising(0..held).collect();
                used.retain(|key, _| key % 16 == 0);
                for mut queue in [used.clone(), used] {
                    queue.reserve(reserved as usize);
                    let allocations = measure(|| queue.extend(pushes())).count_total;
                    assert_eq!(allocations, 0, "{reserved} after {held}");
                }
            }
        }
    });
}

#[test]
fn a_finger_does_not_use_up_a_reservation() {
    let mut queue = TimeFingerQueue::with_capacity(100 * DEFAULT_RUN);
    for batch in [1, 3, RUN, 30 * RUN + 1, 68 * RUN - 5] {
        assert_eq!(measure(|| queue.extend(rising(0..batch))).count_total, 0, "{batch}");
        queue.add_finger();
    }
}

#[test]
fn a_steady_fifo_allocates_nothing_once_warm() {
    for_each_queue!(Queue, {
        for len in [1, 16, 1000, 50_000] {
            let mut queue: Queue<_, _> = rising(0..len).collect();
            let (mut next, steps) = (len, 2 * len + 100 * RUN);
            let mut slide = || {
                for _ in 0..steps {
                    queue.push(next, next);
                    assert_eq!(queue.pop(), Some((next - len, next - len)));
                    next += 1;
                }
            };
            slide();
            assert_eq!(measure(slide).count_total, 0, "{len} entries");
        }
    });
}

/// Takes `steps` steps, after the first hundredth of which memory must not grow.
fn assert_flat(what: &str, steps: u64, mut step: impl FnMut(u64)) {
    let warm = growth(|| (0..steps / 100).for_each(&mut step));
    let rest = measure(|| (steps / 100..steps).for_each(&mut step));
    assert_at_most(64.0 * 1024.0, &format!("{what}, bytes while warming"), warm as f64);
    assert_at_most(warm as f64, &format!("{what}, most bytes beyond"), rest.bytes_max as f64);
}

#[test]
fn ten_million_cancellations_leave_memory_flat() {
    let mut queue: TimeFingerQueue<_, _> = rising(0..10).collect();
    assert_flat("cancelling", 10 * MILLION, |nth| {
        let handle = queue.push(nth, nth);
        assert_eq!(queue.remove(handle), Some((nth, nth)));
    });
    assert!(queue.into_iter().eq(rising(0..10)));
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

#[test]
fn shrinking_after_a_spike_frees_nine_tenths_and_keeps_the_handles() {
    for_each_queue!(Queue, {
        let (mut queue, mut kept) = (Queue::new(), Vec::<(Handle, u64)>::with_capacity(10));
        // The very newest entry is among the ten, since that pins the most.
        let keep = |key: u64| key % 100_000 == 99_999;
        let spike = measure(|| {
            for key in 0..MILLION {
                let handle = queue.push(key, key);
                kept.extend(keep(key).then_some((handle, key)));
            }
            queue.retain(|&key, _| keep(key));
            queue.shrink_to_fit();
        });
        let percent = 100.0 * spike.bytes_current as f64 / spike.bytes_max as f64;
        assert_at_most(10.0, "percent of the peak after shrinking", percent);
        for (handle, key) in kept {
            assert_eq!(queue.remove(handle), Some((key, key)));
        }
        assert!(queue.is_empty());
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
