//! Looking at the least entry.

use crate::handle::RunId;
use crate::run::Run;
use crate::{Arrangement, Compare, Handle, Policy, Queue};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The entry that [`pop`](Self::pop) would return. O(1): at most one comparison.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let queue = TimeFingerQueue::from([(20, 'a'), (10, 'b')]);
    /// assert_eq!(queue.peek(), Some((&10, &'b')));
    /// ```
    #[inline(always)]
    pub fn peek(&self) -> Option<(&K, &V)> {
        if !self.health.is_whole() {
            return self.store.get(self.scan_all()?);
        }
        self.least_run().1.head()
    }

    /// The handle of the entry that [`pop`](Self::pop) would return. O(1).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::new();
    /// let handle = queue.push(20, 'a');
    /// queue.push(30, 'b');
    /// assert_eq!(queue.peek_handle(), Some(handle));
    /// ```
    #[inline(always)]
    pub fn peek_handle(&self) -> Option<Handle> {
        if !self.health.is_whole() {
            return self.scan_all().map(|place| self.store.handle(place));
        }
        let (id, run) = self.least_run();
        run.head().map(|_| run.shape.handle(id, run.shape.head_slot()))
    }

    /// The sealed run with the least head in a whole queue, unless the open run's head is less.
    pub(in crate::queue) fn least_sealed(&self) -> Option<(RunId, &Run<K, V>)> {
        let id = self.index.get()?.least?;
        let (run, open) = (&self.store.table[id].run, self.store.open.head());
        let wins = open.is_none_or(|(key, _)| self.order.compare(run.head_key(), key).is_le());
        wins.then_some((id, run))
    }

    /// The run with the least head in a whole queue. It is empty if the queue is.
    pub(in crate::queue) fn least_run(&self) -> (RunId, &Run<K, V>) {
        self.least_sealed().unwrap_or((self.store.table.next_id(), &self.store.open))
    }
}
