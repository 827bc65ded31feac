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
        self.store.len()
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
        self.store.find(handle).is_some()
    }

    /// The entry of `handle`, unless that is stale. O(1).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.get(c), Some((&30, &'c')));
    /// ```
    #[inline]
    pub fn get(&self, handle: Handle) -> Option<(&K, &V)> {
        self.store.find(handle).map(|place| self.store.get(place))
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
        self.store.find(handle).map(|place| self.store.get_mut(place))
    }

    /// The entry that has been in the queue longest. O(1).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.peek_oldest(), Some((&20, &'a')));
    /// ```
    pub fn peek_oldest(&self) -> Option<(&K, &V)> {
        self.iter().next().map(|(_, key, value)| (key, value))
    }

    /// The entry that was pushed last, of those that remain. O(1).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.peek_newest(), Some((&30, &'c')));
    /// ```
    pub fn peek_newest(&self) -> Option<(&K, &V)> {
        self.iter().next_back().map(|(_, key, value)| (key, value))
    }
}

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The entry that [`pop`](Self::pop) would return. O(1): at most one comparison.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.peek(), Some((&10, &'b')));
    /// ```
    #[inline]
    pub fn peek(&self) -> Option<(&K, &V)> {
        self.least_with_open(self.least_node()).map(|place| self.store.get(place))
    }

    /// The handle of the entry that [`pop`](Self::pop) would return. O(1).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.peek_handle(), Some(b));
    /// ```
    #[inline]
    pub fn peek_handle(&self) -> Option<Handle> {
        self.least_with_open(self.least_node()).map(|place| self.store.handle(place))
    }

    /// The lesser of the head of `node` and the open run's least, which is newer and loses a tie.
    #[inline]
    pub(super) fn least_with_open(&self, node: Option<NodeId>) -> Option<Place> {
        let open = &self.store.open.entries;
        let Some(node) = node else { return open.least().map(|(_, slot)| Place::Open(slot)) };
        let head = &self.store.forest[node].entry.0;
        let rival = open.least().filter(|(key, _)| self.order.compare(head, key).is_gt());
        Some(rival.map_or(Place::Head(node), |(_, slot)| Place::Open(slot)))
    }
}
