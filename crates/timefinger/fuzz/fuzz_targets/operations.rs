//! Sequences of operations, held against the model and `Queue::check`.
//!
//! The first byte picks the kind of queue, the second whether its order lies, and each five after
//! that spell a step.

#![no_main]

use timefinger::{OneEnded, Stretches, TwoEnded};
use timefinger_testing::allocator::Counting;
use timefinger_testing::model::Harness;
use timefinger_testing::model::parts::Honesty;
use timefinger_testing::model::step::Step;
use timefinger_testing::model::subject::Kind;
use timefinger_testing::{Queueish, TimeFinger, WorkingSet};

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Longer inputs would only make each run slower.
const MOST_STEPS: usize = 100;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [kind, honesty, steps @ ..] = input else { return };
    let kinds = [
        Kind::all::<WorkingSet<OneEnded>>(),
        Kind::all::<Queueish<TwoEnded>>(),
        Kind::all::<TimeFinger<Stretches>>(),
    ]
    .concat();
    let kind = kinds[usize::from(*kind) % kinds.len()];
    let honesty = Honesty::LIES.get(usize::from(honesty % 32)).copied().unwrap_or(Honesty::Honest);
    let verbose = std::env::var_os("SHOW_STEPS").is_some();
    if verbose {
        eprintln!("{kind}, {honesty:?}");
    }
    let mut harness = Harness::new(kind, honesty);
    for &spelling in steps.as_chunks().0.iter().take(MOST_STEPS) {
        let step = Step::from(spelling);
        if verbose {
            eprintln!("{step:?}");
        }
        harness.apply(step);
    }
    harness.finish();
});
