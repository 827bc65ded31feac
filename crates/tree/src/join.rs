//! Join: trees that are adjacent in time become one.

use core::hint::select_unpredictable;

use crate::arena::NodeId;
use crate::compare::{Compare, Step};
use crate::forest::Forest;
use crate::node::Trees;
use crate::player::wins;

impl<T> Forest<T> {
    /// Joins two or three trees of one rank, oldest first, into one of the next rank, and returns
    /// its root. O(1): one comparison for two trees, two for three.
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Min};
    /// # let mut forest = Forest::new();
    /// let [a, b, c] = [5, 3, 3].map(|key| forest.insert(key));
    /// assert_eq!(forest.join(&[a, b, c], &Min), b); // The older tree wins a tie.
    /// ```
    ///
    /// # Panics
    /// Unless `trees` are two or three roots of one rank, oldest first.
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
        trees[1..].iter().fold(trees[0], |root, &newer| self.play(root, newer, order))
    }

    /// Joins trees of any two ranks into one or two trees of the higher rank, by splitting the
    /// higher tree until a piece matches the lower. O(difference in rank).
    ///
    /// With adjacent ranks this is the paper's join of a rank r-1 with a rank r-2.
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Min};
    /// # let mut forest = Forest::new();
    /// let [a, b, c] = [2, 3, 1].map(|key| forest.insert(key));
    /// let pair = forest.join(&[a, b], &Min);
    /// assert_eq!(*forest.meld(pair, c, &Min), [c]);
    /// assert!(forest.walk(c).eq([a, b, c]));
    /// ```
    ///
    /// # Panics
    /// Unless `older` and `newer` are roots, in that order of age.
    pub fn meld(&mut self, older: NodeId, newer: NodeId, order: &impl Compare<T>) -> Trees {
        if self.rank(older) == self.rank(newer) {
            return Trees::new(&[older, newer]);
        }
        let splits_older = self.rank(older) > self.rank(newer);
        let mut pieces = self.split(if splits_older { older } else { newer }, order);
        // The piece that is nearest in time to the lower tree melds with it.
        let at = if splits_older { pieces.len() - 1 } else { 0 };
        let (older, newer) = if splits_older { (pieces[at], newer) } else { (older, pieces[at]) };
        pieces.splice(at..at + 1, &self.meld(older, newer, order));
        match *pieces {
            [a, b, c, d] => Trees::new(&[self.join(&[a, b], order), self.join(&[c, d], order)]),
            _ => Trees::new(&[self.join(&pieces, order)]),
        }
    }

    /// Makes one tree of one, two or three of equal rank, oldest first. O(1).
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Min};
    /// # let mut forest = Forest::new();
    /// let [a, b] = [2, 1].map(|key| forest.insert(key));
    /// assert_eq!(forest.unite(&[a], &Min), a);
    /// assert_eq!(forest.unite(&[a, b], &Min), b);
    /// ```
    ///
    /// # Panics
    /// As [`join`](Self::join) does, but for a single tree.
    pub fn unite(&mut self, trees: &[NodeId], order: &impl Compare<T>) -> NodeId {
        match trees {
            &[only] => only,
            _ => self.join(trees, order),
        }
    }

    /// One match of a join: `newer` meets `root`, which has the same rank or has already adopted
    /// one tree of that rank. Returns the winner.
    fn play(&mut self, root: NodeId, newer: NodeId, order: &impl Compare<T>) -> NodeId {
        let upset = wins(&self[newer], false, &self[root], order);
        if self.rank(root) > self.rank(newer) && upset {
            self.adopt_pair(newer, root, upset);
            return newer;
        }
        let (winner, loser) = select_unpredictable(upset, (newer, root), (root, newer));
        self.adopt(winner, loser, upset);
        winner
    }

    /// The winner of three adopts both others itself, the nearer in time first. They are `pair`
    /// and its outermost child.
    pub(crate) fn adopt_pair(&mut self, winner: NodeId, pair: NodeId, pair_is_older: bool) {
        let (other, other_is_older) = self.disown(pair);
        let losers = if other_is_older == pair_is_older { [pair, other] } else { [other, pair] };
        for loser in losers {
            self.adopt(winner, loser, pair_is_older);
        }
    }

    /// Makes `child` the outermost child of `parent`.
    pub(crate) fn adopt(&mut self, parent: NodeId, child: NodeId, child_is_older: bool) {
        let rank = self.nodes[child].links.rank + 1;
        let links = &mut self.nodes[parent].links;
        links.rank = rank;
        let inner = links.child.replace(child);
        let links = &mut self.nodes[child].links;
        (links.parent, links.inner, links.reverse) = (Some(parent), inner, child_is_older);
    }
}
