//! Delete (the paper's section 4): split down to the node, and join back up without it.

use crate::arena::NodeId;
use crate::compare::Compare;
use crate::forest::Forest;

impl<T> Forest<T> {
    /// Cuts `node` out of its tree and leaves it alone in the arena, for [`take`](Self::take).
    ///
    /// Returns the root of what remains, whose rank is the same or one less, or `None` if `node`
    /// was the whole tree. O(rank of the tree).
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Min};
    /// # let mut forest = Forest::new();
    /// let [a, b, c] = [1, 2, 3].map(|key| forest.insert(key));
    /// forest.join(&[a, b, c], &Min);
    /// assert_eq!(forest.detach(a, &Min), Some(b));
    /// assert!(forest.walk(b).eq([b, c]));
    /// ```
    pub fn detach(&mut self, node: NodeId, order: &impl Compare<T>) -> Option<NodeId> {
        // Fewer than 2^32 nodes means ranks below 32.
        let (mut path, mut len) = ([node; 32], 0);
        for ancestor in self.path_up(node) {
            (path[len], len) = (ancestor, len + 1);
        }
        self.detach_along(&path[..len], order)
    }

    /// `path` leads from the node up to the root.
    fn detach_along(&mut self, path: &[NodeId], order: &impl Compare<T>) -> Option<NodeId> {
        let (&root, below) = path.split_last()?;
        let rank = self.rank(root).checked_sub(1)?;
        let mut pieces = self.split(root, order);
        // The node is now under the next one on its path, if that was split off.
        let is_split_off = below.last().is_some_and(|next| pieces.contains(next));
        let path = if is_split_off { below } else { path };
        let at = pieces.iter().position(|piece| Some(piece) == path.last())?;
        let rest = self.detach_along(path, order);
        pieces.splice(at..at + 1, rest.as_slice());
        if rest.is_some_and(|rest| self.rank(rest) < rank) {
            let older = at.saturating_sub(1);
            pieces.splice(older..older + 2, &self.meld(pieces[older], pieces[older + 1], order));
        }
        Some(self.unite(&pieces, order))
    }
}
