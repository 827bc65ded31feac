//! `TimeFingerQueue` under the shared tests, its theorem, and all that takes fingers.

mod collection;
mod ternary;

use timefinger::Stretches;
use timefinger_testing::TimeFinger;
use timefinger_testing::bounds::probe::Keys;
use timefinger_testing::bounds::sequences::Sequence;
use timefinger_testing::bounds::subject::Setup;
use timefinger_testing::suite::bounds::{assert_bounds, assert_theorem};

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
fn removing_a_finger_is_logarithmic_and_keeps_the_bounds_of_the_others() {
    let cases = Keys::ALL.map(|keys| (keys, 1 << 16));
    assert_bounds(&Setup::all::<Tested>(), &[Sequence::Concatenate], &cases);
}
