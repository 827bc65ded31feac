//! The documented limit on the bytes that a queue of `(u64, u64)` holds.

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

/// A place in the table of runs and a node, each in a vector that has just grown.
const A_RUN: usize = 288;
/// An entry costs most when it is alone in its run. It also has a share in a root list.
const AN_ENTRY: usize = A_RUN + 32;
/// Room for one entry in a run.
const A_SLOT: usize = 26;
/// With its place in the vector of spare runs.
const A_RESERVED_RUN: usize = A_RUN + 192;
const A_FINGER: usize = 1000;
/// The struct, and the root lists that keep their room for pushes.
const A_QUEUE: usize = 6 << 10;

impl Footprint {
    /// The limit, where `RUN` is `run`.
    pub fn limit(self, run: usize) -> i64 {
        // The open run, a spare one, and two that wait to be packed.
        let fixed = A_QUEUE + 4 * run * A_SLOT;
        let live = self.entries * AN_ENTRY + self.fingers * A_FINGER;
        let reserved = self.reserved * A_SLOT + self.reserved * A_RESERVED_RUN / run;
        (fixed + live + self.emptied_runs * A_RUN + reserved) as i64
    }
}
