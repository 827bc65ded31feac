//! Looking at the structure, for tests and for study.

use super::index::ByKey;
use crate::{Arrangement, Compare, Handle, Policy, Queue, Violation};

impl<K, V, C, P, A, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The order that the queue was made with. O(1).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.comparator(), &timefinger_working_set::Min);
    /// ```
    pub fn comparator(&self) -> &C {
        &self.order
    }

    /// The rank of the tree that holds an entry, which bounds the cost of removing it. It is 0
    /// while the entry is in no tree, and `None` for a stale handle. O(that rank).
    ///
    /// ```
    /// # let mut queue = timefinger_working_set::WorkingSetQueue::new();
    /// let handles: Vec<_> = (0..10_000).map(|key| queue.push(key, ())).collect();
    /// assert!(queue.rank_of(handles[0]) > queue.rank_of(handles[9_999]));
    /// ```
    pub fn rank_of(&self, handle: Handle) -> Option<usize> {
        let node = self.get(handle).map(|_| self.store.node(handle.run))?;
        let forest = &self.store.forest;
        Some(node.filter(|_| !self.index.broken).map_or(0, |it| forest.rank(forest.root_of(it))))
    }
}

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Checks every invariant of every layer. Use it to test a policy or a comparator. O(n).
    ///
    /// After a panic, and until the trees are rebuilt, it checks the entries alone.
    ///
    /// # Errors
    /// The first move that the policy was refused, or an invariant found broken.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.check(), Ok(()));
    /// ```
    pub fn check(&self) -> Result<(), Violation> {
        self.store.check_shape()?;
        if !self.index.unsorted {
            self.store.check_order(&self.order)?;
        }
        if self.index.broken {
            return Ok(());
        }
        let (arrangement, forest) = (&self.index.arrangement, &self.store.forest);
        let order = ByKey(&self.order);
        arrangement.lists().try_for_each(|list| list.check::<P, _>(forest, &order))?;
        let roots = arrangement.lists().flat_map(|list| list.roots());
        let indexed = roots.flat_map(|root| forest.walk(root));
        Violation::unless(indexed.eq(self.store.nodes()), "every run indexed")?;
        arrangement.check(forest, &order)?;
        self.check_lead()
    }
}
