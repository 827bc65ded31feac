//! Taking the trees apart and building them afresh: after a panic, for a new order, or to shrink.

use core::marker::PhantomData;

use super::{AnyOrder, Index};
use crate::handle::RunId;
use crate::roots::RootList;
use crate::{Amortized, Arrangement, Digits, Event, Policy, Violation};

/// More than one rank of a root list takes.
const LIST_BYTES: usize = 256;
/// A node takes at least this.
const NODE_BYTES: usize = 40;

/// Builds a list of 1s and 2s that suits `P`, without calling `P`, which may be what panicked.
struct Rebuild<P>(PhantomData<P>);

impl<P: Policy> Policy for Rebuild<P> {
    const RESERVE: usize = if P::RESERVE == 0 { 0 } else { 1 };

    fn respond(event: Event, side: &mut impl Digits) -> Result<(), Violation> {
        Amortized::respond(event, side)
    }
}

impl<A: Arrangement, const RUN: usize> Index<A, RUN> {
    /// Unlinks the nodes of `runs`, which are all the sealed ones. Runs can then leave without
    /// comparisons.
    pub(crate) fn dismantle(&mut self, runs: &mut dyn Iterator<Item = RunId>) {
        self.arrangement.clear();
        for id in runs {
            self.brackets.forest.unlink(self.brackets.tree_node(id));
        }
        (self.least, self.least_in_trees) = (None, None);
        self.streak.end();
    }

    /// Plays all matches of a dismantled index. `runs` come oldest first.
    pub(crate) fn rebuild<P: Policy>(
        &mut self,
        runs: &mut dyn Iterator<Item = RunId>,
        order: AnyOrder<'_>,
    ) {
        let mut previous = None;
        for id in runs {
            let node = self.brackets.tree_node(id);
            if previous.replace(node) == Some(node) {
                continue;
            }
            let winner = self.brackets.pack(id).and_then(|bracket| {
                bracket.play_all(order);
                bracket.winner()
            });
            if let Some(node) = node {
                self.brackets.forest[node] = winner.unwrap_or(id);
                self.update(node, order, RootList::insert::<Rebuild<P>, _>);
            }
        }
        self.play_final(order);
    }

    /// Whether a smaller arena is sure to win more than the root lists may take when the nodes are
    /// linked afresh.
    pub(crate) fn is_forest_worth_repacking(&self) -> bool {
        let (forest, lists) = (&self.brackets.forest, self.arrangement.lists().count());
        let risk = LIST_BYTES * (lists + 1) * ((forest.len() + 1).ilog2() as usize + 1);
        forest.is_empty() || (forest.capacity() - forest.len()) * NODE_BYTES > risk
    }

    /// Moves the nodes to such an arena, and leaves them unlinked.
    pub(crate) fn repack_forest(&mut self) {
        let marked = self.cut.as_mut().and_then(|cut| cut.marked.as_mut());
        self.brackets.repack_forest(marked);
    }
}
