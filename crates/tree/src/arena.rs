//! The slot map that holds the nodes, behind ids of one word.
//!
//! A slot map's key is a pair, which takes two instructions to compare or to select. Matches do
//! little else, so a [`NodeId`] is the key packed into an integer.

use alloc::collections::TryReserveError;
use core::num::NonZeroU64;
use core::ops::{Index, IndexMut};

use slotmap::{DefaultKey, Key, KeyData, SlotMap};

/// Names a node of a [`Forest`](crate::Forest), and the tree it is the root of.
///
/// It is meaningful only in its own forest, and only until the node is taken out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
// The lower alignment lets a small item use the padding of a node's links.
#[repr(Rust, packed(4))]
pub struct NodeId(NonZeroU64);

impl NodeId {
    fn new(key: DefaultKey) -> Self {
        Self(NonZeroU64::new(key.data().as_ffi()).expect("a key's version is odd"))
    }

    #[inline]
    pub(crate) fn key(self) -> DefaultKey {
        KeyData::from_ffi(self.0.get()).into()
    }
}

/// `expect` would set up its message beside each lookup, which is much of a hot loop.
#[cold]
#[inline(never)]
fn absent() -> ! {
    panic!("the node is not in this forest")
}

#[derive(Clone, Debug)]
pub(crate) struct Arena<N>(SlotMap<DefaultKey, N>);

impl<N> Arena<N> {
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self(SlotMap::with_capacity(capacity))
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn capacity(&self) -> usize {
        self.0.capacity()
    }

    pub(crate) fn insert(&mut self, node: N) -> NodeId {
        NodeId::new(self.0.insert(node))
    }

    pub(crate) fn remove(&mut self, id: NodeId) -> Option<N> {
        self.0.remove(id.key())
    }

    pub(crate) fn get(&self, id: NodeId) -> Option<&N> {
        self.0.get(id.key())
    }

    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = (NodeId, &mut N)> {
        self.0.iter_mut().map(|(key, node)| (NodeId::new(key), node))
    }

    pub(crate) fn into_nodes(self) -> impl Iterator<Item = N> {
        self.0.into_iter().map(|(_, node)| node)
    }

    pub(crate) fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        // slotmap adds the length without a check. Half the address space is refused just as well.
        self.0.try_reserve(additional.min(usize::MAX / 2))
    }
}

impl<N> Index<NodeId> for Arena<N> {
    type Output = N;

    fn index(&self, id: NodeId) -> &N {
        self.0.get(id.key()).unwrap_or_else(|| absent())
    }
}

impl<N> IndexMut<NodeId> for Arena<N> {
    fn index_mut(&mut self, id: NodeId) -> &mut N {
        self.0.get_mut(id.key()).unwrap_or_else(|| absent())
    }
}
