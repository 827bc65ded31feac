//! Random and scripted sequences.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestError, TestRunner};

use super::openings::{Opening, many_brackets};
use crate::Family;
use crate::model::Harness;
use crate::model::expected::ALWAYS;
use crate::model::parts::Honesty;
use crate::model::step::{Keys, Op, Pick, Spelling, Step, Times};
use crate::model::subject::Kind;

pub fn step(op: Op, times: Times, keys: Keys) -> Step {
    Step { op, times, keys, pick: Pick::Any, seed: 128, fuse: None }
}

/// The queues share most of their code, so each gets other cases.
pub(super) fn seeds<F: Family>() -> std::ops::RangeFrom<u64> {
    10 * (F::REACH as u64 + 1)..
}

/// How long the sequences are, and how often a step repeats.
#[derive(Clone, Copy)]
pub enum Length {
    /// A few runs at most, so that every call is near a boundary.
    Short,
    Long,
}

/// The one body. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override `cases` and the fixed seed.
pub fn agrees_with_the_model(kind: Kind, honesty: Honesty, length: Length, cases: u32, seed: u64) {
    let mut config = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = cases;
    }
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(seed);
    }
    if std::env::var_os("PROPTEST_MAX_SHRINK_ITERS").is_none() {
        config.max_shrink_iters = 2000;
    }
    let (steps, times) = match length {
        Length::Short => (60, 186),
        Length::Long => (120, 256),
    };
    let step = any::<Spelling>().prop_map(move |mut spelling| {
        spelling[1] = (usize::from(spelling[1]) * times / 256) as u8;
        Step::from(spelling)
    });
    // One sequence in three starts on new queues.
    let opening = (0..Opening::ALL.len() * 3 / 2, any::<Spelling>()).prop_map(|(nth, style)| {
        let opening = nth.checked_sub(Opening::ALL.len() / 2).map(|nth| Opening::ALL[nth]);
        opening.map_or(Vec::new(), |opening| opening.steps(kind, Step::from(style).keys))
    });
    let steps = (opening, vec(step, 0..steps)).prop_map(|(start, rest)| [start, rest].concat());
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

/// The quickest test that finds most faults.
pub fn short_sequences<F: Family>() {
    for (kind, seed) in Kind::all::<F>().into_iter().zip(seeds::<F>()) {
        let cases = if kind.run == 4 { 300 } else { 50 };
        agrees_with_the_model(kind, Honesty::Honest, Length::Short, cases, seed);
    }
}

pub fn long_sequences<F: Family>() {
    for (kind, seed) in Kind::all::<F>().into_iter().zip(seeds::<F>()) {
        let cases = if kind.run > 4 { 8 } else { 30 };
        agrees_with_the_model(kind, Honesty::Honest, Length::Long, cases, seed);
    }
}

/// Each opening proves that it reached its state. Every kind of call then meets that state, and
/// what it leaves is packed, sealed and shrunk.
pub fn every_call_in_every_rare_state<F: Family>() {
    let mut patterns = Keys::ALL.into_iter().cycle();
    for kind in Kind::all::<F>() {
        for opening in Opening::ALL {
            for (op, _) in Op::WEIGHTED {
                let keys = patterns.next().unwrap();
                println!("{kind}, {opening:?}, {op:?}, {keys:?}");
                let mut harness = opening.reach(kind, keys);
                harness.apply(step(op, Times::Calls(3), keys));
                for (op, eighths) in [(Op::Steady, 1), (Op::Push, 9), (Op::Shrink, 1)] {
                    harness.apply(step(op, Times::Eighths(eighths), keys));
                }
                harness.finish();
            }
        }
    }
}

/// At the default `RUN`, random sequences are far too short to seal a bracket without a finger.
pub fn random_calls_among_many_sealed_brackets<F: Family>() {
    let mut random = fastrand::Rng::with_seed(seeds::<F>().start);
    for kind in [Kind::usual::<F>(), Kind::small::<F>()] {
        for keys in [Keys::Random, Keys::Ties] {
            let start = many_brackets(kind, keys);
            for _ in 0..40 {
                let mut harness = start.fork();
                for _ in 0..20 {
                    let times = Times::Calls(random.usize(1..8));
                    let step = Step { times, ..Step::from([(); 5].map(|()| random.u8(..))) };
                    println!("{kind}, {step:?}");
                    harness.apply(step);
                }
                harness.finish();
            }
        }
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
            // At the default `RUN` these runs all fit one bracket.
            assert!(ranks.max() >= Some(Some(if kind.run > 4 { 1 } else { 3 })));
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
