//! Unusual keys, values and orders, and the traits that the types promise.

use std::error::Error;
use std::fmt::Debug;
use std::hash::Hash;

use timefinger::TimeFingerQueue;
use timefinger::{DEFAULT_RUN, Finger, Handle, Max, ReserveError, StaleFinger, StaleHandle};

use crate::size::on_a_small_stack;

const MANY: usize = 5 * DEFAULT_RUN + 1;

const _: () = {
    const fn name<T: Copy + Eq + Hash + Debug + Send + Sync>() {}
    const fn error<T: Error + Send + Sync + 'static>() {}
    const fn shareable<T: Send + Sync>() {}
    name::<Handle>();
    name::<Finger>();
    error::<StaleHandle<Bare>>();
    error::<StaleFinger>();
    error::<ReserveError>();
    shareable::<timefinger::WorkingSetQueue<Bare, String>>();
    shareable::<timefinger::QueueishQueue<Bare, String>>();
    shareable::<TimeFingerQueue<Bare, String>>();
    assert!(size_of::<Handle>() <= 16 && size_of::<Option<Handle>>() == size_of::<Handle>());
};

/// Neither `Clone`, `Default` nor `Debug`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Bare(usize);

#[test]
fn floats_leave_in_their_total_order() {
    let sorted = [-f64::NAN, f64::NEG_INFINITY, -1.0, -0.0, 0.0, 1.0, f64::INFINITY, f64::NAN];
    let mut queue = TimeFingerQueue::with_comparator(f64::total_cmp);
    queue.extend((0..8 * MANY).map(|nth| (sorted[nth * 5 % 8], ())));
    let expected = sorted.into_iter().flat_map(|key| [key.to_bits(); MANY]);
    assert!(queue.into_iter().map(|(key, ())| key.to_bits()).eq(expected));
}

#[test]
fn max_takes_the_greatest_key_and_still_the_oldest_of_equals() {
    let mut entries: Vec<_> = (0..MANY).map(|nth| (nth % 7, nth)).collect();
    let queue: TimeFingerQueue<_, _, Max> = entries.iter().copied().collect();
    entries.sort_by_key(|&(key, _)| std::cmp::Reverse(key));
    assert_eq!(queue.into_sorted_vec(), entries);
}

#[test]
fn zero_sized_entries_are_told_apart_by_their_handles() {
    let mut queue = TimeFingerQueue::with_capacity(MANY);
    let handles: Vec<_> = (0..MANY).map(|_| queue.push((), ())).collect();
    for handle in handles {
        assert_eq!(queue.peek_handle(), Some(handle));
        assert_eq!((queue.pop(), queue.contains(handle)), (Some(((), ())), false));
    }
    assert!(queue.is_empty());
}

#[test]
fn entries_of_a_kibibyte_fit_a_small_stack() {
    on_a_small_stack(|| {
        let block = |nth: usize| [nth as u64; 128];
        let mut queue = TimeFingerQueue::new();
        queue.extend((0..MANY).rev().map(|nth| (block(nth), block(nth + 1))));
        let expected = (0..MANY).map(|nth| (block(nth), block(nth + 1)));
        assert!(queue.clone().into_iter().eq(expected));
    });
}

#[test]
fn keys_and_values_may_be_borrowed_and_need_no_clone() {
    let keys: Vec<_> = (0..MANY).rev().map(Bare).collect();
    let mut turns = vec![usize::MAX; MANY];
    let queue: TimeFingerQueue<_, _> =
        keys.iter().map(|key| (Bare(0), key)).zip(&mut turns).collect();
    queue.into_iter().enumerate().for_each(|(turn, (_, slot))| *slot = turn);
    assert!(turns.into_iter().eq((0..MANY).rev()));
}
