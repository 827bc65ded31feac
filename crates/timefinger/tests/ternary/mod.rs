//! The policy of the example `ternary_policy` is a good one.

#[expect(dead_code, reason = "the example's `main`")]
#[path = "../../examples/ternary_policy.rs"]
mod example;

use timefinger::{DEFAULT_RUN, OneEnded, TwoEnded, check_policy};
use timefinger_testing::bounds::ledger::Promise;
use timefinger_testing::bounds::probe::Keys;
use timefinger_testing::bounds::sequences::Sequence;
use timefinger_testing::bounds::subject::Setup;
use timefinger_testing::suite::bounds::assert_bounds;
use timefinger_testing::suite::policy::Idle;
use timefinger_testing::trial::Trial;
use timefinger_testing::{Family, Queueish, WorkingSet};

use crate::Tested;
use example::Ternary;

fn matches_the_model<F: Family>() {
    assert_eq!(Trial::<F, Ternary, 1>::run(1500), (Ok(()), 0));
    assert_eq!(Trial::<F, Ternary, DEFAULT_RUN>::run(20 * DEFAULT_RUN), (Ok(()), 0));
}

#[test]
fn the_ternary_policy_matches_the_model_in_every_queue() {
    matches_the_model::<WorkingSet<OneEnded>>();
    matches_the_model::<Queueish<TwoEnded>>();
    matches_the_model::<Tested>();
}

#[test]
fn the_example_policy_keeps_the_bounds_in_total() {
    let setup = Setup::new::<Tested, Ternary, 1>(Promise::InTotal);
    assert_bounds(&[setup], &Sequence::ALL, &[(Keys::Random, 1 << 12)]);
}

#[test]
fn the_report_tells_a_slow_policy_from_a_good_one() {
    let (good, slow) = (check_policy::<Ternary>().unwrap(), check_policy::<Idle<2>>().unwrap());
    assert_eq!(good.largest_digit, 4);
    assert!(good.rank_excess <= 1 && good.insert_moves > 2, "{good:?}");
    assert!(slow.largest_digit > 100, "{slow:?}");
}
