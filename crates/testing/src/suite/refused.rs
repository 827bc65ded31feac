//! A pop beside a finger that its closure refuses. Only a queue with fingers can run these.

use super::model::step;
use crate::Family;
use crate::model::Harness;
use crate::model::parts::{Honesty, Order};
use crate::model::step::{Keys, Op, Step, Times};
use crate::model::subject::Kind;

/// The keys before and since the finger. The least of all is on the other side: the hard case.
const SIDES: [(Op, [Keys; 2]); 2] = [
    (Op::PopBeforeIf, [Keys::NearAscending, Keys::Descending]),
    (Op::PopSinceIf, [Keys::Descending, Keys::NearAscending]),
];

/// A queue with a finger after `before` entries that came in bulk, and `since` more. The second
/// queue has low keys to append.
fn marked(kind: Kind, keys: [Keys; 2], before: usize, since: usize) -> Harness {
    let mut harness = Harness::new(kind, Honesty::Honest);
    for op in [Op::Push, Op::Swap] {
        harness.apply(step(op, Times::Calls(3), Keys::Descending));
    }
    harness.apply(step(Op::Extend, Times::Calls(before), keys[0]));
    harness.apply(step(Op::AddFinger, Times::Calls(1), keys[0]));
    harness.apply(step(Op::Extend, Times::Calls(since), keys[1]));
    harness
}

/// Refuses the entry that `op` offers, and returns the comparisons.
fn refuse(harness: &mut Harness, op: Op) -> u64 {
    let finger = harness.first.model.fingers[0].0;
    let queue = harness.first.queue.lend().fingered().expect("a queue with fingers");
    let mut offers = 0;
    let mut wanted = |_: &_, _: &_| {
        offers += 1;
        false
    };
    let comparisons = Order::count(|| {
        let answer = match op {
            Op::PopBeforeIf => queue.pop_before_if(finger, &mut wanted),
            _ => queue.pop_since_if(finger, &mut wanted),
        };
        assert_eq!(answer, Ok(None));
    });
    assert_eq!(offers, 1);
    comparisons
}

pub fn assert_asking_again_takes_at_most_8_comparisons<F: Family>() {
    for (op, keys) in SIDES {
        // In the open run and in sealed ones, alone and among many.
        let mut longest_scan = 0;
        for (before, since) in [(250, 1), (5, 250), (250, 5000), (5000, 250), (5125, 5000)] {
            let mut harness = marked(Kind::usual::<F>(), keys, before, since);
            let counts = [(); 5].map(|()| refuse(&mut harness, op));
            println!("{op:?} between {before} and {since}: {counts:?}");
            assert!(counts[1..].iter().all(|&count| count <= 8));
            longest_scan = longest_scan.max(counts[0]);
        }
        assert!(longest_scan > 200, "no first call had a run to scan");
    }
}

/// After each step the harness peeks on both sides, and so would be given a stale entry.
pub fn assert_no_call_leaves_the_refused_entry_stale<F: Family>() {
    let changes = [Keys::NearLeast, Keys::Descending, Keys::Ascending];
    for (kind, len) in [(Kind::usual::<F>(), 40), (Kind::small::<F>(), 41)] {
        for (refused, keys) in SIDES {
            for (op, _) in Op::WEIGHTED {
                for (new_keys, fuse) in
                    changes.into_iter().flat_map(|it| [(it, None), (it, Some(2))])
                {
                    println!("{kind}, {refused:?}, {op:?}, {new_keys:?}, {fuse:?}");
                    let mut harness = marked(kind, keys, len, len);
                    let (first, second) =
                        (refuse(&mut harness, refused), refuse(&mut harness, refused));
                    assert!(second < first, "nothing was remembered");
                    harness.apply(Step { fuse, ..step(op, Times::Calls(12), new_keys) });
                    harness.apply(step(refused, Times::Calls(3), new_keys));
                    harness.finish();
                }
            }
        }
    }
}
