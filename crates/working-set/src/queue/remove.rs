//! Taking entries out.

use alloc::vec::Vec;

use crate::iter::RunIter;
use crate::roots::NodeId;
use crate::store::Place;
use crate::{Arrangement, Compare, Handle, Policy, Queue};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Removes the entry with the least key; of equal keys, the oldest. Costs [D](Queue).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.pop(), Some((10, 'b')));
    /// ```
    #[inline]
    pub fn pop(&mut self) -> Option<(K, V)> {
        self.pop_if(|_, _| true)
    }

    /// Pops the least entry if `wanted` accepts it. Costs [D](Queue), or O(1) if it stays.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// let now = 15;
    /// assert_eq!(queue.pop_if(|&due, _| due <= now), Some((10, 'b')));
    /// assert_eq!(queue.pop_if(|&due, _| due <= now), None);
    /// ```
    #[inline]
    pub fn pop_if(&mut self, wanted: impl FnOnce(&K, &V) -> bool) -> Option<(K, V)> {
        let place = match self.index.arrangement.least() {
            Some(node) if self.index.lead.ahead_of_open => Place::Head(node),
            _ => {
                self.mend();
                self.least_with_open(self.index.arrangement.least())?
            }
        };
        if let Place::Head(node) = place {
            let (key, value) = &self.store.forest[node].entry;
            return if wanted(key, value) { Some(self.take_head(node, true)) } else { None };
        }
        let (key, value) = self.store.get(place);
        if wanted(key, value) { self.store.take_open_least() } else { None }
    }

    /// Removes the entry of `handle`, unless that is stale. Costs [D](Queue).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.remove(a), Some((20, 'a')));
    /// assert_eq!(queue.remove(a), None);
    /// ```
    #[inline]
    pub fn remove(&mut self, handle: Handle) -> Option<(K, V)> {
        self.store.find(handle).map(|place| self.take(place))
    }

    /// Removes the entry that has been in the queue longest. Costs [D](Queue): O(log n) on a
    /// `WorkingSetQueue`, and otherwise O(1), plus O(log c) for c fingers.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.pop_oldest(), Some((20, 'a')));
    /// ```
    pub fn pop_oldest(&mut self) -> Option<(K, V)> {
        self.store.seek_oldest().map(|place| self.take(place))
    }

    /// Removes the entry that was pushed last, of those that remain. O(1), plus O(log c) for c
    /// fingers.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.pop_newest(), Some((30, 'c')));
    /// ```
    pub fn pop_newest(&mut self) -> Option<(K, V)> {
        self.remove(self.iter().next_back()?.0)
    }

    /// Offers each entry to `keep`, oldest first, and drops those it rejects. The others keep
    /// their handles. O(n), plus [D](Queue) for each entry dropped.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// queue.retain(|&key, _| key > 15);
    /// assert_eq!(queue.peek_handle(), Some(a));
    /// ```
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        let mut handles = Vec::new();
        let mut next = self.store.table.oldest;
        loop {
            // `None` stands for the open run, which comes last.
            let run = next;
            next = run.and_then(|id| self.store.table[id].newer);
            handles.extend(RunIter::new(&self.store, run).map(|(handle, _)| handle));
            for handle in handles.drain(..) {
                if self.get_mut(handle).is_some_and(|(key, value)| !keep(key, value)) {
                    self.remove(handle);
                }
            }
            if run.is_none() {
                return;
            }
        }
    }

    #[inline]
    pub(super) fn take(&mut self, place: Place) -> (K, V) {
        match place {
            Place::Open(slot) => self.store.take_open(slot),
            Place::Behind(run, slot) => self.store.take_behind(run, slot),
            Place::Head(node) => self.take_any_head(node),
        }
    }

    #[inline(never)]
    fn take_any_head(&mut self, node: NodeId) -> (K, V) {
        self.mend();
        self.take_head(node, self.index.arrangement.least() == Some(node))
    }

    /// Needs a whole index.
    #[inline(always)]
    fn take_head(&mut self, node: NodeId, is_least: bool) -> (K, V) {
        let Some((entry, behind)) = self.store.advance(node) else { return self.take_last(node) };
        if behind < self.index.lead.contested || !is_least {
            self.replay(node);
        }
        entry
    }

    /// Deletes a node whose head is all that is left of its run.
    #[inline(never)]
    fn take_last(&mut self, node: NodeId) -> (K, V) {
        self.update(node, |list, forest, node, order| list.remove::<P, _>(forest, node, order));
        self.store.remove_run(node).0
    }
}

impl<K, V, C, P, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Drops every entry and ends its handle. Fingers stay. O(n), plus the fingers and the most
    /// runs there have been since [`shrink_to_fit`](Self::shrink_to_fit).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// queue.clear();
    /// assert!(queue.is_empty() && !queue.contains(a));
    /// ```
    pub fn clear(&mut self) {
        self.dismantle();
        while let Some(node) = self.store.table.oldest.and_then(|id| self.store.table[id].node) {
            let (_head, rest) = self.store.remove_run(node);
            self.store.recycle(rest);
        }
        self.index.broken = false;
        self.store.restart_open();
    }
}
