//! `QueueishQueue` under the shared tests, its theorem, and the stronger bounds that it misses.

use timefinger_queueish::{
    Amortized, Digits, Event, Min, Policy, QueueishQueue, TwoEnded, Violation, WorstCase,
};
use timefinger_testing::Queueish;
use timefinger_testing::bounds::ledger::Promise;
use timefinger_testing::bounds::limits::{Call, Claim};
use timefinger_testing::bounds::sequences::Sequence;
use timefinger_testing::bounds::subject::Setup;
use timefinger_testing::bounds::timeline::Reach;
use timefinger_testing::suite::bounds::{assert_out_of_reach, assert_theorem, missed};

type Tested = Queueish<TwoEnded>;

timefinger_testing::suite!(Tested);

#[test]
fn queueish_bound() {
    assert_theorem::<Tested>();
}

#[test]
fn ranks_stay_low_at_both_ends_of_a_sliding_window() {
    let mut queue = QueueishQueue::<u32, (), Min, WorstCase, 1>::default();
    let mut rng = fastrand::Rng::with_seed(1);
    for step in 0..5000 {
        queue.push(rng.u32(..), ());
        if step >= 1000 {
            queue.pop_oldest();
        }
        if step % 97 == 0 {
            queue.check().unwrap();
            for (older, (handle, ..)) in queue.iter().enumerate() {
                let distance = older.min(queue.len() - 1 - older);
                assert!(queue.rank_of(handle).unwrap() <= (distance + 2).ilog2() as usize + 2);
            }
        }
    }
    assert!(queue.iter().any(|(handle, ..)| queue.rank_of(handle) > Some(5)));
}

#[test]
fn the_queueish_queue_misses_the_finger_bound() {
    // At this size its comparisons still fit in the constant and the allowance for fingers.
    assert_out_of_reach::<Tested>(Reach::Fingers, Claim::Moves(Call::Removal));
}

#[test]
fn the_amortized_policy_misses_the_worst_case_push() {
    let setup = Setup::new::<Tested, Amortized, 1>(Promise::EveryCall);
    assert!(missed(setup, Sequence::Carries, 1 << 10).contains(&Claim::Moves(Call::Push)));
}

/// Makes the moves of `WorstCase`, after looking at every rank.
struct Sweeping;

impl Policy for Sweeping {
    const RESERVE: usize = WorstCase::RESERVE;

    fn respond(event: Event, side: &mut impl Digits) -> Result<(), Violation> {
        (0..=side.top()).for_each(|rank| _ = side.digit(rank));
        WorstCase::respond(event, side)
    }
}

#[test]
fn a_loop_over_all_ranks_is_caught_although_it_compares_nothing() {
    let setup = Setup::new::<Tested, Sweeping, 1>(Promise::EveryCall);
    let missed = missed(setup, Sequence::NearFingers, 1 << 14);
    assert_eq!(missed, [Claim::Visits(Call::Push), Claim::Visits(Call::Removal)]);
}
