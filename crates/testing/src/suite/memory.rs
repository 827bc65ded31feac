//! Memory for `(u64, u64)` entries: the bytes asked of the allocator, spare capacity included.
//! `--nocapture` shows the figures.

use timefinger_working_set::{DEFAULT_RUN, Handle, Policy};

use super::Pairs;
use crate::Family;
use crate::allocator::measure;

pub const MILLION: u64 = 1_000_000;
pub const RUN: u64 = DEFAULT_RUN as u64;

/// The net bytes that `work` allocates on this thread.
pub fn growth(work: impl FnOnce()) -> i64 {
    measure(work).bytes
}

#[track_caller]
pub fn assert_at_most(limit: f64, what: &str, figure: f64) {
    println!("  {what}: {figure:.1}");
    assert!(figure <= limit, "{what}: {figure:.1} is over {limit:.1}");
}

pub fn rising(keys: std::ops::Range<u64>) -> impl Iterator<Item = (u64, u64)> {
    keys.map(|key| (key, key))
}

pub(super) fn scattered(nth: u64) -> u64 {
    nth.wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

pub fn a_dense_million_takes_at_most_32_bytes_an_entry<F: Family, P: Policy>() {
    let mut queue = Pairs::<F, P>::default();
    let bytes = growth(|| queue.extend(rising(0..MILLION)));
    assert_at_most(32.0, "bytes an entry, dense", bytes as f64 / 1e6);
}

pub fn one_survivor_in_each_run_takes_at_most_320_bytes<F: Family, P: Policy>() {
    // One more run than a power of two is the worst case for a doubled vector.
    for runs in [MILLION / RUN, 2048 + 2] {
        let (mut queue, mut doomed) =
            (Pairs::<F, P>::default(), Vec::with_capacity((runs * RUN) as _));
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
    }
}

pub fn a_queue_of_one_entry_takes_at_most_2_kib<F: Family, P: Policy>() {
    let mut boxed = None;
    let bytes = growth(|| boxed = Some(Box::new(Pairs::<F, P>::from_iter([(1_u64, 1_u64)]))));
    assert_at_most(2048.0, "bytes for one entry, with the struct", bytes as f64);
}

pub fn reserved_pushes_allocate_nothing<F: Family, P: Policy>() {
    for reserved in [1, 5, RUN - 1, RUN, RUN + 1, 7 * RUN, 100_000] {
        let pushes = || (0..reserved).map(|nth| (scattered(nth), nth));
        let mut fresh = Pairs::<F, P>::default();
        fresh.reserve(reserved as usize);
        assert_eq!(measure(|| fresh.extend(pushes())).allocations, 0, "{reserved}");

        for held in [0, 1, RUN - 1, RUN, 20 * RUN + 3] {
            let mut used: Pairs<F, P> = rising(0..held).collect();
            used.retain(|key, _| key % 16 == 0);
            for mut queue in [used.clone(), used] {
                queue.reserve(reserved as usize);
                let allocations = measure(|| queue.extend(pushes())).allocations;
                assert_eq!(allocations, 0, "{reserved} after {held}");
            }
        }
    }
}

pub fn a_steady_fifo_allocates_nothing_once_warm<F: Family, P: Policy>() {
    for len in [1, 16, 1000, 50_000] {
        let mut queue: Pairs<F, P> = rising(0..len).collect();
        let (mut next, steps) = (len, 2 * len + 100 * RUN);
        let mut slide = || {
            for _ in 0..steps {
                queue.push(next, next);
                assert_eq!(queue.pop(), Some((next - len, next - len)));
                next += 1;
            }
        };
        slide();
        assert_eq!(measure(slide).allocations, 0, "{len} entries");
    }
}

/// Takes `steps` steps, after the first hundredth of which memory must not grow.
pub fn assert_flat(what: &str, steps: u64, mut step: impl FnMut(u64)) {
    let warm = growth(|| (0..steps / 100).for_each(&mut step));
    let rest = measure(|| (steps / 100..steps).for_each(&mut step));
    assert_at_most(64.0 * 1024.0, &format!("{what}, bytes while warming"), warm as f64);
    assert_at_most(warm as f64, &format!("{what}, most bytes beyond"), rest.peak as f64);
}

pub fn shrinking_after_a_spike_frees_nine_tenths_and_keeps_the_handles<F: Family, P: Policy>() {
    let (mut queue, mut kept) = (Pairs::<F, P>::default(), Vec::<(Handle, u64)>::with_capacity(10));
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
    let percent = 100.0 * spike.bytes as f64 / spike.peak as f64;
    assert_at_most(10.0, "percent of the peak after shrinking", percent);
    for (handle, key) in kept {
        assert_eq!(queue.remove(handle), Some((key, key)));
    }
    assert!(queue.is_empty());
}
