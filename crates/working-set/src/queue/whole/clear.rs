//! Dropping every entry.

use crate::health::Guard;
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
        let (guard, _) = Guard::keys(self);
        guard.queue.dismantle();
        while let Some(id) = guard.queue.store.table.oldest {
            guard.queue.index.made().forget(id);
            guard.queue.store.remove_run(id);
        }
        // One by one, so that the open run keeps its room if a destructor panics.
        while let Some(id) = guard.queue.store.open_id() {
            guard.queue.take_oldest_of(id);
        }
        guard.finish_whole();
        self.keep_promise();
    }
}
