//! The checker for the invariants listed in `node.rs`.

use crate::arena::NodeId;
use crate::compare::Compare;
use crate::forest::Forest;

/// A broken rule: an invariant that a `check` method found false, or a request that was refused.
///
/// ```
/// use timefinger::Violation;
///
/// let broken = Violation::unless(1 + 1 == 3, "arithmetic").unwrap_err();
/// assert_eq!(broken.rule(), "arithmetic");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("broken rule: {0}")]
pub struct Violation(&'static str);

impl Violation {
    /// Requires that `rule` holds. O(1).
    ///
    /// # Errors
    /// If it does not.
    pub fn unless(holds: bool, rule: &'static str) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(Self(rule)) }
    }

    /// The name of the rule. O(1).
    #[must_use]
    pub fn rule(self) -> &'static str {
        self.0
    }
}

impl<T> Forest<T> {
    /// Checks the ranks, heap order and time order of one tree. O(its size).
    ///
    /// ```
    /// # use timefinger_tree::{Forest, Max, Min};
    /// # let mut forest = Forest::new();
    /// let nodes = [1, 2].map(|key| forest.insert(key));
    /// let root = forest.join(&nodes, &Min);
    /// assert_eq!(forest.check(root, &Min), Ok(()));
    /// assert_eq!(forest.check(root, &Max).unwrap_err().rule(), "heap order");
    /// ```
    ///
    /// # Errors
    /// The first invariant found broken.
    pub fn check(&self, root: NodeId, order: &impl Compare<T>) -> Result<(), Violation> {
        let links = self.nodes.get(root).map(|node| node.links);
        let is_root = links.is_some_and(|links| links.parent.or(links.inner).is_none());
        Violation::unless(is_root, "links")?;
        self.check_ranks(root)?;
        Violation::unless(self.walk(root).map(|node| self.age(node)).is_sorted(), "time order")?;
        let leads = |node| self.children(node).all(|child| self.precedes(node, child, order));
        Violation::unless(self.walk(root).all(leads), "heap order")
    }

    fn check_ranks(&self, node: NodeId) -> Result<(), Violation> {
        // The rank of the child before, and whether that rank has had its two children.
        let (mut rank, mut full) = (self.rank(node), true);
        let mut next = self.nodes[node].links.child;
        while let Some(child) = next {
            let parent = self.nodes.get(child).and_then(|it| it.links.parent);
            Violation::unless(parent == Some(node), "links")?;
            let repeats = self.rank(child) == rank;
            Violation::unless(if repeats { !full } else { self.rank(child) + 1 == rank }, "ranks")?;
            (rank, full) = (self.rank(child), repeats);
            self.check_ranks(child)?;
            next = self.nodes[child].links.inner;
        }
        Violation::unless(rank == 0, "ranks")
    }
}
