//! Ten million entries or calls. These take the longest, and `--skip large::` leaves them out.

use std::thread;

use super::Pairs;
use super::history::assert_a_spike_is_forgotten;
use super::memory::{MILLION, assert_at_most, assert_flat, growth, rising};
use crate::Family;

/// An overflow aborts the whole test binary.
pub(super) fn on_a_small_stack(work: fn()) {
    thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

pub fn ten_million_entries_need_no_deep_stack<F: Family>() {
    const LEN: u64 = 10_000_000;
    on_a_small_stack(|| {
        let queue: Pairs<F> = (0..LEN).map(|key| (key, !key)).collect();
        let copy = queue.clone();
        drop(queue);
        assert!(copy.iter().map(|(_, &key, &value)| (key, !value)).eq((0..LEN).zip(0..LEN)));
        assert!(copy.iter_sorted().map(|(_, &key, _)| key).take(1000).eq(0..1000));
    });
}

/// The slack of a doubled vector makes the figure saw up and down, so this allows the top of one
/// tooth: the most seen on the way from one million to two.
pub fn bytes_an_entry_do_not_grow_from_one_million_to_ten<F: Family>() {
    let (mut queue, mut bytes, mut figures) = (Pairs::<F>::default(), 0, Vec::new());
    for len in (0..10 * MILLION).step_by(10_000) {
        bytes += growth(|| queue.extend(rising(len..len + 10_000)));
        figures.push(bytes as f64 / queue.len() as f64);
    }
    let limit = figures[99..200].iter().copied().fold(0.0, f64::max);
    assert_at_most(32.0, "most bytes an entry from one million to two", limit);
    assert_at_most(limit, "bytes an entry at ten million", figures[999]);
}

pub fn a_spike_of_ten_million_is_forgotten<F: Family>() {
    assert_a_spike_is_forgotten::<F>(10 * MILLION);
}

pub fn ten_million_cancellations_leave_memory_flat<F: Family>() {
    let mut queue: Pairs<F> = rising(0..10).collect();
    assert_flat("cancelling", 10 * MILLION, |nth| {
        let handle = queue.push(nth, nth);
        assert_eq!(queue.remove(handle), Some((nth, nth)));
    });
    assert!(queue.into_iter().eq(rising(0..10)));
}
