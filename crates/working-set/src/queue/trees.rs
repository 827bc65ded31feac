//! Keeping the index true to the store: each change under a guard, and recovery after a panic.

use alloc::boxed::Box;
use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::handle::RunId;
use crate::health::{Guard, Guarded, Health};
use crate::index::{AnyOrder, Index};
use crate::store::{Place, Store};
use crate::{Arrangement, Compare, Policy, Queue};

/// The index, which only sealed runs and fingers need, and so is made on first need.
#[derive(Clone)]
pub(super) struct LazyIndex<A, const RUN: usize> {
    /// A box of an array can be made from a vector, and so without aborting for lack of memory.
    made: Option<Box<[Index<A, RUN>; 1]>>,
    /// Where the last index stopped its clock, so that no moment comes twice.
    clock: u64,
}

impl<A, const RUN: usize> LazyIndex<A, RUN> {
    pub(super) const NONE: Self = Self { made: None, clock: 0 };

    pub(super) fn get(&self) -> Option<&Index<A, RUN>> {
        self.made.as_deref().map(|[index]| index)
    }

    pub(super) fn get_mut(&mut self) -> Option<&mut Index<A, RUN>> {
        self.made.as_deref_mut().map(|[index]| index)
    }

    /// The index of a queue that has a sealed run or a finger.
    pub(super) fn made(&mut self) -> &mut Index<A, RUN> {
        self.get_mut().expect("the index was made")
    }

    pub(super) fn free(&mut self) {
        self.clock = self.made().brackets.forest.tick();
        self.made = None;
    }
}

impl<A: Arrangement, const RUN: usize> LazyIndex<A, RUN> {
    pub(super) fn make(&mut self) -> &mut Index<A, RUN> {
        if self.made.is_none() {
            self.try_make().unwrap_or_else(|error| panic!("cannot make an index: {error}"));
        }
        self.made()
    }

    #[cold]
    pub(super) fn try_make(&mut self) -> Result<&mut Index<A, RUN>, TryReserveError> {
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
            index.dismantle(&mut self.store.table.ids());
        }
    }

    /// Takes the oldest entry of a run, once the trees are dismantled. It compares nothing, and
    /// leaves the run out of order.
    pub(super) fn take_oldest_of(&mut self, id: RunId) -> Option<(K, V)> {
        if self.store[id].len() > 1 {
            let slot = self.store[id].put_oldest_behind();
            return self.store.take_behind(Place { run: id, slot });
        }
        if !self.store.is_open(id) {
            self.index.made().forget(id);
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
        if let Some(index) = index.get_mut() {
            index.rebuild::<P>(&mut store.table.ids(), &store.table.heads(order));
        }
        guard.finish_whole();
        self.keep_promise();
    }

    /// Changes the index of a whole queue that has one.
    #[inline(always)]
    pub(super) fn with_trees<R>(
        &mut self,
        change: impl FnOnce(&mut Index<A, RUN>, &mut Store<K, V, RUN>, &C) -> R,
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
        change: impl FnOnce(&mut Index<A, RUN>, AnyOrder<'_>) -> R,
    ) -> R {
        self.with_trees(|index, store, order| change(index, &store.table.heads(order)))
    }

    /// [`with_index`](Self::with_index) for a queue that may not be whole, and then has no order to give.
    fn with_any_index(&mut self, change: impl FnOnce(&mut Index<A, RUN>, Option<AnyOrder<'_>>)) {
        if self.health.is_whole() {
            self.with_index(|index, order| change(index, Some(order)));
        } else {
            change(self.index.made(), None);
        }
    }

    /// Seals the open run, and adds it to the index.
    pub(super) fn seal(&mut self) {
        let may_allocate = self.store.promised() == 0;
        // Recovery allocates. If that is not allowed, the run plays its matches with the others later.
        if may_allocate {
            self.recover();
        }
        if self.index.make().must_seal_bracket(may_allocate) {
            self.seal_bracket();
        }
        let id = self.store.seal();
        self.with_any_index(|index, order| index.seal_run::<P>(id, may_allocate, order));
    }

    pub(super) fn seal_bracket(&mut self) {
        let may_allocate = self.store.promised() == 0;
        self.with_any_index(|index, order| index.seal_bracket::<P>(may_allocate, order));
    }

    /// Restores the index after the head of a sealed run grew.
    #[inline(always)]
    pub(super) fn raise(&mut self, id: RunId) {
        self.with_trees(
            #[inline(always)]
            |index, store, order| {
                if !index.keeps_lead(id, store, order) {
                    index.follow_head::<P, K, V>(id, store, order);
                }
            },
        );
    }

    /// Restores the index after the head of a sealed run changed, in a `direction` that may be known.
    pub(super) fn follow_key(&mut self, id: RunId, direction: Option<Ordering>) {
        match direction {
            Some(Ordering::Equal) => {}
            Some(Ordering::Greater) => self.raise(id),
            _ => self.with_trees(|index, store, order| {
                index.rekey::<P, K, V>((id, direction), &store.table, order);
            }),
        }
    }
}
