//! A complete binary tree over a row of leaves, each inner node combining its two children.

use alloc::vec::Vec;
use core::iter;

/// Node 1 is the root, node i has the children 2i and 2i + 1, and the leaves are the second half.
#[derive(Clone, Debug, Default)]
pub(super) struct Tournament<T>(Vec<T>);

impl<T: Copy + Default + PartialEq> Tournament<T> {
    /// Over `width` leaves, a power of two or 0, which start with `leaves`.
    pub(super) fn new(
        width: usize,
        leaves: impl Iterator<Item = T>,
        combine: impl Fn(T, T) -> T,
    ) -> Self {
        let mut nodes = alloc::vec![T::default(); 2 * width];
        nodes[width..].iter_mut().zip(leaves).for_each(|(node, leaf)| *node = leaf);
        for at in (1..width).rev() {
            nodes[at] = combine(nodes[2 * at], nodes[2 * at + 1]);
        }
        Self(nodes)
    }

    /// Makes it `width` leaves wide, with the default in every node.
    pub(super) fn reset(&mut self, width: usize) {
        self.0.clear();
        self.0.resize(2 * width, T::default());
    }

    pub(super) fn width(&self) -> usize {
        self.0.len() / 2
    }

    #[inline]
    pub(super) fn root(&self) -> T {
        self.0.get(1).copied().unwrap_or_default()
    }

    /// The nodes from `leaf` up to, but without, the root.
    fn path(&self, leaf: usize) -> impl Iterator<Item = usize> + use<T> {
        iter::successors(Some(self.width() + leaf), |at| Some(at / 2)).take_while(|&at| at > 1)
    }

    #[inline(always)]
    pub(super) fn set(&mut self, leaf: usize, mut value: T, combine: impl Fn(T, T) -> T) {
        let mut at = self.width() + leaf;
        while at > 1 {
            self.0[at] = value;
            value = combine(self.0[at & !1], self.0[at | 1]);
            at /= 2;
        }
        self.0[at] = value;
    }

    /// Subtrees that together cover the leaves before `leaf`.
    pub(super) fn before(&self, leaf: usize) -> impl Iterator<Item = T> {
        self.path(leaf).filter(|at| at % 2 == 1).map(|at| self.0[at - 1])
    }

    /// Subtrees that together cover the leaves after `leaf`.
    pub(super) fn after(&self, leaf: usize) -> impl Iterator<Item = T> {
        self.path(leaf).filter(|at| at % 2 == 0).map(|at| self.0[at + 1])
    }

    /// The first leaf that is `wanted`, given that a node is whenever one of its children is.
    #[inline]
    pub(super) fn find(&self, wanted: impl Fn(T) -> bool) -> Option<usize> {
        if !wanted(*self.0.get(1)?) {
            return None;
        }
        let mut at = 1;
        while at < self.width() {
            at = 2 * at + usize::from(!wanted(self.0[2 * at]));
        }
        Some(at - self.width())
    }

    /// Whether this is what [`new`](Self::new) makes of `leaves`.
    pub(super) fn matches(
        &self,
        leaves: impl Iterator<Item = T>,
        combine: impl Fn(T, T) -> T,
    ) -> bool {
        self.0 == Self::new(self.width(), leaves, combine).0
    }
}
