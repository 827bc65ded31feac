//! Re-key: replay the matches that a changed item took part in. No rank changes.

use core::mem;

use crate::compare::Compare;
use crate::delete::Path;
use crate::forest::Forest;
use crate::node::{NodeId, Trees};

impl<T> Forest<T> {
    /// Restores heap order after the item of `node` grew, and returns the node that now stands in
    /// its place. One comparison for each child of `node`; O(rank of the tree) in all.
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Min};
    /// # let mut forest = Forest::new();
    /// let [a, b] = [1, 2].map(|key| forest.insert(key));
    /// forest.join(&[a, b], &Min);
    /// forest[a] = 3;
    /// assert_eq!(forest.raise(a, &Min), b);
    /// ```
    #[inline]
    pub fn raise(&mut self, node: NodeId, order: &impl Compare<T>) -> NodeId {
        let place = self.nodes[node].links;
        if place.child.is_none() {
            return node;
        }
        let winner = self.replay(node, order);
        let links = &mut self.nodes[winner].links;
        (links.parent, links.inner, links.reverse) = (place.parent, place.inner, place.reverse);
        if let Some(parent) = place.parent.filter(|_| winner != node) {
            match self.children(parent).take_while(|&child| child != node).last() {
                Some(outer) => self.nodes[outer].links.inner = Some(winner),
                None => self.nodes[parent].links.child = Some(winner),
            }
        }
        winner
    }

    /// Lets `node` meet its children again, innermost first. The winner's own place is left unset.
    fn replay(&mut self, node: NodeId, order: &impl Compare<T>) -> NodeId {
        let links = &mut self.nodes[node].links;
        links.rank = 0;
        // Turn the list around, so that `inner` leads outwards.
        let (mut unturned, mut next) = (links.child.take(), None);
        while let Some(child) = unturned {
            unturned = mem::replace(&mut self.nodes[child].links.inner, next.replace(child));
        }
        let mut winner = node;
        while let Some(child) = next {
            let links = self.nodes[child].links;
            next = links.inner;
            winner = self.play(winner, child, links.reverse, order);
        }
        winner
    }

    /// Restores heap order after the item of `node` shrank, and returns the root of its tree.
    /// O(rank of the tree).
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Min};
    /// # let mut forest = Forest::new();
    /// let [a, b] = [1, 2].map(|key| forest.insert(key));
    /// forest.join(&[a, b], &Min);
    /// forest[b] = 0;
    /// assert_eq!(forest.lower(b, &Min), b);
    /// ```
    pub fn lower(&mut self, node: NodeId, order: &impl Compare<T>) -> NodeId {
        match self.nodes[node].links.parent {
            Some(parent) if self.precedes(node, parent, order) => {
                self.lower_along(&self.path_up(node).collect::<Path>(), order)
            }
            _ => self.root_of(node),
        }
    }

    /// Splits until the node at the start of `path` is a root, and joins back up.
    fn lower_along(&mut self, path: &[NodeId], order: &impl Compare<T>) -> NodeId {
        if let &[node] = path {
            return node;
        }
        let (Trees(mut pieces), at, path) =
            self.split_towards(path, order).expect("an ancestor has a rank above 0");
        pieces[at] = self.lower_along(path, order);
        self.join(&pieces, order)
    }
}
