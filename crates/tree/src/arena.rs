//! The slot map that holds the nodes, behind ids of one word.
//!
//! A slot map's key is a pair, which takes two instructions to compare or to select. Matches do
//! little else, so a [`NodeId`] is the key packed into an integer.

use core::num::NonZeroU64;
use core::ops::{Index, IndexMut};

use slotmap::{DefaultKey, Key, KeyData, SlotMap};

use crate::node::Node;

/// Names a node of a [`Forest`](crate::Forest), and the tree it is the root of.
///
/// It is meaningful only in its own forest, and only until the node is taken out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
// The lower alignment lets a small item use the padding of a node's links.
#[repr(Rust, packed(4))]
pub struct NodeId(NonZeroU64);

impl NodeId {
    pub(crate) fn new(key: DefaultKey) -> Self {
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

impl<T> Index<NodeId> for SlotMap<DefaultKey, Node<T>> {
    type Output = Node<T>;

    fn index(&self, id: NodeId) -> &Node<T> {
        self.get(id.key()).unwrap_or_else(|| absent())
    }
}

impl<T> IndexMut<NodeId> for SlotMap<DefaultKey, Node<T>> {
    fn index_mut(&mut self, id: NodeId) -> &mut Node<T> {
        self.get_mut(id.key()).unwrap_or_else(|| absent())
    }
}
