//! The slot map that holds the nodes, and the ids that name them.
//!
//! A slot map's key is a pair, which takes two instructions to compare or to select. Matches do
//! little else, so a [`NodeId`] is the key packed into one word.
//!
//! `slotmap` has limits that must not reach the user of a queue:
//!
//! - A slot's version wraps after 2^31 reuses, and a map accepts another map's keys. So ids never leave
//!   a queue, whose handles carry stamps of their own.
//! - Its `try_reserve(usize::MAX)` overflows, so a request is bounded first.
//! - A walk over it visits every vacant slot. A queue reaches its nodes through its runs, and
//!   `clippy.toml` in `working-set` forbids the walks.
//! - It cannot shrink, so `repack` moves the nodes to a new arena.
//! - It grows by one reallocation. That moves nodes, not entries, and a reservation avoids it.

use alloc::collections::TryReserveError;
use core::num::NonZeroU64;
use core::ops::{Index, IndexMut};

use slotmap::{DefaultKey, Key, KeyData, SlotMap};

/// Names a node of a [`Forest`](crate::Forest), and the tree it is the root of.
///
/// It is meaningful only in its own forest, and only until the node is taken out or the forest is
/// [repacked](crate::Forest::repack).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
// The lower alignment lets a small item use the padding of a node's links.
#[repr(Rust, packed(4))]
pub struct NodeId(NonZeroU64);

/// An id holds the bits in which its key differs from the null key. `slotmap` promises that some do,
/// but not that `as_ffi` is never 0.
impl NodeId {
    fn new(key: DefaultKey) -> Self {
        let bits = key.data().as_ffi() ^ DefaultKey::null().data().as_ffi();
        Self(NonZeroU64::new(bits).expect("no node has the null key"))
    }

    #[inline] // Other crates would call it for each lookup.
    pub(crate) fn key(self) -> DefaultKey {
        KeyData::from_ffi(self.0.get() ^ DefaultKey::null().data().as_ffi()).into()
    }
}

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
        NodeId::new(self.0.insert(node))
    }

    pub(crate) fn remove(&mut self, id: NodeId) -> N {
        self.0.remove(id.key()).expect(ABSENT)
    }

    pub(crate) fn get(&self, id: NodeId) -> Option<&N> {
        self.0.get(id.key())
    }

    /// O(capacity) for all, as is [`into_nodes`](Self::into_nodes).
    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = (NodeId, &mut N)> {
        self.0.iter_mut().map(|(key, node)| (NodeId::new(key), node))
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
        self.0.get_mut(id.key()).expect(ABSENT)
    }
}
