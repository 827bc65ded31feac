//! The least node of several stretches.

use timefinger_queueish::roots::{Forest, NodeId};

use super::stretch::lesser;
use super::{At, Stretches};
use crate::{Arrangement, Compare, Step};

/// The least of some subtrees of the tournament.
fn least_of<T>(
    subtrees: impl Iterator<Item = Option<NodeId>>,
    forest: &Forest<T>,
    order: &impl Compare<T>,
) -> Option<NodeId> {
    forest.least(subtrees.inspect(|_| order.observe(Step::Visit)), order)
}

impl Stretches {
    /// The least node that is older than the stretch `at`.
    pub(super) fn least_older<T>(
        &self,
        at: At,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) -> Option<NodeId> {
        let minima = &self.closed.minima;
        match at {
            At::Closed(place) => least_of(minima.before(place), forest, order),
            At::Waiting => minima.root(),
            At::Open => forest.least([minima.root(), self.waiting.least], order),
        }
    }

    /// The least node that is newer than the stretch `at`.
    pub(super) fn least_newer<T>(
        &self,
        at: At,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) -> Option<NodeId> {
        let closed = match at {
            At::Closed(place) => least_of(self.closed.minima.after(place), forest, order),
            At::Waiting => return self.open.least(),
            At::Open => return None,
        };
        forest.least([closed, self.waiting.least, self.open.least()], order)
    }

    #[inline]
    pub(super) fn find_least<T>(
        &self,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) -> Option<NodeId> {
        let ended = lesser(forest, self.closed.minima.root(), self.waiting.least, order);
        lesser(forest, ended, self.open.least(), order)
    }
}
