//! Keeping the index true to the store: each change under a guard, and recovery after a panic.

use alloc::boxed::Box;
use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use crate::handle::RunId;
use crate::health::{Guard, Guarded, Health};
use crate::index::{AnyOrder, Index, Rebuild};
use crate::roots::NodeId;
use crate::store::{Place, Store};
use crate::{Arrangement, Compare, Policy, Queue, present};

/// The index, which only sealed runs and fingers need, and so is made on first need.
#[derive(Clone)]
pub(super) struct LazyIndex<A> {
    /// A box of an array can be made from a vector, and so without aborting for lack of memory.
    made: Option<Box<[Index<A>; 1]>>,
    /// Where the last index stopped its clock, so that no moment comes twice.
    clock: u64,
}

impl<A> LazyIndex<A> {
    pub(super) const NONE: Self = Self { made: None, clock: 0 };

    pub(super) fn get(&self) -> Option<&Index<A>> {
        self.made.as_deref().map(|[index]| index)
    }

    pub(super) fn get_mut(&mut self) -> Option<&mut Index<A>> {
        self.made.as_deref_mut().map(|[index]| index)
    }

    /// The index of a queue that has a sealed run or a finger.
    pub(super) fn made(&mut self) -> &mut Index<A> {
        present(self.get_mut())
    }

    pub(super) fn free(&mut self) {
        self.clock = self.made().forest.tick();
        self.made = None;
    }
}

impl<A: Arrangement> LazyIndex<A> {
    pub(super) fn make(&mut self) -> &mut Index<A> {
        if self.made.is_none() {
            self.try_make().unwrap_or_else(|error| panic!("cannot make an index: {error}"));
        }
        self.made()
    }

    #[cold]
    pub(super) fn try_make(&mut self) -> Result<&mut Index<A>, TryReserveError> {
        if self.made.is_none() {
            let mut one = Vec::new();
            one.try_reserve_exact(1)?;
            one.resize_with(1, || Index::new(self.clock));
            self.made = one.try_into().ok();
        }
        Ok(self.made())
    }
}

impl<K, V, C, P, A, const RUN: usize> Guarded for Queue<K, V, C, P, A, RUN> {
    fn health_mut(&mut self) -> &mut Health {
        &mut self.health
    }

    fn forget_keys(&mut self) {
        if let Some(index) = self.index.get_mut() {
            index.streak.note_new_key();
            index.refused = None;
        }
    }
}

impl<K, V, C, P, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Takes the trees apart. It needs a guard.
    pub(super) fn dismantle(&mut self) {
        if let Some(index) = self.index.get_mut() {
            index.dismantle(&mut self.store.table.nodes());
        }
    }

    /// Frees the node of a sealed run, once the trees are dismantled.
    pub(super) fn drop_node(&mut self, id: RunId) {
        self.index.made().forest.take(self.store.table.node(id));
    }

    /// Takes the oldest entry of a run, once the trees are dismantled. It compares nothing, and
    /// leaves the run out of order.
    pub(super) fn take_oldest_of(&mut self, id: RunId) -> Option<(K, V)> {
        if self.store[id].len() > 1 {
            let slot = self.store[id].put_oldest_behind();
            return self.store.take_behind(Place { run: id, slot });
        }
        if !self.store.is_open(id) {
            self.drop_node(id);
        }
        self.store.take_only(id)
    }
}

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Makes the queue whole. Each call that changes a tree, or relies on one, starts with this.
    pub(super) fn recover(&mut self) {
        if !self.health.is_whole() {
            self.rebuild();
        }
    }

    /// Finds the head of each run if that is in doubt, and links the nodes afresh.
    #[cold]
    pub(super) fn rebuild(&mut self) {
        let guard = Guard::trees(self);
        guard.queue.dismantle();
        let Self { store, index, order, health, .. } = guard.queue;
        let mut unsorted = store.oldest_id().filter(|_| !health.runs_are_sorted());
        while let Some(id) = unsorted {
            store[id].reorder(order);
            unsorted = store.id_after(id);
        }
        for node in store.table.nodes() {
            index.made().insert::<Rebuild<P>>(node, RUN, &store.table.heads(order));
        }
        guard.finish_whole();
        self.keep_promise();
    }

    /// Changes the trees or the bracket of a whole queue that has an index.
    #[inline(always)]
    pub(super) fn with_trees<R>(
        &mut self,
        change: impl FnOnce(&mut Index<A>, &mut Store<K, V, RUN>, &C) -> R,
    ) -> R {
        debug_assert!(self.health.is_whole());
        let guard = Guard::trees(self);
        let result = change(guard.queue.index.made(), &mut guard.queue.store, &guard.queue.order);
        guard.finish();
        result
    }

    /// [`with_trees`](Self::with_trees), for a change that is rare enough to be compiled once.
    pub(super) fn with_index<R>(
        &mut self,
        change: impl FnOnce(&mut Index<A>, AnyOrder<'_>) -> R,
    ) -> R {
        self.with_trees(|index, store, order| change(index, &store.table.heads(order)))
    }

    /// Closes the open run, and adds it to the index.
    pub(super) fn seal(&mut self) {
        // Recovery allocates. If that is not allowed, the node is linked with the others later.
        if self.store.promised() == 0 {
            self.recover();
        }
        let node = self.close_run();
        self.link(node);
    }

    /// Closes the open run, and returns its node unless it was empty. It compares nothing.
    pub(super) fn close_run(&mut self) -> Option<NodeId> {
        let index = self.index.make();
        let node = self.store.open_id().map(|id| index.forest.insert(id));
        self.store.seal(node);
        index.arrangement.note_seal(index.forest.tick());
        node
    }

    pub(super) fn link(&mut self, node: Option<NodeId>) {
        if let Some(node) = node.filter(|_| self.health.is_whole()) {
            self.with_index(|index, order| index.insert::<P>(node, RUN, order));
        }
    }

    /// Restores the index after the head of a sealed run grew.
    #[inline(always)]
    pub(super) fn raise(&mut self, id: RunId) {
        self.with_trees(|index, store, order| {
            if !index.keeps_lead(id, store, order) {
                index.follow_head::<P, K, V, RUN>(id, store, order);
            }
        });
    }

    /// Restores the index after the head of a sealed run shrank.
    #[inline(never)]
    pub(super) fn lower(&mut self, id: RunId) {
        self.with_trees(|index, store, order| index.lower::<P, K, V>(id, &store.table, order));
    }
}
