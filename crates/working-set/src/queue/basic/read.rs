//! Looking at entries.

use crate::roots::NodeId;
use crate::store::Place;
use crate::{Arrangement, Compare, Handle, Policy, Queue};

impl<K, V, C, P, A, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The number of entries. O(1).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.len(), 3);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.store.len
    }

    /// Whether there are no entries. O(1).
    ///
    /// ```
    /// assert!(timefinger_working_set::WorkingSetQueue::<u8>::new().is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the entry of `handle` is in this queue. O(1).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// queue.pop();
    /// assert!(queue.contains(a) && !queue.contains(b));
    /// ```
    #[inline]
    pub fn contains(&self, handle: Handle) -> bool {
        self.get(handle).is_some()
    }

    /// The entry of `handle`, unless that is stale. O(1).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.get(c), Some((&30, &'c')));
    /// ```
    #[inline]
    pub fn get(&self, handle: Handle) -> Option<(&K, &V)> {
        self.store.get(self.store.place(handle)?)
    }

    /// The entry of `handle` with its value to change, unless the handle is stale. O(1).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// *queue.get_mut(b).unwrap().1 = 'B';
    /// assert_eq!(queue.pop(), Some((10, 'B')));
    /// ```
    #[inline]
    pub fn get_mut(&mut self, handle: Handle) -> Option<(&K, &mut V)> {
        self.store.get_mut(self.store.place(handle)?).map(|(key, value)| (&*key, value))
    }

    /// The entry that has been in the queue longest. O(1).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.peek_oldest(), Some((&20, &'a')));
    /// ```
    pub fn peek_oldest(&self) -> Option<(&K, &V)> {
        let run = self.store.oldest_id()?;
        self.store.get(Place { run, slot: self.store.run(run)?.oldest_slot() })
    }

    /// The entry that was pushed last, of those that remain. O(1).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.peek_newest(), Some((&30, &'c')));
    /// ```
    pub fn peek_newest(&self) -> Option<(&K, &V)> {
        let run = self.store.newest_id()?;
        self.store.get(Place { run, slot: self.store.run(run)?.newest_slot() })
    }
}

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The entry that [`pop`](Self::pop) would return. O(1): at most one comparison.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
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
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.peek_handle(), Some(b));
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
    pub(super) fn leading_node(&self) -> Option<NodeId> {
        let node = self.index.arrangement.least()?;
        let head = &self.store.forest[node].key;
        let open = self.store.open_head.as_ref();
        open.is_none_or(|(key, _)| self.order.compare(head, key).is_le()).then_some(node)
    }
}
