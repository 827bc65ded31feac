//! Looking at the least entry.

use crate::roots::NodeId;
use crate::{Arrangement, Compare, Handle, Policy, Queue};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const N: usize> Queue<K, V, C, P, A, N> {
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
        if self.index.broken {
            return self.scan_all().map(|(_, key, value)| (key, value));
        }
        match self.leading_node() {
            Some(node) => Some(self.store.head_of(node)),
            None => self.store.open_head.as_ref().map(|(key, value)| (key, value)),
        }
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
        if self.index.broken {
            return self.scan_all().map(|(handle, ..)| handle);
        }
        let (id, run) = match self.leading_node().map(|node| self.store.forest[node].run) {
            Some(id) => (id, &self.store.table[id].run),
            None => (self.store.open_id()?, &self.store.open),
        };
        Some(run.labels(id).handle(run.head_slot()))
    }

    /// The least node of a whole index, unless the open run's head is less.
    #[inline(always)]
    pub(in crate::queue) fn leading_node(&self) -> Option<NodeId> {
        let node = self.index.arrangement.least()?;
        let head = &self.store.forest[node].key;
        let open = self.store.open_head.as_ref();
        open.is_none_or(|(key, _)| self.order.compare(head, key).is_le()).then_some(node)
    }
}
