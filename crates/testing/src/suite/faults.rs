//! User code that panics or lies.

use super::model::{agrees_with_the_model, seeds, step};
use crate::Family;
use crate::model::Harness;
use crate::model::parts::Honesty;
use crate::model::step::{Keys, Op, Pick, Step, Times};
use crate::model::subject::Kind;

/// Two queues with few entries, but with fingers, trees of some ranks, and an unfinished run.
fn small_but_deep(kind: Kind) -> Harness {
    let mut harness = Harness::new(kind, Honesty::Honest);
    let mut apply = |op, calls| harness.apply(step(op, Times::Calls(calls), Keys::Random));
    apply(Op::Push, 5);
    apply(Op::Swap, 1);
    apply(Op::Push, 10 * kind.run.max(4));
    apply(Op::Thin, 1);
    for _ in 0..2 {
        apply(Op::AddFinger, 1);
        apply(Op::Push, 5);
    }
    harness
}

/// The harness checks what is left after each panic: see its `recover.rs`.
pub fn a_panic_at_every_comparison_closure_clone_and_drop_of_every_call<F: Family>() {
    for kind in Kind::all::<F>() {
        let start = small_but_deep(kind);
        let mut struck = Vec::new();
        for (op, _) in Op::WEIGHTED {
            let by_handle = matches!(op, Op::Remove | Op::SetKey | Op::Requeue);
            for pick in [Pick::Any, Pick::Least].into_iter().take(1 + usize::from(by_handle)) {
                println!("{kind}, {op:?}, {pick:?}");
                for fuse in 0.. {
                    let mut harness = start.fork();
                    let faulty = step(op, Times::Calls(5), Keys::Random);
                    if !harness.apply(Step { fuse: Some(fuse), pick, ..faulty }) {
                        break;
                    }
                    struck.push(op);
                    // Whichever call comes next must cope, even if it panics in its turn.
                    let (next, _) = Op::WEIGHTED[struck.len() % Op::WEIGHTED.len()];
                    let fuse = Some(fuse % 7).filter(|_| fuse % 2 == 1);
                    harness.apply(Step { fuse, ..step(next, Times::Calls(1), Keys::Random) });
                    harness.finish();
                }
            }
        }
        let sure = [Op::Push, Op::Pop, Op::SetKey, Op::Retain, Op::Drain, Op::Clear, Op::Append];
        assert!(sure.iter().all(|op| struck.contains(op)), "{kind}");
    }
}

/// The model then accepts any order, but still wants each entry once, and every handle right.
pub fn an_order_that_lies_costs_only_the_order<F: Family>() {
    let mut seed = 70 + 3 * seeds::<F>().start;
    for kind in Kind::all::<F>() {
        for lie in Honesty::LIES {
            seed += 1;
            agrees_with_the_model(kind, lie, if kind.run > 4 { 1 } else { 3 }, seed);
        }
    }
}
