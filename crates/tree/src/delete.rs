//! Delete (the paper's section 4): split down to the node, and join back up without it.

use smallvec::SmallVec;

use crate::arena::NodeId;
use crate::compare::Compare;
use crate::forest::Forest;
use crate::node::Trees;

/// A node and its ancestors, the node first. Fewer than 2^32 nodes means ranks below 32.
type Path = SmallVec<[NodeId; 32]>;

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
        self.detach_along(&self.path_up(node).collect::<Path>(), order)
    }

    fn detach_along(&mut self, path: &[NodeId], order: &impl Compare<T>) -> Option<NodeId> {
        let (Trees(mut pieces), at, path) = self.split_towards(path, order)?;
        let rank = self.rank(pieces[at]);
        match self.detach_along(path, order) {
            None => drop(pieces.remove(at)),
            Some(rest) if self.rank(rest) == rank => pieces[at] = rest,
            Some(short) => {
                pieces[at] = short;
                let older = at.saturating_sub(1);
                let melded = self.meld(pieces.remove(older), pieces.remove(older), order);
                pieces.insert_from_slice(older, &melded);
            }
        }
        Some(self.unite(&pieces, order))
    }

    /// Splits the root at the end of `path`, unless its rank is 0. Returns the pieces, which of
    /// them holds the node at the start of `path`, and the path within that piece.
    fn split_towards<'p>(
        &mut self,
        path: &'p [NodeId],
        order: &impl Compare<T>,
    ) -> Option<(Trees, usize, &'p [NodeId])> {
        let (&root, below) = path.split_last()?;
        if self.rank(root) == 0 {
            return None;
        }
        let pieces = self.split(root, order);
        let (at, path) = [below, path].into_iter().find_map(|path| {
            let at = pieces.iter().position(|piece| Some(piece) == path.last())?;
            Some((at, path))
        })?;
        Some((pieces, at, path))
    }
}
