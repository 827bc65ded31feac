//! Walk: read the order of insertion back from the reverse bits.

use alloc::vec;
use core::iter;

use crate::arena::NodeId;
use crate::forest::Forest;

impl<T> Forest<T> {
    /// The nodes under `root`, oldest first. O(1) each, amortized.
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Min};
    /// # let mut forest = Forest::new();
    /// let nodes = [3, 1, 2].map(|key| forest.insert(key));
    /// let root = forest.join(&nodes, &Min);
    /// assert!(forest.walk(root).eq(nodes));
    /// ```
    pub fn walk(&self, root: NodeId) -> impl Iterator<Item = NodeId> {
        // A node with its children from a given one inwards covers one stretch of time.
        let whole = |node: NodeId| (node, self.nodes[node].links.child);
        let mut newer = vec![whole(root)];
        iter::from_fn(move || {
            let mut oldest = newer.pop()?;
            while let (node, Some(child)) = oldest {
                let links = self.nodes[child].links;
                let (outer, inner) = (whole(child), (node, links.inner));
                let (first, second) = if links.reverse { (outer, inner) } else { (inner, outer) };
                newer.push(second);
                oldest = first;
            }
            Some(oldest.0)
        })
    }
}
