//! `TimeFingerQueue` under the shared tests, its theorem, and all that takes fingers.

mod collection;
mod ternary;

use timefinger::Stretches;
use timefinger_testing::TimeFinger;
use timefinger_testing::bounds::ledger::Promise;
use timefinger_testing::bounds::limits::{Call, Claim};
use timefinger_testing::bounds::probe::Keys;
use timefinger_testing::bounds::sequences::Sequence;
use timefinger_testing::bounds::subject::Setup;
use timefinger_testing::suite::bounds::{assert_bounds, assert_theorem};
use timefinger_testing::suite::refused;

type Tested = TimeFinger<Stretches>;

timefinger_testing::suite!(Tested);

#[test]
fn time_finger_bound() {
    assert_theorem::<Tested>();
}

#[test]
fn ten_thousand_fingers_leave_push_and_peek_constant() {
    assert_bounds(&Setup::all::<Tested>(), &[Sequence::ManyFingers], &[(Keys::Random, 20_000)]);
}

#[test]
fn a_finger_inside_a_run_costs_at_most_one_scan_of_it() {
    for setup in Setup::all::<Tested>() {
        let ledger = Sequence::InsideRuns.run(setup, Keys::Random, 1 << 15);
        assert_eq!(Vec::from_iter(ledger.misses()), [""; 0], "{setup}");
        if setup.run > 1 && setup.promise == Promise::EveryCall {
            let peeks = Claim::Comparisons(Call::FingerPeek);
            let (_, worst) = ledger.verdicts().find(|&(claim, _)| claim == peeks).unwrap();
            println!("{setup}: {worst}");
            assert!(worst.share() > 0.75, "no peek had a whole run to scan: {worst}");
        }
    }
}

#[test]
fn a_refused_pop_beside_a_finger_does_not_scan_again() {
    refused::assert_asking_again_takes_at_most_8_comparisons::<Tested>();
}

#[test]
fn what_a_refused_pop_found_is_never_stale() {
    refused::assert_no_call_leaves_the_refused_entry_stale::<Tested>();
}

#[test]
fn removing_a_finger_is_logarithmic_and_keeps_the_bounds_of_the_others() {
    let cases = Keys::ALL.map(|keys| (keys, 1 << 16));
    assert_bounds(&Setup::all_and_small::<Tested>(), &[Sequence::Concatenate], &cases);
}
