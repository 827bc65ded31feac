//! The layout of a root list. In time order it reads
//!
//! ```text
//! older side: rank 0, 1, .. top-1 | top | newer side: rank top-1, .. 1, 0
//! ```
//!
//! with a group of roots at each place. [`RootList::check`] verifies:
//!
//! - **Ranks and time order**: each root sits at its rank, and the trees follow each other in time.
//! - **Top**: it is not empty, and not due to overflow.
//! - **Digits**: each side obeys the policy, and the digit masks match the groups.
//! - **Prefix minima**: see `minima.rs`.
//! - **Room**: see `room.rs`.
//!
//! A list does not own its nodes. Passing the same forest, order and policy each time is left to
//! the caller.

use alloc::vec::Vec;
use core::ops::Range;

use smallvec::SmallVec;

use crate::{NodeId, Violation};

/// Which ends of a [`RootList`] are fingers. [`RootList::new`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ends {
    /// Ranks rise from the newest end to the oldest (the paper's section 3).
    Newest,
    /// Ranks rise from both ends to the middle (the paper's section 5).
    Both,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Older,
    Newer,
}

impl Side {
    pub(crate) fn opposite(self) -> Self {
        if self == Self::Older { Self::Newer } else { Self::Older }
    }
}

/// Under `WorstCase` the longest group is a top made of two 5s, so none is put on the heap.
pub(crate) type Roots = SmallVec<[NodeId; 10]>;

/// The roots of one rank on one side, oldest first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Group {
    pub(crate) least: Option<NodeId>,
    pub(crate) roots: Roots,
}

/// One rank. The top keeps all its roots in the newer group.
#[derive(Clone, Debug, Default)]
pub(crate) struct Level {
    pub(crate) least: Option<NodeId>,
    pub(crate) groups: [Group; 2],
}

/// Digits from this one up share a mask.
pub(crate) const LAST_DIGIT: usize = 7;

/// Trees in time order, with their least node at hand. The crate's front page has an example.
///
/// Below, r is the rank of the tree that holds the node concerned. Costs are those under
/// [`WorstCase`](crate::WorstCase), which keeps r within lg(d + 2) + 2 for a node that is d nodes
/// from a finger.
///
/// Under both built-in policies only [`insert`](Self::insert), [`prepend`](Self::prepend), a clone
/// and the checker need memory to succeed.
///
/// # Panics
/// Methods may panic on a node that is not in this list. If a comparison or the policy panics, the
/// list is unspecified until [`clear`](Self::clear).
#[derive(Debug)]
pub struct RootList {
    pub(crate) levels: Vec<Level>,
    /// The nodes in all its trees. A forest has fewer than 2^32.
    pub(crate) nodes: u32,
    pub(crate) least: Option<NodeId>,
    /// The ranks whose least root precedes everything of higher rank.
    pub(crate) leaders: u32,
    /// For each side, the ranks edited since the minima were repaired.
    pub(crate) edited: [u32; 2],
    /// For each side and digit, the ranks that have it.
    pub(crate) digits: [[u32; LAST_DIGIT + 1]; 2],
    pub(crate) ends: Ends,
    /// The first error that the policy answered with.
    pub(crate) refused: Option<Violation>,
}

impl RootList {
    /// An empty list. O(1), and no allocation.
    ///
    /// ```
    /// use timefinger_roots::{Ends, RootList};
    /// assert_eq!(RootList::new(Ends::Both).least(), None);
    /// ```
    #[must_use]
    pub const fn new(ends: Ends) -> Self {
        Self {
            levels: Vec::new(),
            nodes: 0,
            least: None,
            leaders: 0,
            edited: [0; 2],
            digits: [[0; LAST_DIGIT + 1]; 2],
            ends,
            refused: None,
        }
    }

    /// The least node; of equal ones, the oldest. O(1). See [`new`](Self::new).
    #[must_use]
    pub fn least(&self) -> Option<NodeId> {
        self.least
    }

    /// The roots, oldest first. O(1) each.
    ///
    /// ```
    #[doc = include_str!("three_nodes.rs.in")]
    /// assert!(list.roots().eq([a, b, c]));
    /// list.clear();
    /// assert_eq!(list.roots().count(), 0);
    /// ```
    pub fn roots(&self) -> impl Iterator<Item = NodeId> {
        let older = self.levels.iter().map(|level| &level.groups[Side::Older as usize]);
        let newer = self.levels.iter().rev().map(|level| &level.groups[Side::Newer as usize]);
        older.chain(newer).flat_map(|group| group.roots.iter().copied())
    }

    /// Forgets every tree, and leaves the forest alone. O(log n). See [`roots`](Self::roots).
    pub fn clear(&mut self) {
        self.levels.clear();
        (self.nodes, self.least, self.leaders, self.edited) = (0, None, 0, [0; 2]);
    }

    pub(crate) fn top(&self) -> usize {
        self.levels.len().saturating_sub(1)
    }

    pub(crate) fn sides(&self) -> &'static [Side] {
        match self.ends {
            Ends::Newest => &[Side::Newer],
            Ends::Both => &[Side::Newer, Side::Older],
        }
    }

    /// Where `side` finds its roots of `rank`.
    fn home(&self, side: Side, rank: usize) -> usize {
        (if rank == self.top() { Side::Newer } else { side }) as usize
    }

    pub(crate) fn group(&self, side: Side, rank: usize) -> &[NodeId] {
        self.levels.get(rank).map_or(&[], |level| &level.groups[self.home(side, rank)].roots)
    }

    /// Replaces the roots in `range` of a group, keeps the digit masks true, and leaves the minima to
    /// be repaired. Every change of a digit goes through here.
    pub(crate) fn splice(&mut self, side: Side, rank: usize, range: Range<usize>, new: &[NodeId]) {
        let home = self.home(side, rank);
        let roots = &mut self.levels[rank].groups[home].roots;
        roots.drain(range.clone());
        roots.insert_from_slice(range.start, new);
        let masks = &mut self.digits[home];
        *masks = masks.map(|mask| mask & !(1 << rank));
        masks[roots.len().min(LAST_DIGIT)] |= 1 << rank;
        self.edited[home] |= 1 << rank;
    }

    /// Adds roots to the older or the newer `end` of a group.
    pub(crate) fn put(&mut self, side: Side, rank: usize, end: Side, roots: &[NodeId]) {
        let at = if end == Side::Older { 0 } else { self.group(side, rank).len() };
        self.splice(side, rank, at..at, roots);
    }

    /// Takes the root at the older or the newer `end` of a group.
    pub(crate) fn take(&mut self, side: Side, rank: usize, end: Side) -> NodeId {
        let roots = self.group(side, rank);
        let at = if end == Side::Older { 0 } else { roots.len() - 1 };
        let root = roots[at];
        self.splice(side, rank, at..at + 1, &[]);
        root
    }

    pub(crate) fn take_all(&mut self, side: Side, rank: usize) -> Roots {
        let roots = Roots::from_slice(self.group(side, rank));
        self.splice(side, rank, 0..roots.len(), &[]);
        roots
    }

    /// The side that holds `root`, and its index in its group.
    pub(crate) fn locate(&self, root: NodeId, rank: usize) -> (Side, usize) {
        let find = |side: Side| {
            let roots = &self.levels[rank].groups[side as usize].roots;
            Some((side, roots.iter().position(|&other| other == root)?))
        };
        find(Side::Older).or_else(|| find(Side::Newer)).expect("the node is in this root list")
    }
}
