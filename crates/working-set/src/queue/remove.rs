//! Taking entries out.

use crate::handle::RunId;
use crate::roots::NodeId;
use crate::run::Run;
use crate::store::Place;
use crate::{Arrangement, Compare, Handle, Policy, Queue};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Removes the entry with the least key; of equal keys, the oldest. Costs [D](Queue).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.pop(), Some((10, 'b')));
    /// ```
    #[inline(always)]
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
    #[inline(always)]
    pub fn pop_if(&mut self, wanted: impl FnOnce(&K, &V) -> bool) -> Option<(K, V)> {
        if let Some(node) = self.index.lead.outright {
            return self.pop_outright(node, wanted);
        }
        self.mend();
        self.pop_from(self.leading_node(), wanted)
    }

    /// Takes the head of the node that leads outright, if it is `wanted`.
    #[inline(always)]
    pub(super) fn pop_outright(
        &mut self,
        node: NodeId,
        wanted: impl FnOnce(&K, &V) -> bool,
    ) -> Option<(K, V)> {
        let (key, value) = self.store.head_of(node);
        if !wanted(key, value) {
            return None;
        }
        self.store.advance_plainly(node).or_else(|| Some(self.take_any_head(node)))
    }

    #[inline(never)]
    fn take_any_head(&mut self, node: NodeId) -> (K, V) {
        self.take_head(node, Self::raise_any)
    }

    /// Takes the least entry if it is `wanted`. It is the head of `node`, or else of the open run.
    #[inline(always)]
    pub(super) fn pop_from(
        &mut self,
        node: Option<NodeId>,
        wanted: impl FnOnce(&K, &V) -> bool,
    ) -> Option<(K, V)> {
        if let Some(node) = node {
            let (key, value) = self.store.head_of(node);
            return if wanted(key, value) {
                Some(self.take_head(node, Self::raise_least))
            } else {
                None
            };
        }
        let (key, value) = self.store.open_head.as_ref()?;
        if wanted(key, value) { self.store.take_open_head(&self.order) } else { None }
    }

    /// Removes the entry of `handle`, unless that is stale. Costs [D](Queue).
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.remove(a), Some((20, 'a')));
    /// assert_eq!(queue.remove(a), None);
    /// ```
    #[inline(always)]
    pub fn remove(&mut self, handle: Handle) -> Option<(K, V)> {
        self.take_from(handle.run, |run| run.slot_of(handle.stamp))
    }

    /// Removes the entry that has been in the queue longest. Costs [D](Queue): O(log n) on a
    /// `WorkingSetQueue`, and otherwise O(1), plus O(log c) for c fingers.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.pop_oldest(), Some((20, 'a')));
    /// ```
    #[inline]
    pub fn pop_oldest(&mut self) -> Option<(K, V)> {
        self.take_from(self.store.oldest_id()?, |run| Some(run.seek_oldest()))
    }

    /// Removes the entry that was pushed last, of those that remain. O(1), plus O(log c) for c
    /// fingers.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.pop_newest(), Some((30, 'c')));
    /// ```
    #[inline]
    pub fn pop_newest(&mut self) -> Option<(K, V)> {
        self.take_from(self.store.newest_id()?, |run| Some(run.seek_newest()))
    }

    /// Takes the entry at `place`, if there is one.
    pub(super) fn take(&mut self, place: Place) -> Option<(K, V)> {
        self.take_from(place.run, |_| Some(place.slot))
    }

    /// Takes the entry in the slot that `find` names in a run, if there is one.
    #[inline(always)]
    fn take_from(
        &mut self,
        run: RunId,
        find: impl FnOnce(&mut Run<K, V>) -> Option<usize>,
    ) -> Option<(K, V)> {
        match self.store.take_behind(run, find)? {
            Ok(entry) => Some(entry),
            Err(slot) => self.take_if_head(run, slot),
        }
    }

    #[inline(never)]
    fn take_if_head(&mut self, run: RunId, slot: usize) -> Option<(K, V)> {
        if self.store.run(run)?.head_slot() != slot {
            return None;
        }
        if self.index.broken {
            return self.mend_and_take(Place { run, slot });
        }
        match self.store.node(run) {
            Some(node) => Some(self.take_any_head(node)),
            None if run == self.store.table.next_id() => self.store.take_open_head(&self.order),
            None => None,
        }
    }

    /// Mending moves no entry to another slot, but may choose another head.
    #[cold]
    fn mend_and_take(&mut self, place: Place) -> Option<(K, V)> {
        self.store.get(place)?;
        self.rebuild();
        self.take(place)
    }

    /// Needs a whole index.
    #[inline(always)]
    fn take_head(&mut self, node: NodeId, raise: impl FnOnce(&mut Self, NodeId)) -> (K, V) {
        let Some(entry) = self.store.advance(node, &self.order) else {
            return self.take_last(node);
        };
        raise(self, node);
        entry
    }

    /// Deletes a node whose head is all that is left of its run.
    #[inline(never)]
    fn take_last(&mut self, node: NodeId) -> (K, V) {
        self.update(node, |list, forest, node, order| list.remove::<P, _>(forest, node, order));
        self.store.remove_run(node).1
    }
}

impl<K, V, C, P, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Drops every entry and ends its handle. Fingers stay. O(n), plus the fingers.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// queue.clear();
    /// assert!(queue.is_empty() && !queue.contains(a));
    /// ```
    pub fn clear(&mut self) {
        self.dismantle();
        while let Some(node) = self.store.table.oldest.and_then(|id| self.store.node(id)) {
            let (run, _head) = self.store.remove_run(node);
            self.store.recycle(run);
        }
        self.index.set_whole();
        self.store.clear_open();
    }
}
