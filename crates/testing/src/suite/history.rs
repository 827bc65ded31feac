//! Cost and memory follow the live length, whatever spikes, reservations and clones came before.
//! `--nocapture` shows the figures.

use super::Pairs;
use super::memory::{MILLION, RUN, assert_at_most, growth, rising, scattered};
use super::model::step;
use crate::Family;
use crate::allocator::measure;
use crate::footprint::Footprint;
use crate::model::Harness;
use crate::model::parts::{Honesty, Key, Order};
use crate::model::step::{Keys, Op, Step, Times};
use crate::model::subject::{Kind, Subject};

pub fn reserving_before_each_push_costs_no_memory<F: Family>() {
    let [plain, reserving] = [0, 1].map(|reserved| {
        let mut queue = Pairs::<F>::default();
        growth(|| {
            for nth in 0..MILLION {
                queue.try_reserve(reserved).unwrap();
                let handle = queue.push(nth, nth);
                assert!(nth % 100 == 0 || queue.remove(handle).is_some());
            }
        }) as f64
    });
    assert_at_most(1.1e6, "bytes for one entry in a hundred", plain);
    assert_at_most(1.05 * plain, "the same, reserving", reserving);
}

pub fn calls_after_a_spike_allocate_for_the_entries_left<F: Family>() {
    assert_a_spike_is_forgotten::<F>(MILLION / 4);
}

pub(super) fn assert_a_spike_is_forgotten<F: Family>(peak: u64) {
    let mut queue: Pairs<F> = rising(0..peak).collect();
    (5..peak).for_each(|_| _ = queue.pop());
    let left = || rising(peak - 5..peak);

    // A clone keeps every handle's place, and so the table of runs.
    let mut clone = Pairs::<F>::default();
    let bytes = growth(|| clone = queue.clone());
    let emptied_runs = (peak / RUN) as usize;
    let limit = Footprint { entries: 5, emptied_runs, ..Footprint::default() }.limit(RUN as usize);
    assert_at_most(limit as f64, "bytes of a clone", bytes as f64);

    let mut other = Pairs::<F>::default();
    assert_at_most(512.0, "bytes to append", measure(|| other.append(&mut clone)).peak as f64);
    assert!(other.into_iter().eq(left()));

    clone = queue.clone();
    let draining = measure(|| assert!(clone.drain_sorted().eq(left())));
    assert_at_most(256.0, "bytes to drain", draining.peak as f64);

    (1..5).for_each(|_| _ = queue.pop());
    queue.shrink_to_fit();
    let iterating = measure(|| assert_eq!(queue.iter_mut().count(), 1));
    assert_at_most(512.0, "bytes for iter_mut", iterating.peak as f64);
}

pub fn shrinking_frees_all_beyond_the_last_place_in_use<F: Family>() {
    let mut queue = Pairs::<F>::default();
    let bytes = growth(|| {
        queue.extend(rising(0..100_000));
        queue.reserve(100_000);
        (10..100_000).for_each(|_| _ = queue.pop_newest());
        queue.shrink_to_fit();
    });
    assert_at_most(1024.0, "bytes for the ten oldest of a spike", bytes as f64);
}

pub fn a_line_of_clones_stays_within_the_limit<F: Family>() {
    for reserved in [0, 2] {
        let mut queue = Pairs::<F>::default();
        let bytes = growth(|| {
            for nth in 0..1500 {
                queue = queue.clone();
                queue.reserve(reserved);
                queue.push(nth, 0);
                queue.push(nth, 1);
            }
        });
        assert_at_most(320.0, "bytes an entry, cloned", bytes as f64 / 3000.0);
    }
}

pub fn an_append_beyond_a_reservation_frees_it<F: Family>() {
    let mut queue = Pairs::<F>::default();
    let bytes = growth(|| {
        queue.reserve(99_999);
        queue.append(&mut rising(0..100_000).collect());
    });
    assert_at_most(32.0, "bytes an entry, appended", bytes as f64 / 1e5);
}

pub fn shrinking_never_takes_memory<F: Family>() {
    for len in 0..3 * RUN {
        let mut queue = Pairs::<F>::default();
        let before = growth(|| queue.extend(rising(0..len)));
        let after = before + growth(|| queue.shrink_to_fit());
        if len == 1 || len == 10 {
            println!("  {len} entries: {before} bytes become {after}");
        }
        assert!(after <= before, "{len} entries: {before} bytes became {after}");
    }
}

pub fn shrinking_frees_the_vacant_slots_of_the_open_run<F: Family>() {
    let mut queue = Pairs::<F>::default();
    let bytes = growth(|| {
        queue.extend(rising(0..RUN));
        (3..RUN).for_each(|_| _ = queue.pop());
        queue.shrink_to_fit();
    });
    assert_at_most(1024.0, "bytes for three entries of a full run", bytes as f64);
}

/// A queue that may not allocate cannot pack the run that it seals, but the next removal does.
pub fn a_reserved_push_leaves_a_sparse_run_for_later<F: Family>() {
    let mut queue = Pairs::<F>::default();
    queue.reserve(5 * RUN as usize);
    for _ in 0..5 {
        assert_eq!(measure(|| queue.extend(rising(0..RUN))).allocations, 0);
        (3..RUN).for_each(|_| _ = queue.pop_newest());
    }
}

/// Runs of one entry cost eight times as much as full ones.
pub fn append_gathers_the_entries_of_sparse_runs<F: Family>() {
    let mut other: Pairs<F> = rising(0..100 * RUN).collect();
    other.retain(|key, _| key % RUN == 0);
    let mut queue = Pairs::<F>::default();
    queue.append(&mut other);
    assert_at_most(40.0, "bytes an entry, gathered", -growth(|| drop(queue)) as f64 / 100.0);
}

fn call(op: Op, calls: usize) -> Step {
    step(op, Times::Calls(calls), Keys::Random)
}

/// The harness asserts it of each push.
pub fn reserved_pushes_allocate_nothing_after_a_panic<F: Family>() {
    for fuse in 0..3 {
        let mut harness = Harness::new(Kind::usual::<F>(), Honesty::Honest);
        for (op, calls) in [(Op::Push, 300), (Op::Reserve, 3000), (Op::AddFinger, 1)] {
            harness.apply(call(op, calls));
        }
        assert!(harness.apply(Step { fuse: Some(fuse), ..call(Op::Pop, 10) }));
        assert!(harness.first.queue.capacity() >= harness.first.queue.len() + 3000);
        harness.apply(call(Op::Push, 3000));
    }
}

pub fn a_panic_while_shrinking_leaves_the_capacity_true<F: Family>() {
    let script = [(Op::Push, 4001), (Op::PopOldest, 3950), (Op::Reserve, 2)];
    assert_a_panic_leaves_the_capacity_true(Kind::small::<F>(), &script, Op::Shrink);
}

/// After `script` has reserved room in the open run, `op` takes that room away and panics.
pub fn assert_a_panic_leaves_the_capacity_true(kind: Kind, script: &[(Op, usize)], op: Op) {
    let mut harness = Harness::new(kind, Honesty::Honest);
    script.iter().for_each(|&(op, calls)| _ = harness.apply(call(op, calls)));
    assert!(harness.apply(Step { fuse: Some(0), ..call(op, 1) }));
    harness.apply(call(Op::Fill, 1));
}

/// The open run's place then lies past the end of the table, although the table is empty.
pub fn a_reservation_counts_the_place_of_the_open_run<F: Family>() {
    let mut queue: Pairs<F> = rising(0..RUN + 1).collect();
    (0..RUN).for_each(|_| _ = queue.pop());
    queue.reserve(RUN as usize);
    assert_eq!(measure(|| queue.extend(rising(0..RUN))).allocations, 0);
}

pub fn a_packed_run_is_packed_again<F: Family>() {
    let mut queue = Pairs::<F>::default();
    let mut held = growth(|| queue.extend(rising(0..200 * RUN)));
    for kept in [8, 128] {
        let before = held;
        held += growth(|| queue.retain(|key, _| key % kept == 0));
        let what = format!("percent of the bytes left with one entry in {kept}");
        assert_at_most(40.0, &what, 100.0 * held as f64 / before as f64);
    }
}

/// The worst case for the fixed part of the limit: a spare run, and an open and a draining one that
/// have had all their stamps written out, with one entry between them.
pub fn the_runs_that_are_not_packed_stay_within_the_limit<F: Family>() {
    let mut queue = Pairs::<F>::default();
    let bytes = growth(|| {
        queue.extend(rising(0..RUN));
        for _ in 0..2 {
            queue.extend(rising(0..RUN - 2));
            queue.push(0, 0);
            queue.pop_newest();
            // A clone has no slot to spare, so it packs its open run to reserve one.
            queue = queue.clone();
            queue.reserve(1);
        }
        queue.push(0, 0);
        queue.pop_newest();
        (0..RUN).for_each(|_| _ = queue.pop_oldest());
        (1..queue.len()).for_each(|_| _ = queue.pop_newest());
    });
    let footprint = Footprint { entries: 1, emptied_runs: 2, reserved: 1, fingers: 0 };
    let held = bytes as f64 + size_of_val(&queue) as f64;
    assert_at_most(footprint.limit(RUN as usize) as f64, "bytes for one entry at worst", held);
}

/// A queue that counts its comparisons.
fn counting(kind: Kind, len: u64, key: fn(u64) -> u64) -> Box<dyn Subject> {
    let mut queue = (kind.new)();
    (0..len).for_each(|nth| _ = queue.push(key(nth) as Key, nth.into()));
    queue
}

pub fn pop_newest_compares_at_most_twice_as_often_as_pop<F: Family>() {
    const LEN: u64 = 100 * RUN;
    let keys: [fn(u64) -> u64; 3] = [|nth| nth, |nth| LEN - nth, scattered];
    for (name, key) in ["rising", "falling", "scattered"].into_iter().zip(keys) {
        let mean = |pop: fn(&mut dyn Subject) -> bool| {
            let mut queue = counting(Kind::usual::<F>(), LEN, key);
            Order::count(|| (0..LEN).for_each(|_| assert!(pop(&mut *queue)))) as f64 / LEN as f64
        };
        let (pop, newest) = (mean(|it| it.pop().is_some()), mean(|it| it.pop_newest().is_some()));
        let what = format!("comparisons in pop_newest, {name}, with {pop:.2} in pop");
        assert_at_most(2.0 * pop, &what, newest);
    }
}

/// Pushing the entries again would take a comparison and 26 bytes for each.
pub fn append_moves_whole_runs<F: Family>() {
    for held in [0, 10] {
        let [mut queue, mut other] =
            [held, MILLION].map(|len| counting(Kind::usual::<F>(), len, |nth| nth));
        let mut comparisons = 0;
        let usage = measure(|| comparisons = Order::count(|| queue.append(&mut *other)));
        assert_at_most(1e6 / 16.0, "comparisons to append a million", comparisons as f64);
        assert_at_most(100.0, "allocations", usage.allocations as f64);
        assert_at_most(2e6, "bytes", usage.peak as f64);
        assert_eq!((queue.len() as u64, other.len(), queue.check()), (held + MILLION, 0, Ok(())));
    }
}
