//! User code that panics or lies.

use super::model::{Length, agrees_with_the_model, seeds, step};
use crate::Family;
use crate::model::Harness;
use crate::model::parts::Honesty;
use crate::model::step::{Keys, Op, Pick, Step, Times};
use crate::model::subject::Kind;

/// Two queues with few entries, but with trees of some ranks, an unfinished run, listed and loose
/// entries, and fingers among them.
fn small_but_deep(kind: Kind, keys: Keys) -> Harness {
    let mut harness = Harness::new(kind, Honesty::Honest);
    let mut apply = |op, calls| harness.apply(step(op, Times::Calls(calls), keys));
    apply(Op::Push, 5);
    apply(Op::Swap, 1);
    apply(Op::Push, 10 * kind.run.max(4));
    if matches!(keys, Keys::Random) {
        apply(Op::Thin, 1);
    }
    for op in [Op::Push, Op::Extend] {
        apply(op, 3);
        apply(Op::AddFinger, 1);
        apply(op, 4);
    }
    harness
}

/// The harness checks what is left after each panic: see its `recover.rs`.
pub fn a_panic_at_every_comparison_closure_clone_and_drop_of_every_call<F: Family>() {
    Kind::all::<F>().into_iter().for_each(survives_every_panic);
}

pub fn survives_every_panic(kind: Kind) {
    sweep(kind, &small_but_deep(kind, Keys::Random));
    if kind.run == 4 {
        // Full runs of rising keys win many times in a row, which takes other paths.
        sweep(kind, &small_but_deep(kind, Keys::Ascending));
    }
}

fn sweep(kind: Kind, start: &Harness) {
    let mut struck = Vec::new();
    for (op, _) in Op::WEIGHTED {
        let by_handle = matches!(op, Op::Remove | Op::SetKey | Op::ChangeKey | Op::Requeue);
        for pick in [Pick::Any, Pick::Least].into_iter().take(1 + usize::from(by_handle)) {
            println!("{kind}, {op:?}, {pick:?}");
            for fuse in 0.. {
                let mut harness = start.fork();
                // In long runs this is costly, so only some panics meet a reservation.
                let reserves = fuse % kind.run.min(32) as u32 == 0;
                if reserves {
                    harness.apply(step(Op::Reserve, Times::Calls(kind.run + 9), Keys::Random));
                }
                let faulty = step(op, Times::Calls(5), Keys::Random);
                if !harness.apply(Step { fuse: Some(fuse), pick, ..faulty }) {
                    break;
                }
                struck.push(op);
                // Whichever call comes next must cope, even if it panics in its turn.
                let (next, _) = Op::WEIGHTED[struck.len() % Op::WEIGHTED.len()];
                println!("  a panic after {fuse}, and then {next:?}");
                let fuse = Some(fuse % 7).filter(|_| fuse % 2 == 1);
                harness.apply(Step { fuse, ..step(next, Times::Calls(1), Keys::Random) });
                if reserves {
                    harness.apply(step(Op::Fill, Times::Calls(1), Keys::Random));
                }
                harness.finish();
            }
        }
    }
    let sure = [Op::Push, Op::Pop, Op::SetKey, Op::Retain, Op::Drain, Op::Clear, Op::Append];
    let with_closures = [Op::Extract, Op::ChangeKey, Op::ChangeKeys, Op::SetComparator];
    assert!(sure.iter().chain(&with_closures).all(|op| struck.contains(op)), "{kind}");
}

/// The model then accepts any order, but still wants each entry once, and every handle right.
pub fn an_order_that_lies_costs_only_the_order<F: Family>() {
    let mut seed = 70 + 3 * seeds::<F>().start;
    for kind in Kind::all::<F>() {
        for lie in Honesty::LIES {
            seed += 1;
            agrees_with_the_model(kind, lie, Length::Long, if kind.run > 4 { 1 } else { 3 }, seed);
        }
    }
}
