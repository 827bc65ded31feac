//! Insert, delete and re-key (the paper's sections 3 to 5): work on one tree, let the policy
//! answer, repair the minima.

use crate::carry::Counter;
use crate::list::{Level, RootList, Side};
use crate::{Compare, Event, Forest, NodeId, Policy};

impl RootList {
    /// Adds `node`, which must be alone and newer than all in the list. O(1).
    ///
    /// ```
    #[doc = include_str!("three_nodes.rs.in")]
    /// assert_eq!(list.least(), Some(b));
    /// ```
    pub fn insert<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        node: NodeId,
        order: &impl Compare<T>,
    ) {
        self.count_in(1);
        if self.levels.is_empty() {
            self.levels.push(Level::default());
        }
        self.put(Side::Newer, 0, Side::Newer, &[node]);
        let side = Side::Newer;
        Counter { list: self, forest, order, side }.notify::<P>(side, Event::Inserted);
        self.repair(forest, 0, order);
    }

    /// Removes `node`, and leaves it alone in the forest. O(r).
    ///
    /// ```
    #[doc = include_str!("three_nodes.rs.in")]
    /// list.remove::<WorstCase, _>(&mut forest, b, &Min);
    /// assert_eq!(list.least(), Some(a));
    /// ```
    pub fn remove<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        node: NodeId,
        order: &impl Compare<T>,
    ) {
        let root = forest.root_of(node);
        let rank = forest.rank(root);
        let (side, at) = self.locate(root, rank);
        let was_top = rank == self.top();
        self.nodes -= 1;
        self.splice(side, rank, at..at + 1, &[]);
        let mut counter = Counter { list: self, forest, order, side };
        let lost = match counter.forest.detach(node, order) {
            None => Some((side, rank)),
            Some(short) if counter.forest.rank(short) < rank => counter.absorb(short, at),
            Some(rest) => {
                counter.list.splice(side, rank, at..at, &[rest]);
                None
            }
        };
        let lost = lost.filter(|&(_, rank)| rank < counter.list.top());
        counter.settle_top::<P>();
        if let Some((side, rank)) = lost {
            counter.notify::<P>(side, Event::Lost { rank });
        }
        counter.touch::<P>((!was_top).then_some(side), rank);
        self.repair(forest, rank, order);
    }

    /// Restores order after the item of `node` grew. O(r).
    ///
    /// ```
    #[doc = include_str!("three_nodes.rs.in")]
    /// forest[b] = 25;
    /// list.raise::<WorstCase, _>(&mut forest, b, &Min);
    /// assert_eq!(list.least(), Some(a));
    /// ```
    pub fn raise<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        node: NodeId,
        order: &impl Compare<T>,
    ) {
        if self.least != Some(node) {
            let (root, winner) = (forest.root_of(node), forest.raise(node, order));
            return self.rekeyed::<P, T>(forest, root, (node == root).then_some(winner), order);
        }
        let is_alone = self.leaders & 1 == 1;
        let successor = if is_alone { node } else { forest.raise(node, order) };
        let (side, rank) = self.replace_least(forest, (node, successor), order);
        self.touch_and_repair::<P, T>(forest, side, rank, order);
    }

    /// Restores order after the item of `node` shrank. O(r).
    ///
    /// ```
    #[doc = include_str!("three_nodes.rs.in")]
    /// forest[c] = 5;
    /// list.lower::<WorstCase, _>(&mut forest, c, &Min);
    /// assert_eq!(list.least(), Some(c));
    /// ```
    pub fn lower<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        node: NodeId,
        order: &impl Compare<T>,
    ) {
        let root = forest.root_of(node);
        let winner = if root == node { node } else { forest.lower(node, order) };
        if winner != node
            || self.least.is_some_and(|it| it != root && forest.precedes(it, node, order))
        {
            return self.rekeyed::<P, T>(forest, root, (winner == node).then_some(node), order);
        }
        let (side, rank) = self.set_least((root, node), forest.rank(node));
        self.touch_and_repair::<P, T>(forest, side, rank, order);
    }

    /// Tells the policy of work in a list whose minima are right, and keeps them so.
    fn touch_and_repair<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        side: Side,
        rank: usize,
        order: &impl Compare<T>,
    ) {
        self.edited = [0; 2]; // As it was. This lets an idle policy compile to nothing.
        let only = (rank < self.top()).then_some(side);
        Counter { list: self, forest, order, side }.touch::<P>(only, rank);
        if self.edited != [0; 2] {
            self.repair(forest, 0, order);
        }
    }

    /// A key changed in the tree that `root` headed. If its least key did, `successor` heads it.
    fn rekeyed<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        root: NodeId,
        successor: Option<NodeId>,
        order: &dyn Compare<T>,
    ) {
        let order = &order;
        let rank = forest.rank(successor.unwrap_or(root));
        let (side, at) = self.locate(root, rank);
        if let Some(successor) = successor {
            // No digit changes.
            let group = &mut self.levels[rank].groups[side as usize];
            group.roots[at] = successor;
            // Mostly the tree was not the least of its group, and still is not.
            if !group.least.is_some_and(|it| it != root && forest.precedes(it, successor, order)) {
                self.edited[side as usize] |= 1 << rank;
                self.repair(forest, rank, order);
            }
        }
        self.touch_and_repair::<P, T>(forest, side, rank, order);
    }
}

impl<T> Counter<'_, T> {
    /// Finds a place for a tree that came back one rank short, and was at index `at` of its group.
    /// Returns the side and rank that have one tree less for it, if any.
    fn absorb(&mut self, short: NodeId, at: usize) -> Option<(Side, usize)> {
        let &mut Self { ref mut list, ref mut forest, ref order, side } = self;
        let below = forest.rank(short);
        let rank = below + 1;
        let in_time_order = |forest: &Forest<T>, other| {
            if forest.age(other) < forest.age(short) { [other, short] } else { [short, other] }
        };
        // Meld it with a neighbour of its old rank,
        if !list.group(side, rank).is_empty() {
            let at = at.saturating_sub(1);
            let [older, newer] = in_time_order(forest, list.group(side, rank)[at]);
            let melded = forest.meld(older, newer, order);
            list.splice(side, rank, at..at + 1, &melded);
            return (melded.len() == 1).then_some((side, rank));
        }
        // or join it with the innermost tree of the rank below,
        let sides = if rank == list.top() { list.sides() } else { &[side] };
        if let Some(&side) = sides.iter().find(|&&side| !list.group(side, below).is_empty()) {
            let innermost = list.take(side, below, side.opposite());
            let joined = forest.join(&in_time_order(forest, innermost), order);
            list.put(side, rank, Side::Newer, &[joined]);
            return Some((side, below));
        }
        // or move it down into that empty rank.
        list.put(side, below, Side::Newer, &[short]);
        Some((side, rank))
    }
}
