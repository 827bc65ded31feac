//! The layout of a tree. Ideally it would be
//!
//! ```text
//! Tree(0)     = a node
//! Tree(r + 1) = two or three Tree(r), adjacent in time, the least root adopting the others
//! ```
//!
//! so a root of rank r has one or two children of each rank below r. They form a list from the
//! *outermost* (highest rank, linked last) to the *innermost*. [`Forest::check`] verifies:
//!
//! - **Ranks**: that list has that shape, and each child points back to its parent.
//! - **Heap order**: no child precedes its parent. Of equal items the older one precedes.
//! - **Time order**: the reverse bits give back the order of insertion.
//!
//! Which trees exist, and that joined trees are adjacent in time, is left to the caller.
//!
//! [`Forest::check`]: crate::Forest::check

use core::ops::{Deref, Range};

use crate::arena::NodeId;

#[derive(Clone, Debug)]
pub(crate) struct Node<T> {
    pub(crate) item: T,
    pub(crate) age: u64,
    pub(crate) links: Links,
}

/// A node's place in its tree. The default is a tree of rank 0.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Links {
    pub(crate) parent: Option<NodeId>,
    /// The outermost child.
    pub(crate) child: Option<NodeId>,
    /// The next sibling inwards.
    pub(crate) inner: Option<NodeId>,
    pub(crate) rank: u8,
    /// The paper's reverse bit: this subtree is older than the parent and the inner siblings.
    pub(crate) reverse: bool,
}

const _: () = assert!(size_of::<Node<u32>>() <= 40);

/// The roots of a few trees of one rank, oldest first. It dereferences to a slice.
///
/// [`Forest::split`](crate::Forest::split) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trees {
    /// Those past `len` repeat the last, so that equal rows are equal.
    roots: [NodeId; 4],
    len: usize,
}

impl Trees {
    pub(crate) fn new(trees: &[NodeId]) -> Self {
        Self { roots: [0, 1, 2, 3].map(|at| trees[at.min(trees.len() - 1)]), len: trees.len() }
    }

    /// Replaces the trees in `range`.
    pub(crate) fn splice(&mut self, range: Range<usize>, trees: &[NodeId]) {
        let end = range.start + trees.len();
        self.roots.copy_within(range.end..self.len, end);
        self.roots[range.start..end].copy_from_slice(trees);
        self.len = self.len + end - range.end;
        let last = self.roots[self.len - 1];
        self.roots[self.len..].fill(last);
    }
}

impl Deref for Trees {
    type Target = [NodeId];

    fn deref(&self) -> &[NodeId] {
        &self.roots[..self.len]
    }
}
