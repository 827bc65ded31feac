//! Plays a [trace](crate::trace) as a server would make its calls: with each handle kept in a slab,
//! as a connection keeps it, and a peek after every fourth call, for the time to sleep.

use std::collections::BTreeSet;

use crate::contender::{Addressable, Peek};
use crate::driver::Driver;
use crate::meter::Meter;
use crate::trace::Op;
use crate::{Case, Outcome};

const CALLS_TO_A_PEEK: usize = 4;

/// An operation that has an effect. `slot` is the place of the entry's handle in the slab.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Step {
    Push { slot: u32, key: u64 },
    Pop,
    Remove { slot: u32 },
    SetKey { slot: u32, key: u64 },
    Finger,
}

/// A trace that is ready to be played.
#[derive(Debug, Default)]
pub(crate) struct Traffic {
    steps: Vec<Step>,
    /// How many of the first steps are not timed.
    untimed: usize,
    /// The size of the slab, which is the most entries held at once.
    pub(crate) slots: usize,
}

impl Traffic {
    /// Leaves out what would find the queue empty or its entry gone. The first `untimed` operations
    /// must all have an effect.
    pub(crate) fn new(ops: &[Op], untimed: usize) -> Self {
        let (mut queue, mut free, mut slots) = (BTreeSet::new(), Vec::new(), 0);
        // Each entry's key and slot, until it leaves.
        let mut entries: Vec<Option<(u64, u32)>> = Vec::new();
        let step = |&op| match op {
            Op::Push { entry, key } => {
                let slot = free.pop().unwrap_or(slots);
                slots = slots.max(slot + 1);
                queue.insert((key, entry));
                entries.push(Some((key, slot)));
                Some(Step::Push { slot, key })
            }
            Op::Pop => {
                free.push(entries[queue.pop_first()?.1].take()?.1);
                Some(Step::Pop)
            }
            Op::Remove { entry } => {
                let (key, slot) = entries[entry].take()?;
                queue.remove(&(key, entry));
                free.push(slot);
                Some(Step::Remove { slot })
            }
            Op::SetKey { entry, key } => {
                let (old, slot) = entries[entry]?;
                queue.remove(&(old, entry));
                queue.insert((key, entry));
                entries[entry] = Some((key, slot));
                Some(Step::SetKey { slot, key })
            }
            Op::Finger => Some(Step::Finger),
        };
        let steps = ops.iter().filter_map(step).collect();
        Self { steps, untimed, slots: slots as usize }
    }
}

/// For a queue whose ties are fair.
pub(crate) fn tied<Q: Peek + Addressable<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    passes::<Q>(case.traffic(), case.steps(), meter)
}

/// For any other: its keys are [made distinct](crate::trace::untied).
pub(crate) fn untied<Q: Peek + Addressable<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    passes::<Q>(case.untied_traffic(), case.steps(), meter)
}

/// Each pass has a new queue, which is made while the clock stands still.
fn passes<Q: Peek + Addressable<u64>>(
    traffic: &Traffic,
    steps: usize,
    meter: &mut impl Meter,
) -> Outcome {
    let (untimed, timed) = traffic.steps.split_at(traffic.untimed);
    let mut slab = vec![Q::with_capacity(1).push(0, 0); traffic.slots];
    let mut queue = Driver::new(Q::with_capacity(0), meter);
    while queue.steps() < steps {
        queue.replace(Q::with_capacity(traffic.slots));
        play(&mut queue, &mut slab, untimed);
        queue.measure(|queue| {
            play(queue, &mut slab, timed);
            timed.len()
        });
    }
    queue.finish()
}

#[inline(never)]
fn play<Q: Peek + Addressable<u64>>(
    queue: &mut Driver<Q, impl Meter>,
    slab: &mut [Q::Handle],
    steps: &[Step],
) {
    for (&step, calls) in steps.iter().zip(1_usize..) {
        match step {
            Step::Push { slot, key } => slab[slot as usize] = queue.push(key),
            Step::Pop => _ = queue.pop(),
            Step::Remove { slot } => queue.remove(slab[slot as usize]),
            Step::SetKey { slot, key } => queue.set_key(&mut slab[slot as usize], key),
            Step::Finger => queue.add_finger(),
        }
        if calls.is_multiple_of(CALLS_TO_A_PEEK) {
            queue.try_peek();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trace::Trace;

    #[test]
    fn a_slot_is_used_again_once_its_entry_has_left() {
        let text = "pop\npush 5 a\npush 6 b\nset-key b 4\npop\nremove b\npush 7 c\nremove c";
        let traffic = Traffic::new(&Trace::of(text).unwrap().ops, 0);
        let expected = [
            Step::Push { slot: 0, key: 5 },
            Step::Push { slot: 1, key: 6 },
            Step::SetKey { slot: 1, key: 4 },
            Step::Pop,
            Step::Push { slot: 1, key: 7 },
            Step::Remove { slot: 1 },
        ];
        assert_eq!((&traffic.steps[..], traffic.slots), (&expected[..], 2));
    }
}
