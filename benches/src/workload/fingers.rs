//! The workloads that add fingers.

use timefinger::TimeFingerQueue;

use crate::contender::{Contender, Peek};
use crate::driver::Driver;
use crate::meter::Meter;
use crate::{Case, Outcome, Workload};

/// The paper's own workload: each key is its entry's distance to the nearest finger.
pub(crate) fn distances<Q: Contender<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    fill_and_empty::<Q>(case, meter, true)
}

/// The same keys, with no finger added.
pub(crate) fn unmarked<Q: Contender<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    fill_and_empty::<Q>(case, meter, false)
}

/// The fill is timed too, since a sorted set does its work there. The queue is then made anew while
/// the clock stands still, which adds one reading to every `n` steps.
fn fill_and_empty<Q: Contender<u64>>(case: &Case, meter: &mut impl Meter, mark: bool) -> Outcome {
    let n = case.n();
    let (keys, places) = layout(n, if case.workload() == Workload::Marked64 { 64 } else { 8 });
    let mut queue = Driver::new(Q::with_capacity(0), meter);
    while queue.steps() < case.steps() {
        queue.measure(|queue| {
            // A `BTreeSet` allocates as it fills, so the others must do so on the clock too.
            queue.replace(Q::with_capacity(n));
            let mut from = 0;
            for &place in places.iter().chain([&n]) {
                keys[from..place].iter().for_each(|&key| _ = queue.push(u64::from(key)));
                if mark && place < n {
                    queue.add_finger();
                }
                from = place;
            }
            (0..n).for_each(|_| _ = queue.pop());
            n
        });
    }
    queue.finish()
}

/// The keys, and the places of the fingers. A finger lies just before the entry at its place, in
/// the middle of its share of the queue.
fn layout(n: usize, fingers: usize) -> (Vec<u32>, Vec<usize>) {
    let places: Vec<_> = (0..fingers).map(|f| (2 * f + 1) * n / (2 * fingers)).collect();
    let between =
        |entry: usize, place| if entry < place { place - entry - 1 } else { entry - place };
    let key = |entry| places.iter().fold(n, |least, &place| least.min(between(entry, place)));
    ((0..n).map(|entry| key(entry) as u32).collect(), places)
}

/// The event loop on the page of `TimeFingerQueue`.
pub(crate) fn rounds_by_finger(case: &Case, meter: &mut impl Meter) -> Outcome {
    rounds(
        case,
        meter,
        |queue: &mut TimeFingerQueue<u64, u64>, _| queue.add_finger(),
        |queue, finger| queue.pop_before(finger).expect("the finger is in place"),
        |queue, finger| _ = queue.remove_finger(finger),
    )
}

/// The same without fingers: a round ends when the least entry was pushed during it. That does less
/// than `pop_before`, which would look past such an entry, but here the answers are the same.
pub(crate) fn rounds_by_number<Q: Peek>(case: &Case, meter: &mut impl Meter) -> Outcome {
    rounds(
        case,
        meter,
        |_: &mut Q, pushes| pushes,
        |queue, pushes| if queue.peek()?.1 < pushes { queue.pop() } else { None },
        |_, _| (),
    )
}

/// `open` is told the number of pushes so far, and marks that moment.
#[inline]
fn rounds<Q: Contender<u64>, Mark: Copy>(
    case: &Case,
    meter: &mut impl Meter,
    open: impl Fn(&mut Q, u64) -> Mark,
    pop_before: impl Fn(&mut Q, Mark) -> Option<(u64, u64)>,
    close: impl Fn(&mut Q, Mark),
) -> Outcome {
    let n = case.n();
    let length = if case.workload() == Workload::Rounds8 { n.min(8) } else { 1 };
    let rounds = case.steps().div_ceil(length);
    let mut queue = Driver::new(Q::with_capacity(n), meter);
    for _ in 0..n {
        queue.push(queue.i);
    }
    queue.measure(move |queue| {
        for _ in 0..rounds {
            let pushes = queue.i;
            let mark = open(queue.unmetered(), pushes);
            for _ in 0..length {
                let popped = queue.pop_with(|queue| pop_before(queue, mark));
                queue.push(popped.expect("an older entry is left").0 + n as u64);
            }
            close(queue.unmetered(), mark);
        }
        rounds * length
    });
    queue.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_counts_the_entries_between_it_and_the_nearest_finger() {
        assert_eq!(layout(12, 2), (vec![2, 1, 0, 0, 1, 2, 2, 1, 0, 0, 1, 2], vec![3, 9]));
    }
}
