//! Split: the inverse of a join.

use crate::arena::NodeId;
use crate::compare::{Compare, Step};
use crate::forest::Forest;
use crate::node::Trees;

impl<T> Forest<T> {
    /// Splits a tree into the two or three of the rank below, oldest first. O(1), with no
    /// comparison; `order` only [observes](Compare::observe).
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Min};
    /// # let mut forest = Forest::new();
    /// let nodes = [3, 2, 1].map(|key| forest.insert(key));
    /// let root = forest.join(&nodes, &Min);
    /// assert_eq!(*forest.split(root, &Min), nodes);
    /// ```
    ///
    /// # Panics
    /// Unless `root` is a root of rank 1 or more.
    pub fn split(&mut self, root: NodeId, order: &impl Compare<T>) -> Trees {
        let links = self.nodes[root].links;
        assert!(links.parent.is_none() && links.rank > 0, "a split takes a root of rank 1 or more");
        order.observe(Step::Split);
        let outer = self.disown(root);
        let mut pieces = Trees::new(&[root]);
        let is_triple = self.nodes[root].links.rank == links.rank;
        let inner = is_triple.then(|| self.disown(root));
        for (child, is_older) in inner.into_iter().chain([outer]) {
            let at = if is_older { 0 } else { pieces.len() };
            pieces.splice(at..at, &[child]);
        }
        pieces
    }

    /// Takes the outermost child off `parent`, and returns it with its reverse bit.
    pub(crate) fn disown(&mut self, parent: NodeId) -> (NodeId, bool) {
        let child = self.nodes[parent].links.child.expect("a tree above rank 0 has a child");
        let links = &mut self.nodes[child].links;
        links.parent = None;
        let (inner, reverse) = (links.inner.take(), links.reverse);
        let rank = inner.map_or(0, |inner| self.nodes[inner].links.rank + 1);
        self.set_children(parent, inner, rank);
        (child, reverse)
    }
}
