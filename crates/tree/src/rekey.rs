//! Re-key: replay the matches that a changed item took part in. No rank changes.

use core::hint::select_unpredictable;
use core::mem;

use crate::arena::NodeId;
use crate::compare::{Compare, Step};
use crate::forest::Forest;
use crate::node::{Links, Node};
use crate::player::wins;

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
    pub fn raise(&mut self, node: NodeId, order: &impl Compare<T>) -> NodeId {
        let place = self.nodes[node].links;
        if place.child.is_none() {
            return node;
        }
        let winner = self.replay(node, order);
        let links = &mut self.nodes[winner].links;
        (links.parent, links.inner, links.reverse) = (place.parent, place.inner, place.reverse);
        if let Some(parent) = place.parent {
            self.replace_child(parent, node, winner);
        }
        winner
    }

    /// Lets `node` meet its children again, innermost first. The winner's own place is left unset.
    fn replay(&mut self, node: NodeId, order: &impl Compare<T>) -> NodeId {
        // Turn the list around, so that `inner` leads outwards.
        let (mut unturned, mut next) = (self.nodes[node].links.child, None);
        while let Some(child) = unturned {
            unturned = mem::replace(&mut self.nodes[child].links.inner, next.replace(child));
        }
        // The winner so far keeps its outermost child and its rank here, so that a match writes
        // only to its loser, and does not branch on who that is.
        let (mut winner, mut outermost, mut rank) = (node, None, 0);
        while let Some(child) = next {
            let Node { item, links, .. } = &self.nodes[child];
            let Links { child: theirs, rank: level, reverse, .. } = *links;
            next = links.inner;
            // The reverse bit says whether the child is the older, and so wins a tie.
            let upset = wins(item, reverse, &self[winner], order);
            if rank > level && upset {
                self.set_children(winner, outermost, rank);
                self.adopt_pair(child, winner, !reverse);
                (winner, outermost) = (child, self.nodes[child].links.child);
                continue;
            }
            let (challenger, holder) = ((child, theirs), (winner, outermost));
            let (loser, kept) = select_unpredictable(upset, holder, challenger);
            (winner, outermost) = select_unpredictable(upset, challenger, holder);
            self.nodes[loser].links = Links {
                parent: Some(winner),
                child: kept,
                inner: outermost.replace(loser),
                rank: level,
                reverse: reverse != upset,
            };
            rank = level + 1;
        }
        self.set_children(winner, outermost, rank);
        winner
    }

    pub(crate) fn set_children(&mut self, node: NodeId, outermost: Option<NodeId>, rank: u8) {
        let links = &mut self.nodes[node].links;
        (links.child, links.rank) = (outermost, rank);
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
        // Until it stops, `node` is known to its parent's list of children as `listed`.
        let mut listed = node;
        while let Some(parent) = self.nodes[node].links.parent {
            if !self.precedes(node, parent, order) {
                self.replace_child(parent, listed, node);
                return self.root_of(parent);
            }
            order.observe(Step::Join);
            self.overtake(parent, listed, node);
            listed = parent;
        }
        node
    }

    /// Plays again the join in which `node` lost to `parent`, and gives `node` the children that
    /// `parent` won later, and its place.
    fn overtake(&mut self, parent: NodeId, listed: NodeId, node: NodeId) {
        let (place, own) = (self.nodes[parent].links, self.nodes[node].links);
        let (mut outer, mut next) = (None, place.child);
        while let Some(child) = next.filter(|&child| child != listed) {
            let links = &mut self.nodes[child].links;
            (links.parent, outer, next) = (Some(node), Some(child), links.inner);
        }
        self.set_children(parent, own.inner, own.rank);
        if own.inner.is_some_and(|inner| self.nodes[inner].links.rank == own.rank) {
            self.adopt_pair(node, parent, !own.reverse);
        } else {
            self.adopt(node, parent, !own.reverse);
        }
        let won = self.nodes[node].links.child;
        self.nodes[node].links = Links { child: outer.and(place.child).or(won), ..place };
        if let Some(outer) = outer {
            self.nodes[outer].links.inner = won;
        }
    }

    /// Puts `new` where `old` is in the list of children of `parent`.
    fn replace_child(&mut self, parent: NodeId, old: NodeId, new: NodeId) {
        if old != new {
            match self.children(parent).take_while(|&child| child != old).last() {
                Some(outer) => self.nodes[outer].links.inner = Some(new),
                None => self.nodes[parent].links.child = Some(new),
            }
        }
    }
}
