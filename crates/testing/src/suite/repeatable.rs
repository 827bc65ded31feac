//! The same calls on two queues, as in two runs of a seeded program. The queues draw other stamps.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use fastrand::Rng;

use crate::Family;
use crate::model::Harness;
use crate::model::parts::Honesty;
use crate::model::step::{Op, Pick, Step, Times};
use crate::model::subject::Kind;

/// What a program can see of some names: their hashes, and the order that sorting gives them.
fn seen<T: Hash + Ord + Copy>(names: &[T]) -> (Vec<u64>, Vec<usize>) {
    let hasher = BuildHasherDefault::<DefaultHasher>::default();
    let mut order: Vec<_> = (0..names.len()).collect();
    order.sort_by_key(|&at| names[at]);
    (names.iter().map(|name| hasher.hash_one(name)).collect(), order)
}

/// Each call that draws or changes stamps, among random others. Few calls keep the queues small.
fn steps(random: &mut Rng, most_calls: usize) -> Vec<Step> {
    use Op::*;
    let ops = [Push, Push, Mix, Steady, Thin, AddFinger, Clone, Swap, Shrink, Append, Reserve];
    let step = |_| Step {
        op: ops[random.usize(..ops.len())],
        times: Times::Calls(random.usize(1..most_calls)),
        pick: Pick::Any,
        fuse: None,
        ..Step::from([(); 5].map(|()| random.u8(..)))
    };
    (0..40).map(step).collect()
}

pub fn handles_and_fingers_hash_and_sort_by_their_own_queues_calls<F: Family>() {
    let mut random = Rng::with_seed(24);
    for kind in Kind::all::<F>() {
        for most_calls in [3, 3, 10, 2 * kind.run + 2] {
            let steps = steps(&mut random, most_calls);
            let [one, other] = [(); 2].map(|()| {
                let mut harness = Harness::new(kind, Honesty::Honest);
                let mut sights = Vec::new();
                for &step in &steps {
                    harness.apply(step);
                    let handles: Vec<_> = harness.first.queue.iter().map(|it| it.0).collect();
                    let (mut hashes, order) = seen(&handles);
                    sights.push(((hashes.clone(), order), seen(&harness.first.fingers())));
                    hashes.sort_unstable();
                    assert!(hashes.is_sorted_by(|a, b| a < b), "{kind}: live handles hash alike");
                }
                sights
            });
            let differs = one.iter().zip(&other).position(|(one, other)| one != other);
            assert_eq!(differs, None, "{kind}: {steps:?}");
        }
    }
}
