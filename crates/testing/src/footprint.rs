//! The documented limit on the bytes that a queue of `(u64, u64)` holds.
//!
//! `queue/memory.md` in `timefinger-working-set` states it for the default `RUN`: keep the two alike.

/// What the limit depends on.
#[derive(Clone, Copy, Debug, Default)]
pub struct Footprint {
    pub entries: usize,
    pub fingers: usize,
    /// The most runs that there have been at once, less those there are now.
    pub emptied_runs: usize,
    /// The largest reservation since the last `shrink_to_fit`.
    pub reserved: usize,
}

/// A place in the table of runs, and a leaf of a bracket or a node, each in a vector that has just grown.
const A_RUN: usize = 288;
/// An entry costs most when it is alone in its run. It also has a share in a root list.
const AN_ENTRY: usize = A_RUN + 32;
/// Room for one entry in a run.
const A_SLOT: usize = 26;
/// With its place in the vector of spare runs.
const A_RESERVED_RUN: usize = A_RUN + 192;
const A_FINGER: usize = 1000;
/// A stamp that is written out.
const A_STAMP: usize = 8;
/// The struct, the index, and the root lists that keep their room for pushes.
const A_QUEUE: usize = 2560;

impl Footprint {
    /// The limit, where `RUN` is `run`.
    pub fn limit(self, run: usize) -> i64 {
        // The open run, a draining one, and a spare one, which has no stamps.
        let fixed = A_QUEUE + run * (3 * A_SLOT + 2 * A_STAMP);
        let live = self.entries * AN_ENTRY + self.fingers * A_FINGER;
        let reserved = self.reserved * A_SLOT + self.reserved * A_RESERVED_RUN / run;
        (fixed + live + self.emptied_runs * A_RUN + reserved) as i64
    }
}
