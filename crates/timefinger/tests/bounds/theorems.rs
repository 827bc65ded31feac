//! Each queue keeps its own bound, under both policies, at `RUN = 1` and the default.

use timefinger::{OneEnded, Stretches, TwoEnded};

use crate::example::Ternary;
use crate::harness::ledger::Promise;
use crate::harness::probe::Keys;
use crate::harness::sequences::Sequence;
use crate::harness::subject::{Setup, all_queues};

/// Fails with every limit missed.
fn assert_bounds(setups: &[Setup], sequences: &[Sequence], cases: &[(Keys, usize)]) {
    let mut misses = Vec::new();
    for &setup in setups {
        for sequence in sequences {
            for &(keys, n) in cases {
                let case = format!("{setup}, {sequence:?}, {keys:?} keys, n = {n}");
                let ledger = sequence.run(setup, keys, n);
                misses.extend(ledger.misses().map(|miss| format!("{case}: {miss}")));
            }
        }
    }
    assert!(misses.is_empty(), "missed:\n{}", misses.join("\n"));
}

fn assert_theorem(setups: [Setup; 4]) {
    assert_bounds(&setups, &Sequence::ALL, &Keys::ALL.map(|keys| (keys, 1 << 10)));
    assert_bounds(&setups, &Sequence::ALL, &[(Keys::Random, 1 << 12)]);
    assert_bounds(&setups, &[Sequence::NearFingers], &[(Keys::Random, 1 << 16)]);
}

#[test]
fn working_set_bound() {
    assert_theorem(Setup::all::<OneEnded>());
}

#[test]
fn queueish_bound() {
    assert_theorem(Setup::all::<TwoEnded>());
}

#[test]
fn time_finger_bound() {
    assert_theorem(Setup::all::<Stretches>());
}

#[test]
fn the_example_policy_keeps_the_bounds_in_total() {
    let setup = Setup::new::<Stretches, Ternary, 1>(Promise::InTotal);
    assert_bounds(&[setup], &Sequence::ALL, &[(Keys::Random, 1 << 12)]);
}

#[test]
fn ten_thousand_fingers_leave_push_and_peek_constant() {
    assert_bounds(&Setup::all::<Stretches>(), &[Sequence::ManyFingers], &[(Keys::Random, 20_000)]);
}

#[test]
fn removing_a_finger_is_logarithmic_and_keeps_the_bounds_of_the_others() {
    let cases = Keys::ALL.map(|keys| (keys, 1 << 16));
    assert_bounds(&Setup::all::<Stretches>(), &[Sequence::Concatenate], &cases);
}

/// A limit leaves room in which a small multiple of lg n could hide; this does not.
#[test]
fn work_beside_a_finger_does_not_grow_with_n() {
    for setup in all_queues().into_iter().flatten() {
        // Even the smaller queue needs a few ranks in each stretch.
        let n = (64 * setup.run).max(1 << 12);
        let [small, large] =
            [n, 32 * n].map(|n| Sequence::NearFingers.run(setup, Keys::Random, n).by_distance[&0]);
        // One comparison a rank would add three to five.
        assert!(large.mean() < small.mean() + 2.0, "{setup}: {small:?} became {large:?}");
    }
}
