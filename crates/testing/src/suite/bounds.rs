//! What a queue crate proves its theorem with, and shows that the proof could have failed.
//!
//! The `tests/queue.rs` of `working-set` and of `queueish` require a miss from each of these:
//!
//! - `WorkingSetQueue`, held to the queueish bound;
//! - `QueueishQueue`, held to the finger bound;
//! - `Amortized`, held to the limit on a single push;
//! - a policy that makes the right moves, but looks at every rank first.
//!
//! A small multiple of lg n could still hide in a limit, above all in its term for the run. So one
//! more test takes the removals beside an end or finger, and makes the queue 32 times as long. Their
//! mean work must hardly rise, and the oldest end of a `WorkingSetQueue` must fail that test.

use timefinger_working_set::DEFAULT_RUN;

use crate::Family;
use crate::bounds::ledger::Promise;
use crate::bounds::limits::Claim;
use crate::bounds::probe::Keys;
use crate::bounds::sequences::Sequence;
use crate::bounds::subject::Setup;
use crate::bounds::timeline::Reach;

/// Fails with every limit missed.
pub fn assert_bounds(setups: &[Setup], sequences: &[Sequence], cases: &[(Keys, usize)]) {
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

/// The queue keeps its own bound, under both policies, at each `RUN`.
pub fn assert_theorem<F: Family>() {
    let setups = Setup::all_and_small::<F>();
    assert_bounds(&setups, &Sequence::ALL, &Keys::ALL.map(|keys| (keys, 1 << 10)));
    assert_bounds(&setups, &Sequence::ALL, &[(Keys::Random, 1 << 12)]);
    assert_bounds(&setups, &[Sequence::NearFingers], &[(Keys::Random, 1 << 16)]);
    // At the default `RUN` this seals 64 brackets.
    for setup in setups.into_iter().filter(|setup| setup.run == DEFAULT_RUN) {
        let ledger = Sequence::SparseRuns.run(setup, Keys::Random, 1 << 17);
        assert_eq!(Vec::from_iter(ledger.misses()), [""; 0], "{setup}");
        assert!(ledger.rank >= 3, "{setup} had no high tree");
    }
}

/// The claims that a sequence misses.
pub fn missed(setup: Setup, sequence: Sequence, n: usize) -> Vec<Claim> {
    let ledger = sequence.run(setup, Keys::Random, n);
    let missed = ledger.verdicts().filter(|(_, spending)| spending.share() > 1.0);
    missed.map(|(claim, _)| claim).collect()
}

/// Holds a queue to the bound of a stronger one. Its ranks must miss, and at `RUN = 1` its `work`.
pub fn assert_out_of_reach<F: Family>(reach: Reach, work: Claim) {
    for mut setup in Setup::deep::<F>().filter(|setup| setup.promise == Promise::EveryCall) {
        setup.reach = reach;
        let missed = missed(setup, Sequence::NearFingers, 1 << 18);
        assert!(missed.contains(&Claim::RankExcess), "{setup}: {missed:?}");
        if setup.run == 1 {
            assert!(missed.contains(&work), "{setup}: {missed:?}");
        }
    }
}

/// The figures of a removal beside an end or finger whose mean rises in a queue 32 times as long.
pub fn growing(setup: Setup) -> Vec<Claim> {
    // Even the smaller queue needs a few ranks in each stretch.
    let n = 1 << 12;
    let [small, large] = [n, 32 * n]
        .map(|n| Sequence::NearFingers.run(setup, Keys::Random, n).by_distance[&0].means());
    println!("{setup}: {small:.2?} became {large:.2?}");
    let grew = |&((claim, small), (_, large)): &((Claim, f64), (Claim, f64))| match claim {
        // Scans of a long run drown the trees' comparisons. Those follow the rank and the visits.
        Claim::Comparisons(_) => setup.run == 1 && large >= small + 2.0,
        _ => large >= small + 0.5,
    };
    small.into_iter().zip(large).filter(grew).map(|((claim, _), _)| claim).collect()
}

/// A limit leaves room in which a small multiple of lg n could hide; this does not.
pub fn work_beside_a_finger_does_not_grow_with_n<F: Family>() {
    for setup in Setup::deep::<F>() {
        assert_eq!(growing(setup), [], "{setup}");
    }
}
