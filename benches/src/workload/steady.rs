//! Plays the [script](super::script) of a workload on a queue of steady length.
//!
//! Filling a large queue and bringing it to its steady state takes far longer than the steps that
//! are timed. So it is done once, and the queue is kept for a lap in each round.

use std::time::Duration;

use super::script::{Action, Script, Step};
use crate::contender::{Addressable, Bulk, Fingered, Peek};
use crate::driver::Driver;
use crate::meter::Stopwatch;
use crate::{Case, Outcome};

/// Each call times the next steps on one queue.
pub(crate) type Laps = Box<dyn FnMut() -> (Duration, Outcome)>;

/// With handles, a value has the entry's place in these low bits, and its push number above them.
pub(super) const PLACE_BITS: u32 = 29;

/// For a script that only pops.
pub(crate) fn pops<Q: Peek + 'static>(case: &Case) -> Laps {
    let (queue, script) = filled::<Q>(case, 1);
    laps(case, queue, script, |queue, steps| {
        for step in steps {
            queue.push(step.key);
            queue.pop();
            queue.peek();
        }
    })
}

/// The same calls in rounds of eight steps, each of which pops only before its own finger.
pub(crate) fn rounds<Q: Fingered + 'static>(case: &Case) -> Laps {
    let length = case.n().min(8);
    let (queue, script) = filled::<Q>(case, 1);
    laps(case, queue, script, move |queue, steps| {
        for round in steps.chunks(length) {
            let pushes = queue.i;
            let finger = queue.unmetered().open_round(pushes);
            for step in round {
                queue.push(step.key);
                queue.pop_with(|queue| queue.pop_before(finger)).expect("an older entry is left");
                queue.peek();
            }
            queue.unmetered().close_round(finger);
        }
    })
}

/// For a script whose entries arrive in batches.
pub(crate) fn batches<Q: Peek + Bulk + 'static>(case: &Case) -> Laps {
    let size = case.recipe().batch.expect("the recipe has batches");
    let (queue, script) = filled::<Q>(case, size);
    laps(case, queue, script, move |queue, steps| {
        for batch in steps.chunks(size) {
            queue.extend(batch.iter().map(|step| step.key));
            for _ in batch {
                queue.pop();
                queue.peek();
            }
        }
    })
}

/// For a script that needs handles.
pub(crate) fn handles<Q: Peek + Addressable<u64> + 'static>(case: &Case) -> Laps {
    #[inline]
    fn push<Q: Peek>(queue: &mut Driver<Q, Stopwatch>, key: u64, place: usize) -> Q::Handle {
        queue.push_value(key, queue.i << PLACE_BITS | place as u64)
    }

    let n = case.n();
    assert!(n <= 1 << PLACE_BITS, "{case}: too many entries");
    let mut script = Script::new(case.recipe(), n);
    let mut queue = Driver::new(Q::with_capacity(n), Stopwatch::default());
    let mut handles: Vec<_> = (0..n).map(|place| push(&mut queue, script.key(), place)).collect();
    laps(case, queue, script, move |queue, steps| {
        let handles = handles.as_mut_slice();
        for &Step { key, place, action } in steps {
            let mut place = place as usize;
            match action {
                Action::Pop => place = (queue.pop_entry().1 % (1 << PLACE_BITS)) as usize,
                Action::Cancel => queue.remove(handles[place]),
                Action::Rekey => queue.set_key(&mut handles[place], key),
            }
            if action != Action::Rekey {
                handles[place] = push(queue, key, place);
            }
            queue.peek();
        }
    })
}

/// A queue with room for `spare` more entries, and the rest of its script.
fn filled<Q: Peek>(case: &Case, spare: usize) -> (Driver<Q, Stopwatch>, Script) {
    let mut script = Script::new(case.recipe(), case.n());
    let mut queue = Driver::new(Q::with_capacity(case.n() + spare), Stopwatch::default());
    for _ in 0..case.n() {
        queue.push(script.key());
    }
    (queue, script)
}

/// Lets the queue settle before the first lap.
fn laps<Q: 'static>(
    case: &Case,
    mut queue: Driver<Q, Stopwatch>,
    mut script: Script,
    mut play: impl FnMut(&mut Driver<Q, Stopwatch>, &[Step]) + 'static,
) -> Laps {
    let mut lap = move |steps: usize| {
        while queue.steps() < steps {
            let chunk = script.chunk(steps - queue.steps());
            queue.measure(|queue| {
                play(queue, chunk);
                chunk.len()
            });
        }
        queue.lap()
    };
    lap(case.workload().steps_to_settle(case.n()));
    let steps = case.steps();
    Box::new(move || lap(steps))
}
