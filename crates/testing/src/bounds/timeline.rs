//! Which entries are live and where the fingers stand, known apart from the queue, to find d.

use ftree::FenwickTree;

/// An entry, by the number of pushes before its own.
pub type Arrival = usize;

/// Where distances are measured from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// d is w.
    Newest,
    /// d is min(w, q).
    Ends,
    /// d is the distance to the nearest end or finger.
    Fingers,
}

/// Every method takes O(log pushes + log fingers).
pub(super) struct Timeline {
    /// 1 for each live arrival.
    live: FenwickTree<u32>,
    len: usize,
    /// The first arrival after each finger, rising.
    pub(super) fingers: Vec<Arrival>,
}

impl Timeline {
    pub(super) fn new() -> Self {
        Self { live: FenwickTree::new(), len: 0, fingers: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The arrival of the next push.
    pub(super) fn now(&self) -> Arrival {
        self.live.len()
    }

    pub(super) fn push(&mut self) {
        self.live.push(1);
        self.len += 1;
    }

    pub(super) fn remove(&mut self, entry: Arrival) {
        self.live.sub_at(entry, 1);
        self.len -= 1;
    }

    /// The number of live entries that arrived before `moment`.
    pub(super) fn older(&self, moment: Arrival) -> usize {
        self.live.prefix_sum(moment, 0) as usize
    }

    /// The live entry that has `older` live entries before it.
    pub(super) fn entry(&self, older: usize) -> Arrival {
        self.live.index_of(older as u32 + 1)
    }

    pub(super) fn distance(&self, entry: Arrival, reach: Reach) -> usize {
        let fingers = if reach == Reach::Fingers { &self.fingers[..] } else { &[] };
        let (before, after) = fingers.split_at(fingers.partition_point(|&at| at <= entry));
        let start = before.last().map_or(0, |&at| self.older(at));
        let end = after.first().map_or(self.len, |&at| self.older(at));
        let older = self.older(entry);
        let (q, w) = (older - start, end - older - 1);
        if reach == Reach::Newest { w } else { q.min(w) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_timeline_counts_live_entries_to_the_nearest_landmark() {
        // 0 1 . 3 | 4 . 6 7 8 9 | 10
        let mut timeline = Timeline::new();
        (0..11).for_each(|_| timeline.push());
        [2, 5].into_iter().for_each(|entry| timeline.remove(entry));
        timeline.fingers = vec![4, 10];
        let live: Vec<_> = (0..timeline.len()).map(|position| timeline.entry(position)).collect();
        assert_eq!(live, [0, 1, 3, 4, 6, 7, 8, 9, 10]);
        let from = |reach| live.iter().map(|&it| timeline.distance(it, reach)).collect::<Vec<_>>();
        assert_eq!(from(Reach::Newest), [8, 7, 6, 5, 4, 3, 2, 1, 0]);
        assert_eq!(from(Reach::Ends), [0, 1, 2, 3, 4, 3, 2, 1, 0]);
        assert_eq!(from(Reach::Fingers), [0, 1, 0, 0, 1, 2, 1, 0, 0]);
    }
}
