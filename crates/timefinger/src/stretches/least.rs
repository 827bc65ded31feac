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
    let subtrees = subtrees.inspect(|_| order.observe(Step::Visit));
    subtrees.fold(None, |least, subtree| either(forest, least, subtree, order))
}

/// The lesser of two nodes of any ages, if there are two. The calls that come here are rare, and
/// have many matches, so this is compiled once. [`Forest::least`] gives the same, in more code.
#[inline(never)]
pub(super) fn either<T>(
    forest: &Forest<T>,
    a: Option<NodeId>,
    b: Option<NodeId>,
    order: &impl Compare<T>,
) -> Option<NodeId> {
    let (Some(a), Some(b)) = (a, b) else { return a.or(b) };
    Some(if forest.precedes(a, b, order) { a } else { b })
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
            At::Open => either(forest, minima.root(), self.waiting.least, order),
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
        either(forest, either(forest, closed, self.waiting.least, order), self.open.least(), order)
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
