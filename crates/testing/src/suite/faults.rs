//! User code that panics or lies, and an allocator that refuses.

use std::hint::black_box;

use timefinger_working_set::roots::Forest;

use super::Pairs;
use super::memory::{growth, rising};
use super::model::{Length, agrees_with_the_model, seeds, step};
use super::openings::{Opening, many_brackets};
use crate::Family;
use crate::allocator::{measure, refusing_but};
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
    let mut start = small_but_deep(kind, Keys::Random);
    let mut also = vec![Op::Pop, Op::Drain, Op::SetComparator];
    also.extend((kind.run == 1 && !start.first.fingers().is_empty()).then_some(Op::AddFinger));
    sweep(kind, &|| start.fork(), &also);
    if kind.run == 4 {
        // Full runs of rising keys win many times in a row, which takes other paths.
        start = small_but_deep(kind, Keys::Ascending);
        sweep(kind, &|| start.fork(), &also);
    }
}

pub fn a_panic_anywhere_among_many_sealed_brackets<F: Family>() {
    for kind in [Kind::small::<F>(), Kind::usual::<F>()] {
        let start = many_brackets(kind, Keys::Random);
        sweep(kind, &|| start.fork(), &[Op::Pop, Op::Drain, Op::SetComparator]);
    }
}

/// Each start is made afresh, since a clone would be in another state.
pub fn a_panic_anywhere_in_a_small_queue<F: Family>() {
    for (opening, keys) in [
        (Opening::Packed, Keys::Random),
        (Opening::Packed, Keys::Ascending),
        (Opening::Clones, Keys::Ties),
        (Opening::Reopened, Keys::Descending),
    ] {
        for kind in [Kind::small::<F>(), Kind::usual::<F>()] {
            println!("{opening:?}, {keys:?}");
            sweep(kind, &|| opening.reach(kind, keys), &[]);
        }
    }
}

/// A panic must strike the calls that run user code in any queue, and those in `also`.
fn sweep(kind: Kind, start: &dyn Fn() -> Harness, also: &[Op]) {
    let mut struck = Vec::new();
    for (op, _) in Op::WEIGHTED {
        let by_handle = matches!(op, Op::Remove | Op::SetKey | Op::ChangeKey | Op::Requeue);
        for pick in [Pick::Any, Pick::Least].into_iter().take(1 + usize::from(by_handle)) {
            println!("{kind}, {op:?}, {pick:?}");
            for fuse in 0.. {
                let mut harness = start();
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
                if fuse % 3 == 2 {
                    // Pushes do not recover, so this may pack a run whose order is in doubt.
                    harness.apply(step(Op::Steady, Times::Calls(40), Keys::Random));
                }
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
    let sure = [Op::Push, Op::SetKey, Op::Retain, Op::Clear, Op::Append];
    let with_closures = [Op::Extract, Op::PopWhile, Op::ChangeKey, Op::ChangeKeys];
    let missed = sure.iter().chain(&with_closures).chain(also).find(|op| !struck.contains(op));
    assert_eq!(missed, None, "{kind}");
}

/// The harness checks that the queue is as it was, and keeps its earlier promise and its limit.
pub fn try_reserve_fails_whichever_request_is_refused<F: Family>() {
    for kind in [Kind::usual::<F>(), Kind::small::<F>(), Kind::all::<F>()[4]] {
        let afterwards = [None, Some(Op::Clone), Some(Op::Reserve), Some(Op::AddFinger)];
        for (opening, last) in Opening::ALL.into_iter().flat_map(|it| afterwards.map(|op| (it, op)))
        {
            refuse_each_request(kind, &|| {
                let mut harness = opening.reach(kind, Keys::Random);
                let swap = last.filter(|&op| op == Op::Clone).and(Some(Op::Swap));
                for op in last.into_iter().chain(swap) {
                    harness.apply(step(op, Times::Calls(3), Keys::Random));
                }
                harness
            });
        }
        refuse_each_request(kind, &|| Harness::new(kind, Honesty::Honest));
    }
}

fn refuse_each_request(kind: Kind, start: &dyn Fn() -> Harness) {
    let refusals = [1, kind.run / 4 + 2, (2 * kind.run).max(40)].map(|size| {
        let is_refused = |&seed: &u8| {
            let mut harness = start();
            let reserve = step(Op::ReserveRefused, Times::Calls(size), Keys::Random);
            harness.apply(Step { seed, ..reserve });
            let was_refused = harness.was_refused;
            for op in [Op::Fill, Op::Push, Op::Mix] {
                harness.apply(step(op, Times::Calls(5), Keys::Random));
            }
            harness.finish();
            was_refused
        };
        (0..32).take_while(is_refused).count()
    });
    println!("{kind}: {refusals:?} requests");
    assert!(refusals[2] > 0 && refusals.iter().all(|&requests| requests < 32));
}

pub fn a_failed_reservation_leaves_a_queue_that_held_no_memory_with_none<F: Family>() {
    let slot = measure(|| drop(black_box(Forest::<u32>::new()))).peak as usize;
    for (len, pushes) in [(0, 300), (0, 5000), (1, 300)] {
        let is_refused = |&nth: &u64| {
            let (mut queue, mut result) = (Pairs::<F>::default(), Ok(()));
            queue.extend(rising(0..len));
            let held =
                growth(|| result = refusing_but(Some(slot), nth, || queue.try_reserve(pushes)));
            assert!(result.is_ok() || held == 0, "{held} B stay after request {nth}");
            assert!(queue.check().is_ok() && queue.into_iter().eq(rising(0..len)));
            result.is_err()
        };
        assert!((0..).take_while(is_refused).count() > 5);
    }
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
