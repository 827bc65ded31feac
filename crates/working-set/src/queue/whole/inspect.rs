//! Looking at the structure, for tests and for study.

use alloc::vec::Vec;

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

    /// The rank of the tree that holds an entry, which bounds the cost of removing it. A *bracket*, the
    /// tournament in which up to `RUN` runs play for one node, counts as one rank more. It is 0 in the
    /// run that takes the pushes, and `None` for a stale handle. O(that rank).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::new();
    /// let handles: Vec<_> = (0..10_000).map(|key| queue.push(key, ())).collect();
    /// assert!(queue.rank_of(handles[5_000]) > queue.rank_of(handles[9_999]));
    /// ```
    pub fn rank_of(&self, handle: Handle) -> Option<usize> {
        self.get(handle)?;
        let is_in_a_tree = self.health.is_whole() && !self.store.is_open(handle.run);
        let Some(index) = self.index.get().filter(|_| is_in_a_tree) else { return Some(0) };
        Some(index.brackets.rank_of(handle.run))
    }
}

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Checks every invariant of every layer. Use it to test a comparator, or a policy at `RUN = 1`,
    /// where every entry is in a tree. O(n).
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
        let (store, order) = (&self.store, &self.order);
        store.check_shape()?;
        if self.health.runs_are_sorted() {
            store.runs().try_for_each(|(_, run)| run.check_order(order))?;
        }
        let runs: Vec<_> = store.table.ids().collect();
        let Some(index) = self.index.get() else {
            return Violation::unless(runs.is_empty(), "run nodes");
        };
        index.check_shape(&runs)?;
        if !self.health.is_whole() {
            return Violation::unless(self.sure_winner().is_none(), "streak");
        }
        index.check_order::<P>(&runs, &store.table.heads(order))?;
        index.check_streak(store, order)
    }
}
