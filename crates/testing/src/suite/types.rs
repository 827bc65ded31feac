//! Unusual keys, values and orders, and the traits that the types promise.

use std::error::Error;
use std::fmt::Debug;
use std::hash::Hash;
use std::hint::black_box;
use std::iter::FusedIterator;
use std::rc::Rc;

use timefinger_working_set::{
    DEFAULT_RUN, Finger, Handle, Max, Min, Queue, ReserveError, StaleFinger, StaleHandle, WorstCase,
};

use super::large::on_a_small_stack;
use crate::Family;

type Of<F, K, V, C = Min> = Queue<K, V, C, WorstCase, <F as Family>::Arrangement, DEFAULT_RUN>;

const MANY: usize = 5 * DEFAULT_RUN + 1;

const _: () = {
    const fn name<T: Copy + Ord + Hash + Debug + Send + Sync>() {}
    const fn error<T: Error + Send + Sync + 'static>() {}
    name::<Handle>();
    name::<Finger>();
    error::<StaleHandle<Bare>>();
    error::<StaleFinger>();
    error::<ReserveError>();
    assert!(size_of::<Handle>() <= 16 && size_of::<Option<Handle>>() == size_of::<Handle>());
};

/// `Family` asks the same of the arrangement.
fn _is_shareable<F: Family>(queue: Of<F, Bare, String>) -> impl Send + Sync {
    queue
}

/// The iterators have the traits that std's have, and ask nothing of keys and values for them.
fn _iterators<F: Family>(mut queue: Of<F, Bare, Bare>) {
    fn both_ends(_: impl DoubleEndedIterator + ExactSizeIterator + FusedIterator) {}
    fn exact(_: impl ExactSizeIterator + FusedIterator) {}
    fn fused(_: impl FusedIterator + Debug) {}
    both_ends(queue.iter().clone());
    both_ends(queue.iter_mut());
    exact(queue.iter_sorted().clone());
    exact(queue.drain_sorted());
    fused(queue.iter_mut());
    fused(queue.iter_sorted());
    fused(queue.extract_if(|_, _| true));
    exact(queue.into_iter());
}

/// Neither `Clone`, `Default` nor `Debug`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Bare(usize);

pub fn floats_leave_in_their_total_order<F: Family>() {
    let sorted = [-f64::NAN, f64::NEG_INFINITY, -1.0, -0.0, 0.0, 1.0, f64::INFINITY, f64::NAN];
    let mut queue = Of::<F, _, _, _>::with_comparator(f64::total_cmp);
    queue.extend((0..8 * MANY).map(|nth| (sorted[nth * 5 % 8], ())));
    let expected = sorted.into_iter().flat_map(|key| [key.to_bits(); MANY]);
    assert!(queue.into_iter().map(|(key, ())| key.to_bits()).eq(expected));
}

pub fn max_takes_the_greatest_key_and_still_the_oldest_of_equals<F: Family>() {
    let mut entries: Vec<_> = (0..MANY as u64).map(|nth| (nth % 7, nth)).collect();
    let queue: Of<F, _, _, Max> = entries.iter().copied().collect();
    entries.sort_by_key(|&(key, _)| std::cmp::Reverse(key));
    assert_eq!(queue.into_sorted_vec(), entries);
}

pub fn zero_sized_entries_are_told_apart_by_their_handles<F: Family>() {
    let mut queue = Of::<F, _, _>::with_capacity(MANY);
    let handles: Vec<_> = (0..MANY).map(|_| queue.push((), ())).collect();
    for handle in handles {
        assert_eq!(queue.peek_handle(), Some(handle));
        assert_eq!((queue.pop(), queue.contains(handle)), (Some(((), ())), false));
    }
    assert!(queue.is_empty());
}

pub fn entries_of_a_kibibyte_fit_a_small_stack<F: Family>() {
    on_a_small_stack(|| {
        let block = |nth: usize| [nth as u64; 128];
        let mut queue = Of::<F, _, _>::new();
        queue.extend((0..MANY).rev().map(|nth| (block(nth), block(nth + 1))));
        let expected = (0..MANY).map(|nth| (block(nth), block(nth + 1)));
        assert!(queue.clone().into_iter().eq(expected));
    });
}

/// The stack is that of eight values, and also holds this caller's own.
pub fn values_of_16_kib_need_a_stack_of_at_most_eight<F: Family>() {
    type Large<F> = Of<F, u64, [u8; 16 << 10]>;

    /// Gives each call a frame of its own.
    #[inline(never)]
    fn apart<R>(call: impl FnOnce() -> R) -> R {
        call()
    }

    on_a_small_stack(|| {
        let (mut queue, mut handles) = (apart(Box::<Large<F>>::default), Vec::new());
        let mut random = fastrand::Rng::with_seed(1);
        // Packing an open run, sealing runs, packing them, and using them up.
        for (pushes, len) in [(5, 5), (9, MANY), (1, 0)] {
            for step in 0.. {
                if step > MANY && queue.len() == len {
                    break;
                }
                let (key, pick) = (random.u64(..), random.usize(..));
                if queue.len() < len && random.u8(..10) < pushes {
                    handles.push(apart(|| queue.push(key, black_box([7; _]))));
                    continue;
                }
                handles.retain(|&handle| queue.contains(handle));
                let Some(least) = queue.peek_handle() else { continue };
                let handle = if random.bool() { least } else { handles[pick % handles.len()] };
                assert!(match random.u8(..3) {
                    0 => apart(|| black_box(&queue.pop()).is_some()),
                    1 => apart(|| black_box(&queue.remove(handle)).is_some()),
                    _ => apart(|| queue.set_key(handle, key).is_ok()),
                });
            }
        }
    });
}

pub fn keys_and_values_may_be_borrowed_and_need_no_clone<F: Family>() {
    let keys: Vec<_> = (0..MANY).rev().map(Bare).collect();
    let mut turns = vec![usize::MAX; MANY];
    let queue: Of<F, _, _> = keys.iter().map(|key| (Bare(0), key)).zip(&mut turns).collect();
    queue.into_iter().enumerate().for_each(|(turn, (_, slot))| *slot = turn);
    assert!(turns.into_iter().eq((0..MANY).rev()));
}

pub fn a_cancelled_entry_releases_its_key_and_value_at_once<F: Family>() {
    let (mut queue, payload) = (Of::<F, _, _>::new(), Rc::new(()));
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
