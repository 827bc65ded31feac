//! The paper's own workload: each key is its entry's distance to the nearest finger.

use crate::contender::Contender;
use crate::driver::Driver;
use crate::meter::Meter;
use crate::{Case, Outcome};

const FINGERS: usize = 8;

/// The fill is timed too, since a sorted set does its work there. The queue is then made anew while
/// the clock stands still, which adds one reading to every `n` steps.
pub(crate) fn distances<Q: Contender<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    let n = case.n();
    let (keys, places) = layout(n, FINGERS);
    let mut queue = Driver::new(Q::with_capacity(0), meter);
    while queue.steps() < case.steps() {
        queue.measure(|queue| {
            // A `BTreeSet` allocates as it fills, so the others must do so on the clock too.
            queue.replace(Q::with_capacity(n));
            let mut from = 0;
            for &place in places.iter().chain([&n]) {
                keys[from..place].iter().for_each(|&key| _ = queue.push(u64::from(key)));
                if place < n {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_counts_the_entries_between_it_and_the_nearest_finger() {
        assert_eq!(layout(12, 2), (vec![2, 1, 0, 0, 1, 2, 2, 1, 0, 0, 1, 2], vec![3, 9]));
    }
}
