//! Random and scripted sequences.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestError, TestRunner};

use crate::Family;
use crate::model::Harness;
use crate::model::expected::ALWAYS;
use crate::model::parts::Honesty;
use crate::model::step::{Keys, Op, Pick, Spelling, Step, Times};
use crate::model::subject::Kind;

pub(super) fn step(op: Op, times: Times, keys: Keys) -> Step {
    Step { op, times, keys, pick: Pick::Any, seed: 128, fuse: None }
}

/// The queues share most of their code, so each gets other cases.
pub(super) fn seeds<F: Family>() -> std::ops::RangeFrom<u64> {
    10 * (F::REACH as u64 + 1)..
}

/// The one body. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override `cases` and the fixed seed.
pub fn agrees_with_the_model(kind: Kind, honesty: Honesty, cases: u32, seed: u64) {
    let mut config = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = cases;
    }
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(seed);
    }
    config.max_shrink_iters = 2000;
    let steps = vec(any::<Spelling>().prop_map(Step::from), 0..120);
    let outcome = TestRunner::new(config).run(&steps, |steps| {
        let mut harness = Harness::new(kind, honesty);
        for step in steps {
            harness.apply(step);
        }
        harness.finish();
        Ok(())
    });
    if let Err(TestError::Fail(reason, steps)) = &outcome {
        let lines: Vec<_> = steps.iter().map(|step| format!("{step:?}")).collect();
        panic!("{kind}, {honesty:?}: {reason}, after\n{}", lines.join("\n"));
    }
    outcome.unwrap();
}

pub fn random_sequences<F: Family>() {
    for (kind, seed) in Kind::all::<F>().into_iter().zip(seeds::<F>()) {
        agrees_with_the_model(kind, Honesty::Honest, if kind.run > 4 { 12 } else { 40 }, seed);
    }
}

/// Random sequences may stay small. This one is sure to reach high ranks, dense and then sparse.
pub fn growing_and_shrinking_through_several_ranks<F: Family>() {
    for (nth, kind) in Kind::all::<F>().into_iter().enumerate() {
        // Long runs make this costly, so those kinds share the patterns out.
        let stride = if kind.run > 4 { 3 } else { 1 };
        for keys in Keys::ALL.into_iter().skip(nth / 2 % stride).step_by(stride) {
            println!("{kind}, {keys:?}");
            let mut harness = Harness::new(kind, Honesty::Honest);
            harness.apply(step(Op::Push, Times::Eighths(8 * 80), keys));
            let side = &harness.first;
            let ranks = side.model.oldest_first(ALWAYS).map(|it| side.queue.rank_of(it.handle));
            assert!(ranks.max() >= Some(Some(3)));
            for (op, runs) in [
                (Op::Hold, 8),
                (Op::SetKey, 4),
                (Op::AddFinger, 0),
                (Op::Mix, 8),
                (Op::Pop, 24),
                (Op::Remove, 8),
                (Op::Thin, 0),
                (Op::IterSorted, 1),
                (Op::Mix, 1),
                (Op::Push, 4),
            ] {
                let times = if runs == 0 { Times::Calls(1) } else { Times::Eighths(8 * runs) };
                harness.apply(step(op, times, keys));
            }
            harness.finish();
        }
    }
}
