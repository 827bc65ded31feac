//! Scripts that lead to states which chance alone would seldom reach.
//!
//! Two random sequences in three start with one. The scripted tests assert that it got there, from
//! the bits of the handles and the bytes held.

use super::model::step;
use crate::model::Harness;
use crate::model::expected::ALWAYS;
use crate::model::parts::Honesty;
use crate::model::step::{Keys, Op, Pick, Step, Times};
use crate::model::subject::Kind;

#[derive(Clone, Copy, Debug)]
pub(super) enum Opening {
    /// Two queues with fingers inside sealed runs, among listed and loose entries.
    Fingers,
    /// Runs that are sparse when they are sealed, by pushes that may not pack them.
    Sparse,
    /// Two small queues whose open runs have been packed, the first with fingers in it.
    Packed,
    /// A small clone of a clone of a clone, with entries that are left of the earlier ones.
    Clones,
    /// A queue that was large, and whose last sealed run `shrink_to_fit` has just reopened.
    Reopened,
    /// Full runs whose keys rise, if the keys of the script do.
    Full,
}

impl Opening {
    pub(super) const ALL: [Self; 6] =
        [Self::Fingers, Self::Sparse, Self::Packed, Self::Clones, Self::Reopened, Self::Full];

    pub(super) fn steps(self, kind: Kind, keys: Keys) -> Vec<Step> {
        use {Op::*, Times::*};
        // A queue is small with fewer entries than half a run.
        let (few, run, once) = (Calls(if kind.run > 4 { 5 } else { 1 }), Calls(kind.run), Calls(1));
        let script: &[_] = match self {
            Self::Fingers => &[
                (Push, Eighths(3)),
                (AddFinger, once),
                (Extend, Eighths(7)),
                (AddFinger, Calls(2)),
                (Push, Eighths(9)),
                (Clone, once),
            ],
            Self::Sparse => {
                &[(Reserve, Eighths(24)), (Push, Calls(4)), (AddFinger, once), (Churn, Eighths(18))]
            }
            Self::Packed => &[
                (Push, few),
                (Steady, Calls(20)),
                (Swap, once),
                (Push, few),
                (AddFinger, once),
                (Steady, run),
                (AddFinger, once),
                (Steady, Calls(2)),
                (Push, once),
            ],
            Self::Clones => &[
                (Push, few),
                (Clone, once),
                (Swap, once),
                (Steady, Calls(3)),
                (Clone, once),
                (Swap, once),
                (Steady, Calls(3)),
                (Clone, once),
                (Swap, once),
                (Push, once),
            ],
            Self::Reopened => &[
                (Push, few),
                (Swap, once),
                (Push, run),
                (Push, few),
                (PopOldest, run),
                (Push, run),
                (PopNewest, run),
                (Shrink, once),
            ],
            Self::Full => &[(Push, Eighths(17))],
        };
        let step = |&(op, times)| Step { pick: Pick::NearNewest, ..step(op, times, keys) };
        script.iter().map(step).collect()
    }

    /// Takes the steps, and asserts that they led where they should.
    pub(super) fn reach(self, kind: Kind, keys: Keys) -> Harness {
        let mut harness = Harness::new(kind, Honesty::Honest);
        self.steps(kind, keys).into_iter().for_each(|step| _ = harness.apply(step));
        let side = &harness.first;
        let is_reached = match self {
            Self::Fingers | Self::Full => side.runs() > 1 && side.fingers_lie_inside(),
            Self::Sparse => side.queue.capacity() > side.queue.len(),
            // Only by packing can a run take more pushes than it has slots. The last was the latest.
            Self::Packed => {
                let pushes = side.gaps().sum::<u64>() as usize + 1;
                side.runs() == 1 && pushes > kind.run && side.fingers_lie_inside()
            }
            Self::Clones => side.runs() == 1 && side.gaps().any(|gap| gap > 1 << 32),
            // A sealed run would need a table and an index.
            Self::Reopened => side.queue.bytes <= 256 + 34 * side.queue.len() as i64,
        };
        // Runs of one entry are never packed.
        assert!(is_reached || kind.run == 1, "{kind}, {keys:?} missed {self:?}");
        harness
    }
}

/// Some thirty entries, spread over eight sealed brackets and an open one. Its newest run is
/// marked by a finger, if the queue takes those. `RUN` must be above 1.
pub(super) fn many_brackets(kind: Kind, keys: Keys) -> Harness {
    let mut harness = Harness::new(kind, Honesty::Honest);
    let once = |op| step(op, Times::Calls(1), keys);
    let extend = |runs: usize| step(Op::Extend, Times::Calls(runs * kind.run + 1), keys);
    harness.apply(step(Op::Push, Times::Calls(5), keys));
    harness.apply(once(Op::Swap));
    harness.apply(extend(8 * kind.run + kind.run / 2));
    while let len @ 33.. = harness.first.queue.len() {
        harness.apply(Step { seed: (230 * 32 / len).max(1) as u8, ..once(Op::Retain) });
    }
    [once(Op::AddFinger), extend(1)].into_iter().for_each(|step| _ = harness.apply(step));
    harness.apply(step(Op::PopNewest, Times::Calls(kind.run - 3), keys));
    let side = &harness.first;
    let ranks = side.model.oldest_first(ALWAYS).map(|it| side.queue.rank_of(it.handle));
    assert!(ranks.max() >= Some(Some(2)), "{kind}, {keys:?} has no tree of brackets");
    harness
}
