//! Dropping every entry.

use crate::{Arrangement, Queue};

impl<K, V, C, P, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Drops every entry and ends its handle. Fingers stay. O(n), plus the fingers.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::new();
    /// let handle = queue.push(20, 'a');
    /// queue.clear();
    /// assert!(queue.is_empty() && !queue.contains(handle));
    /// ```
    pub fn clear(&mut self) {
        self.dismantle();
        while let Some(node) = self.store.table.oldest.and_then(|id| self.store.node(id)) {
            let (run, _head) = self.store.remove_run(node);
            self.store.recycle(run);
        }
        self.index.set_whole();
        self.keep_lists_reserved();
        self.store.clear_open();
    }
}
