//! Taking the least entry, and any other head.

use crate::roots::NodeId;
use crate::{Arrangement, Compare, Policy, Queue};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const N: usize> Queue<K, V, C, P, A, N> {
    /// Removes the entry with the least key; of equal keys, the oldest.
    ///
    /// The time is logarithmic in its [distance from a time finger](Queue#costs).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(20, 'a'), (10, 'b'), (10, 'c')]);
    /// assert_eq!(queue.pop(), Some((10, 'b')));
    /// assert_eq!(queue.pop(), Some((10, 'c')));
    /// ```
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(K, V)> {
        match self.index.lead.outright {
            Some(node) => self.pop_outright(node, |_, _| true),
            None => self.pop_contested(),
        }
    }

    #[inline(never)]
    fn pop_contested(&mut self) -> Option<(K, V)> {
        self.mend();
        match self.leading_node() {
            Some(node) => Some(self.take_head(node, true)),
            None => self.store.take_open_head(&self.order),
        }
    }

    /// Pops the least entry if `wanted` accepts it. O(1) if it stays, and else as [`pop`](Self::pop).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut timers = TimeFingerQueue::from([(20, "retry"), (10, "ping")]);
    /// let now = 15;
    /// assert_eq!(timers.pop_if(|&due, _| due <= now), Some((10, "ping")));
    /// assert_eq!(timers.pop_if(|&due, _| due <= now), None);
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
    pub(in crate::queue) fn pop_outright(
        &mut self,
        node: NodeId,
        wanted: impl FnOnce(&K, &V) -> bool,
    ) -> Option<(K, V)> {
        let (key, value) = self.store.head_of(node);
        if !wanted(key, value) {
            return None;
        }
        self.store.advance_plainly(node).or_else(|| self.take_any_head(node))
    }

    /// Needs a whole index. The result is an `Option` so that a caller can pass it on as it is.
    #[inline(never)]
    pub(in crate::queue) fn take_any_head(&mut self, node: NodeId) -> Option<(K, V)> {
        Some(self.take_head(node, false))
    }

    #[inline(never)]
    fn take_least_head(&mut self, node: NodeId) -> Option<(K, V)> {
        Some(self.take_head(node, true))
    }

    #[inline(never)]
    pub(in crate::queue) fn take_open_head(&mut self) -> Option<(K, V)> {
        self.store.take_open_head(&self.order)
    }

    /// Takes the least entry if it is `wanted`. It is the head of `node`, or else of the open run.
    #[inline(always)]
    pub(in crate::queue) fn pop_from(
        &mut self,
        node: Option<NodeId>,
        wanted: impl FnOnce(&K, &V) -> bool,
    ) -> Option<(K, V)> {
        if let Some(node) = node {
            let (key, value) = self.store.head_of(node);
            return if wanted(key, value) { self.take_least_head(node) } else { None };
        }
        let (key, value) = self.store.open_head.as_ref()?;
        if wanted(key, value) { self.take_open_head() } else { None }
    }

    /// Needs a whole index.
    #[inline(always)]
    fn take_head(&mut self, node: NodeId, is_least: bool) -> (K, V) {
        let Some(entry) = self.store.advance(node, &self.order) else {
            return self.take_last(node);
        };
        if is_least {
            self.raise_least(node);
        } else {
            self.raise_any(node);
        }
        entry
    }

    /// Deletes a node whose head is all that is left of its run.
    #[inline(never)]
    fn take_last(&mut self, node: NodeId) -> (K, V) {
        self.update(node, |list, forest, node, order| list.remove::<P, _>(forest, node, order));
        self.store.remove_run(node).1
    }
}
