//! The harness tells right from wrong: it finds true distances, and catches each weaker structure.

use timefinger::{Amortized, Digits, Event, OneEnded, Policy, TwoEnded, Violation, WorstCase};

use crate::harness::ledger::Promise;
use crate::harness::limits::{Call, Claim};
use crate::harness::probe::Keys;
use crate::harness::sequences::Sequence;
use crate::harness::subject::Setup;
use crate::harness::timeline::{Reach, Timeline};

fn missed(setup: Setup, sequence: Sequence, n: usize) -> Vec<Claim> {
    let ledger = sequence.run(setup, Keys::Random, n);
    let missed = ledger.verdicts().filter(|(_, spending)| spending.share() > 1.0);
    missed.map(|(claim, _)| claim).collect()
}

/// Holds a queue to the bound of a stronger one. Its ranks must miss, and at `RUN = 1` its `work`.
fn assert_out_of_reach(setups: [Setup; 4], reach: Reach, work: Claim) {
    for mut setup in setups.into_iter().filter(|setup| setup.promise == Promise::EveryCall) {
        setup.reach = reach;
        let missed = missed(setup, Sequence::NearFingers, 1 << 18);
        assert!(missed.contains(&Claim::RankExcess), "{setup}: {missed:?}");
        if setup.run == 1 {
            assert!(missed.contains(&work), "{setup}: {missed:?}");
        }
    }
}

#[test]
fn the_working_set_queue_misses_the_queueish_bound() {
    assert_out_of_reach(Setup::all::<OneEnded>(), Reach::Ends, Claim::Comparisons(Call::Removal));
}

#[test]
fn the_queueish_queue_misses_the_finger_bound() {
    // At this size its comparisons still fit in the constant and the allowance for fingers.
    assert_out_of_reach(Setup::all::<TwoEnded>(), Reach::Fingers, Claim::Moves(Call::Removal));
}

#[test]
fn the_amortized_working_set_queue_misses_the_queueish_total() {
    let mut setup = Setup::new::<OneEnded, Amortized, 1>(Promise::InTotal);
    setup.reach = Reach::Ends;
    assert!(missed(setup, Sequence::Window, 1 << 14).contains(&Claim::Moves(Call::Removal)));
}

#[test]
fn the_amortized_policy_misses_the_worst_case_push() {
    let setup = Setup::new::<TwoEnded, Amortized, 1>(Promise::EveryCall);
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
    let setup = Setup::new::<TwoEnded, Sweeping, 1>(Promise::EveryCall);
    let missed = missed(setup, Sequence::NearFingers, 1 << 14);
    assert_eq!(missed, [Claim::Visits(Call::Push), Claim::Visits(Call::Removal)]);
}

#[test]
fn the_timeline_counts_live_entries_to_the_nearest_landmark() {
    // 0 1 . 3 | 4 . 6 7 8 9 | 10
    let mut timeline = Timeline::new();
    (0..11).for_each(|_| timeline.push());
    [2, 5].into_iter().for_each(|entry| timeline.remove(entry));
    timeline.fingers = vec![4, 10];
    let live: Vec<_> = (0..timeline.len()).map(|position| timeline.entry(position)).collect();
    assert_eq!(live, [0, 1, 3, 4, 6, 7, 8, 9, 10]);
    let from = |reach| live.iter().map(|&it| timeline.distance(it, reach)).collect::<Vec<_>>();
    assert_eq!(from(Reach::Newest), [8, 7, 6, 5, 4, 3, 2, 1, 0]);
    assert_eq!(from(Reach::Ends), [0, 1, 2, 3, 4, 3, 2, 1, 0]);
    assert_eq!(from(Reach::Fingers), [0, 1, 0, 0, 1, 2, 1, 0, 0]);
}
