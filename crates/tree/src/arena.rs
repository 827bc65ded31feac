//! The slot map that holds the nodes, and the ids that name them.

use alloc::collections::TryReserveError;
use core::ops::{Index, IndexMut};

use slotmap::{DefaultKey, SlotMap};

/// Names a node of a [`Forest`](crate::Forest), and the tree it is the root of.
///
/// It is meaningful only in its own forest, and only until the node is taken out or the forest is
/// [repacked](crate::Forest::repack).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(crate) DefaultKey);

/// Values of type `N`, each under a [`NodeId`].
#[derive(Clone, Debug)]
pub(crate) struct Arena<N>(SlotMap<DefaultKey, N>);

impl<N> Arena<N> {
    /// `slotmap` allocates a first slot even for no capacity, and has no way to fail instead.
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self(SlotMap::with_capacity(capacity))
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn capacity(&self) -> usize {
        self.0.capacity()
    }

    pub(crate) fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        // slotmap adds the length without a check. Half the address space is refused just as well.
        self.0.try_reserve(additional.min(usize::MAX / 2))
    }

    pub(crate) fn insert(&mut self, node: N) -> NodeId {
        NodeId(self.0.insert(node))
    }

    pub(crate) fn remove(&mut self, id: NodeId) -> N {
        self.0.remove(id.0).expect(ABSENT)
    }

    pub(crate) fn get(&self, id: NodeId) -> Option<&N> {
        self.0.get(id.0)
    }

    /// O(capacity) for all, as is [`into_nodes`](Self::into_nodes).
    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = (NodeId, &mut N)> {
        self.0.iter_mut().map(|(key, node)| (NodeId(key), node))
    }

    pub(crate) fn into_nodes(self) -> impl Iterator<Item = N> {
        self.0.into_iter().map(|(_, node)| node)
    }
}

const ABSENT: &str = "the node is not in this forest";

impl<N> Index<NodeId> for Arena<N> {
    type Output = N;

    fn index(&self, id: NodeId) -> &N {
        self.get(id).expect(ABSENT)
    }
}

impl<N> IndexMut<NodeId> for Arena<N> {
    fn index_mut(&mut self, id: NodeId) -> &mut N {
        self.0.get_mut(id.0).expect(ABSENT)
    }
}
