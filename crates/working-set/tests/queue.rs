//! `WorkingSetQueue` under the shared tests, its theorem, and the stronger bounds that it misses.

mod outside;

use timefinger_testing::WorkingSet;
use timefinger_testing::bounds::ledger::Promise;
use timefinger_testing::bounds::limits::{Call, Claim};
use timefinger_testing::bounds::sequences::Sequence;
use timefinger_testing::bounds::subject::Setup;
use timefinger_testing::bounds::timeline::Reach;
use timefinger_testing::suite::bounds::{assert_out_of_reach, assert_theorem, growing, missed};
use timefinger_working_set::{Amortized, OneEnded};

type Tested = WorkingSet<OneEnded>;

timefinger_testing::suite!(Tested);

#[test]
fn working_set_bound() {
    assert_theorem::<Tested>();
}

#[test]
fn the_working_set_queue_misses_the_queueish_bound() {
    assert_out_of_reach::<Tested>(Reach::Ends, Claim::Comparisons(Call::Removal));
}

#[test]
fn the_amortized_working_set_queue_misses_the_queueish_total() {
    let mut setup = Setup::new::<Tested, Amortized, 1>(Promise::InTotal);
    setup.reach = Reach::Ends;
    assert!(missed(setup, Sequence::Window, 1 << 14).contains(&Claim::Moves(Call::Removal)));
}

#[test]
fn work_beside_the_oldest_end_is_seen_to_grow_with_n() {
    for mut setup in Setup::deep::<Tested>() {
        setup.reach = Reach::Ends;
        let growing = growing(setup);
        assert!(growing.contains(&Claim::RankExcess), "{setup}: {growing:?}");
        let comparisons = growing.contains(&Claim::Comparisons(Call::Removal));
        assert_eq!(comparisons, setup.run == 1, "{setup}: {growing:?}");
    }
}
