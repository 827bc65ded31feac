//! Looking at the structure, for tests and for study.

use crate::queue::index::ByKey;
use crate::{Arrangement, Compare, Handle, Policy, Queue, Violation};

impl<K, V, C, P, A, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The queue's order. O(1).
    ///
    /// ```
    /// use timefinger::{Max, TimeFingerQueue};
    ///
    /// let queue = TimeFingerQueue::<u64, char, _>::with_comparator(Max);
    /// assert_eq!(queue.comparator(), &Max);
    /// ```
    pub fn comparator(&self) -> &C {
        &self.order
    }

    /// The rank of the tree that holds an entry, which bounds the cost of removing it. It is 0
    /// while the entry is in no tree, and `None` for a stale handle. O(that rank).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::new();
    /// let handles: Vec<_> = (0..10_000).map(|key| queue.push(key, ())).collect();
    /// assert!(queue.rank_of(handles[5_000]) > queue.rank_of(handles[9_999]));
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
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// assert_eq!(TimeFingerQueue::from([(20, 'a'), (10, 'b')]).check(), Ok(()));
    /// ```
    ///
    /// # Errors
    /// The first move that the policy was refused, or an invariant found broken.
    pub fn check(&self) -> Result<(), Violation> {
        self.store.check_shape()?;
        Violation::unless(self.index.broken || !self.index.unsorted, "recovery")?;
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
