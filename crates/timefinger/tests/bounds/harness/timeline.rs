//! Which entries are live and where the fingers stand, known apart from the queue, to find d.

use ftree::FenwickTree;

/// An entry, by the number of pushes before its own.
pub(crate) type Arrival = usize;

/// Where distances are measured from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    /// d is w.
    Newest,
    /// d is min(w, q).
    Ends,
    /// d is the distance to the nearest end or finger.
    Fingers,
}

/// Every method takes O(log pushes + log fingers).
pub(crate) struct Timeline {
    /// 1 for each live arrival.
    live: FenwickTree<u32>,
    len: usize,
    /// The first arrival after each finger, rising.
    pub(crate) fingers: Vec<Arrival>,
}

impl Timeline {
    pub(crate) fn new() -> Self {
        Self { live: FenwickTree::new(), len: 0, fingers: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The arrival of the next push.
    pub(crate) fn now(&self) -> Arrival {
        self.live.len()
    }

    pub(crate) fn push(&mut self) {
        self.live.push(1);
        self.len += 1;
    }

    pub(crate) fn remove(&mut self, entry: Arrival) {
        self.live.sub_at(entry, 1);
        self.len -= 1;
    }

    /// The number of live entries that arrived before `moment`.
    pub(crate) fn older(&self, moment: Arrival) -> usize {
        self.live.prefix_sum(moment, 0) as usize
    }

    /// The live entry that has `older` live entries before it.
    pub(crate) fn entry(&self, older: usize) -> Arrival {
        self.live.index_of(older as u32 + 1)
    }

    pub(crate) fn distance(&self, entry: Arrival, reach: Reach) -> usize {
        let fingers = if reach == Reach::Fingers { &self.fingers[..] } else { &[] };
        let (before, after) = fingers.split_at(fingers.partition_point(|&at| at <= entry));
        let start = before.last().map_or(0, |&at| self.older(at));
        let end = after.first().map_or(self.len, |&at| self.older(at));
        let older = self.older(entry);
        let (q, w) = (older - start, end - older - 1);
        if reach == Reach::Newest { w } else { q.min(w) }
    }
}
