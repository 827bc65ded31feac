//! Matches between nodes: the lesser item wins, and of equal items the older.
//!
//! Without the `inline` attributes here, pops that go through the trees take up to 30% longer.

use core::hint::select_unpredictable;

use crate::arena::NodeId;
use crate::compare::Compare;
use crate::forest::Forest;
use crate::node::Node;

/// The rule of every match: whether `item` is less than `other`, or equal and the older.
#[inline]
pub(crate) fn wins<T>(item: &T, is_older: bool, other: &T, order: &impl Compare<T>) -> bool {
    // Without a branch: `Less` is -1, and `Equal` 0.
    (order.compare(item, other) as i8) < i8::from(is_older)
}

/// Plumbing: a node that has been looked up once, to play many matches.
///
/// A match is O(1), with one comparison and no branch on its result.
///
/// ```
/// # use timefinger_tree::{Forest, Min};
/// # let mut forest = Forest::new();
/// let [a, b, c] = [2, 1, 1].map(|key| forest.insert(key));
/// let least = forest.player(a).meet_newer(forest.player(b), &Min);
/// let (least, c_won) = forest.player(c).meet(least, &Min);
/// assert_eq!((least.id(), c_won), (b, false));
/// ```
#[derive(Debug)]
pub struct Player<'a, T> {
    id: NodeId,
    node: &'a Node<T>,
}

impl<T> Clone for Player<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Player<'_, T> {}

impl<T> Player<'_, T> {
    /// Which node this is.
    #[must_use]
    pub fn id(self) -> NodeId {
        self.id
    }

    /// The winner, and whether that is `self`.
    #[inline]
    pub fn meet(self, other: Self, order: &impl Compare<T>) -> (Self, bool) {
        let is_older = self.node.age < other.node.age;
        let has_won = wins(&self.node.item, is_older, &other.node.item, order);
        (select_unpredictable(has_won, self, other), has_won)
    }

    /// The winner, given that `newer` is the newer. It reads no ages.
    #[must_use]
    pub fn meet_newer(self, newer: Self, order: &impl Compare<T>) -> Self {
        select_unpredictable(wins(&newer.node.item, false, &self.node.item, order), newer, self)
    }
}

impl<T> Forest<T> {
    /// Plumbing: looks `node` up. O(1). [`Player`] has an example.
    pub fn player(&self, node: NodeId) -> Player<'_, T> {
        Player { id: node, node: &self.nodes[node] }
    }

    /// Whether `a` is less than `b`, or equal and older. One comparison.
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Min};
    /// # let mut forest = Forest::new();
    /// let [old, new] = [7, 7].map(|key| forest.insert(key));
    /// assert!(forest.precedes(old, new, &Min));
    /// assert_eq!(forest.least([Some(new), None, Some(old)], &Min), Some(old));
    /// ```
    pub fn precedes(&self, a: NodeId, b: NodeId, order: &impl Compare<T>) -> bool {
        self.player(a).meet(self.player(b), order).1
    }

    /// The node that [`precedes`](Self::precedes) the others, skipping each `None`.
    /// One comparison for each node but the first.
    #[inline]
    pub fn least(
        &self,
        nodes: impl IntoIterator<Item = impl Into<Option<NodeId>>>,
        order: &impl Compare<T>,
    ) -> Option<NodeId> {
        let players = nodes.into_iter().filter_map(Into::into).map(|node| self.player(node));
        players.reduce(|least, player| player.meet(least, order).0).map(Player::id)
    }
}
