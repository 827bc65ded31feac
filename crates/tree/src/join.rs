//! Join: trees that are adjacent in time become one.

use core::cmp::Ordering;
use core::hint::select_unpredictable;

use smallvec::smallvec;

use crate::compare::{Compare, Step, precedes};
use crate::forest::Forest;
use crate::node::{NodeId, Trees};

impl<T> Forest<T> {
    /// Joins two or three trees of one rank, oldest first, into one of the next rank, and returns
    /// its root. O(1): one comparison for two trees, two for three.
    ///
    /// # Panics
    /// Unless `trees` are two or three roots of one rank, oldest first.
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Min};
    /// # let mut forest = Forest::new();
    /// let [a, b, c] = [5, 3, 3].map(|key| forest.insert(key));
    /// assert_eq!(forest.join(&[a, b, c], &Min), b); // The older tree wins a tie.
    /// ```
    pub fn join(&mut self, trees: &[NodeId], order: &impl Compare<T>) -> NodeId {
        assert!(matches!(trees.len(), 2 | 3), "a join takes two or three trees");
        for pair in trees.windows(2) {
            let (older, newer) = (&self.nodes[pair[0]], &self.nodes[pair[1]]);
            assert!(
                older.links.parent.is_none()
                    && newer.links.parent.is_none()
                    && older.links.rank == newer.links.rank
                    && older.age < newer.age,
                "a join takes roots of one rank, oldest first"
            );
        }
        order.observe(Step::Join);
        trees[1..].iter().fold(trees[0], |root, &newer| self.play(root, newer, false, order))
    }

    /// Joins trees of any two ranks into one or two trees of the higher rank, by splitting the
    /// higher tree until a piece matches the lower. O(difference in rank).
    ///
    /// With adjacent ranks this is the paper's join of a rank r-1 with a rank r-2.
    ///
    /// # Panics
    /// Unless `older` and `newer` are roots, in that order of age.
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Min};
    /// # let mut forest = Forest::new();
    /// let [a, b, c] = [2, 3, 1].map(|key| forest.insert(key));
    /// let pair = forest.join(&[a, b], &Min);
    /// assert_eq!(*forest.meld(pair, c, &Min), [c]);
    /// assert!(forest.walk(c).eq([a, b, c]));
    /// ```
    pub fn meld(&mut self, older: NodeId, newer: NodeId, order: &impl Compare<T>) -> Trees {
        let pieces = match self.rank(older).cmp(&self.rank(newer)) {
            Ordering::Equal => return Trees(smallvec![older, newer]),
            Ordering::Greater => {
                let mut pieces = self.split(older, order).0;
                let nearest = pieces.remove(pieces.len() - 1);
                pieces.extend_from_slice(&self.meld(nearest, newer, order));
                pieces
            }
            Ordering::Less => {
                let theirs = self.split(newer, order);
                let mut pieces = self.meld(older, theirs[0], order).0;
                pieces.extend_from_slice(&theirs[1..]);
                pieces
            }
        };
        let size = if pieces.len() == 4 { 2 } else { 3 };
        Trees(pieces.chunks(size).map(|trees| self.join(trees, order)).collect())
    }

    /// Makes one tree of one, two or three of equal rank, oldest first. O(1).
    ///
    /// # Panics
    /// As [`join`](Self::join) does, but for a single tree.
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Min};
    /// # let mut forest = Forest::new();
    /// let [a, b] = [2, 1].map(|key| forest.insert(key));
    /// assert_eq!(forest.unite(&[a], &Min), a);
    /// assert_eq!(forest.unite(&[a, b], &Min), b);
    /// ```
    pub fn unite(&mut self, trees: &[NodeId], order: &impl Compare<T>) -> NodeId {
        match trees {
            &[only] => only,
            _ => self.join(trees, order),
        }
    }

    /// One match of a join: `next` meets `root`, which has the same rank or has already adopted
    /// one tree of that rank. Returns the winner.
    pub(crate) fn play(
        &mut self,
        root: NodeId,
        next: NodeId,
        next_is_older: bool,
        order: &impl Compare<T>,
    ) -> NodeId {
        let next_wins = precedes(&self[next], &self[root], next_is_older, order);
        if self.rank(root) > self.rank(next) && next_wins {
            // The winner of three adopts both others itself, the nearer in time first.
            let (other, other_is_older) = self.disown(root);
            let mut losers = [root, other];
            if other_is_older == next_is_older {
                losers.reverse();
            }
            losers.into_iter().for_each(|loser| self.adopt(next, loser, !next_is_older));
            return next;
        }
        let (winner, loser) = select_unpredictable(next_wins, (next, root), (root, next));
        self.adopt(winner, loser, next_is_older != next_wins);
        winner
    }

    /// Makes `child` the outermost child of `parent`.
    #[inline]
    fn adopt(&mut self, parent: NodeId, child: NodeId, child_is_older: bool) {
        let rank = self.nodes[child].links.rank + 1;
        let links = &mut self.nodes[parent].links;
        links.rank = rank;
        let inner = links.child.replace(child);
        let links = &mut self.nodes[child].links;
        (links.parent, links.inner, links.reverse) = (Some(parent), inner, child_is_older);
    }
}
