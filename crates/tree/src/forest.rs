//! The forest: nodes come and go, and answer questions about themselves.

use alloc::collections::TryReserveError;
use core::ops::{Index, IndexMut};
use core::{iter, mem};

use slotmap::{DefaultKey, SecondaryMap};

use crate::arena::{Arena, NodeId};
use crate::node::{Links, Node};

/// An arena of heap-ordered (2,3) binomial trees, each named by its root.
///
/// `forest[node]` is a node's item. After changing how an item compares, call
/// [`raise`](Self::raise) or [`lower`](Self::lower). The crate's front page has an example.
///
/// # Panics
/// A method that needs a node panics on the [`NodeId`] of one that was taken out, until its slot has
/// been reused 2^31 times. An id from another forest, or from before a [`repack`](Self::repack), is
/// not always caught: it may name some other node.
///
/// If a comparison panics, all items stay but the links are unspecified: call
/// [`unlink_all`](Self::unlink_all) and join again.
#[derive(Clone, Debug)]
pub struct Forest<T> {
    pub(crate) nodes: Arena<Node<T>>,
    clock: u64,
}

impl<T> Forest<T> {
    /// An empty forest. O(1), with one small allocation.
    ///
    /// ```
    /// assert!(timefinger_tree::Forest::<u8>::new().is_empty());
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::after(0)
    }

    /// Plumbing: an empty forest whose ages and moments lie above `moment`, to go on where another
    /// ended. O(1).
    ///
    /// ```
    /// let moment = timefinger_tree::Forest::<u8>::new().tick();
    /// assert!(timefinger_tree::Forest::<u8>::after(moment).tick() > moment);
    /// ```
    #[must_use]
    pub fn after(moment: u64) -> Self {
        Self { nodes: Arena::with_capacity(0), clock: moment }
    }

    /// The number of nodes. O(1).
    ///
    /// ```
    /// # let mut forest = timefinger_tree::Forest::new();
    /// forest.insert('a');
    /// assert_eq!(forest.len(), 1);
    /// ```
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Whether there are no nodes. O(1). See [`new`](Self::new) for an example.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many nodes the arena has room for. O(1).
    ///
    /// ```
    /// let mut forest = timefinger_tree::Forest::<u8>::new();
    /// forest.try_reserve(100).unwrap();
    /// assert!(forest.capacity() >= 100);
    /// ```
    pub fn capacity(&self) -> usize {
        self.nodes.capacity()
    }

    /// Adds the newest node, as a tree of rank 0. O(1), unless the arena grows.
    ///
    /// ```
    /// # let mut forest = timefinger_tree::Forest::new();
    /// let node = forest.insert('a');
    /// assert_eq!((forest[node], forest.rank(node)), ('a', 0));
    /// assert_eq!(forest.take(node), 'a');
    /// assert!(!forest.contains(node));
    /// ```
    pub fn insert(&mut self, item: T) -> NodeId {
        let age = self.tick();
        self.nodes.insert(Node { item, age, links: Links::default() })
    }

    /// Takes a lone node out of the arena. O(1). See [`insert`](Self::insert) for an example.
    ///
    /// # Panics
    /// If the node is linked to another: [`detach`](Self::detach) it first.
    pub fn take(&mut self, node: NodeId) -> T {
        let links = self.nodes[node].links;
        assert!(links.parent.is_none() && links.child.is_none(), "only a lone node can be taken");
        self.nodes.remove(node).item
    }

    /// Whether `node` is in the arena. O(1). See [`insert`](Self::insert) for an example.
    pub fn contains(&self, node: NodeId) -> bool {
        self.nodes.get(node).is_some()
    }

    /// Names the present moment: above the age of every node so far, below every later one. O(1).
    ///
    /// ```
    /// # let mut forest = timefinger_tree::Forest::new();
    /// let (old, now, new) = (forest.insert(1), forest.tick(), forest.insert(2));
    /// assert!(forest.age(old) < now && now < forest.age(new));
    /// ```
    pub fn tick(&mut self) -> u64 {
        self.clock += 1;
        self.clock
    }

    /// The moment at which `node` was inserted; never 0. O(1). See [`tick`](Self::tick).
    pub fn age(&self, node: NodeId) -> u64 {
        self.nodes[node].age
    }

    /// The rank of the subtree under `node`. It holds from 2^rank to 3^rank nodes. O(1).
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Min};
    /// # let mut forest = Forest::new();
    /// let [a, b] = [1, 2].map(|key| forest.insert(key));
    /// forest.join(&[a, b], &Min);
    /// assert_eq!((forest.rank(a), forest.rank(b)), (1, 0));
    /// assert_eq!(forest.root_of(b), a);
    /// assert!(forest.children(a).eq([b]));
    /// ```
    pub fn rank(&self, node: NodeId) -> usize {
        usize::from(self.nodes[node].links.rank)
    }

    /// The root of the tree that holds `node`. O(its rank). See [`rank`](Self::rank).
    pub fn root_of(&self, node: NodeId) -> NodeId {
        self.path_up(node).last().unwrap_or(node)
    }

    /// The children of `node`, outermost first. O(1) each. See [`rank`](Self::rank).
    pub fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        iter::successors(self.nodes[node].links.child, |&child| self.nodes[child].links.inner)
    }

    /// `node` and then its ancestors.
    pub(crate) fn path_up(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        iter::successors(Some(node), |&node| self.nodes[node].links.parent)
    }

    /// Plumbing: each node's age and item, in no order. O(capacity) for all.
    ///
    /// ```
    /// # let mut forest = timefinger_tree::Forest::new();
    /// let node = forest.insert(1);
    /// forest.iter_mut().for_each(|(_age, item)| *item += 1);
    /// assert_eq!(forest[node], 2);
    /// ```
    pub fn iter_mut(&mut self) -> impl Iterator<Item = (u64, &mut T)> {
        self.nodes.iter_mut().map(|(_, node)| (node.age, &mut node.item))
    }

    /// Plumbing: borrows all items at once. The result hands out each node's item one time.
    /// O(capacity).
    ///
    /// ```
    /// # let mut forest = timefinger_tree::Forest::new();
    /// let [a, b] = [1, 2].map(|key| forest.insert(key));
    /// let mut items = forest.items_mut();
    /// core::mem::swap(items.take(a).unwrap(), items.take(b).unwrap());
    /// assert_eq!(forest[a], 2);
    /// ```
    pub fn items_mut(&mut self) -> ItemsMut<'_, T> {
        ItemsMut(self.nodes.iter_mut().map(|(id, node)| (id.key(), &mut node.item)).collect())
    }

    /// Makes every node a tree of rank 0, whatever state the links were in. O(capacity).
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Min};
    /// # let mut forest = Forest::new();
    /// let nodes = [1, 2].map(|key| forest.insert(key));
    /// let root = forest.join(&nodes, &Min);
    /// forest.unlink_all();
    /// assert_eq!(forest.rank(root), 0);
    /// ```
    pub fn unlink_all(&mut self) {
        for (_, node) in self.nodes.iter_mut() {
            node.links = Links::default();
        }
    }

    /// Plumbing: [`unlink_all`](Self::unlink_all) for a caller that can list the nodes, and so need
    /// not visit the arena's vacant slots. `nodes` must make up whole trees. O(1) each.
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Min};
    /// # let mut forest = Forest::new();
    /// let nodes = [1, 2].map(|key| forest.insert(key));
    /// let root = forest.join(&nodes, &Min);
    /// forest.unlink(nodes);
    /// assert_eq!(forest.rank(root), 0);
    /// ```
    pub fn unlink(&mut self, nodes: impl IntoIterator<Item = NodeId>) {
        for node in nodes {
            self.nodes[node].links = Links::default();
        }
    }

    /// Makes room for `additional` more nodes. O(capacity) if the arena grows.
    ///
    /// ```
    /// # let mut forest = timefinger_tree::Forest::new();
    /// forest.insert(1);
    /// assert!(forest.try_reserve(100).is_ok());
    /// assert!(forest.try_reserve(usize::MAX).is_err());
    /// ```
    ///
    /// # Errors
    /// If the size overflows or the allocator refuses.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.nodes.try_reserve(additional)
    }

    /// Plumbing: moves the nodes, unlinked and with their ages, to an arena of just their size,
    /// and tells `moved` each one's new id. The old ids may then name other nodes. O(capacity).
    ///
    /// ```
    /// # let mut forest = timefinger_tree::Forest::new();
    /// let mut node = forest.insert('a');
    /// forest.repack(|_, id| node = id);
    /// assert_eq!(forest[node], 'a');
    /// ```
    pub fn repack(&mut self, mut moved: impl FnMut(&T, NodeId)) {
        let packed = Arena::with_capacity(self.len());
        for node in mem::replace(&mut self.nodes, packed).into_nodes() {
            self.nodes.insert(Node { links: Links::default(), ..node });
        }
        for (id, node) in self.nodes.iter_mut() {
            moved(&node.item, id);
        }
    }
}

impl<T> Default for Forest<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Index<NodeId> for Forest<T> {
    type Output = T;

    fn index(&self, node: NodeId) -> &T {
        &self.nodes[node].item
    }
}

impl<T> IndexMut<NodeId> for Forest<T> {
    fn index_mut(&mut self, node: NodeId) -> &mut T {
        &mut self.nodes[node].item
    }
}

/// Plumbing: the items of a forest, each to be borrowed once. [`Forest::items_mut`] has an
/// example.
#[derive(Debug)]
pub struct ItemsMut<'a, T>(SecondaryMap<DefaultKey, &'a mut T>);

impl<'a, T> ItemsMut<'a, T> {
    /// The item of `node`, unless it was handed out before. O(1).
    pub fn take(&mut self, node: NodeId) -> Option<&'a mut T> {
        self.0.remove(node.key())
    }
}
