//! The trees as an index over the heads of the runs: keeping it true, and rebuilding it.

use core::cmp::Ordering;
use core::marker::PhantomData;

use crate::roots::{Forest, NodeId, RootList};
use crate::store::Head;
use crate::{Amortized, Arrangement, Compare, Digits, Event, Policy, Queue, Step, Violation};

#[derive(Clone, Default)]
pub(super) struct Index<A> {
    pub(super) arrangement: A,
    /// Set while the trees may be wrong, so it stays set if a comparison panics.
    pub(super) broken: bool,
    /// The same for the order within the runs. It implies `broken`, the one flag that calls test.
    pub(super) unsorted: bool,
    pub(super) lead: Lead,
}

impl<A> Index<A> {
    /// Comes before any key changes in place.
    #[inline]
    pub(super) fn unsort(&mut self) {
        (self.broken, self.unsorted) = (true, true);
        (self.lead.is_sure, self.lead.outright) = (false, None);
    }

    #[inline]
    pub(super) fn set_whole(&mut self) {
        (self.broken, self.unsorted) = (false, false);
    }
}

/// What is known of a winning streak: see `lead.rs`.
#[derive(Clone, Copy, Default)]
pub(super) struct Lead {
    /// The node that would be the least without the least one, if that is known.
    pub(super) rival: Option<NodeId>,
    /// Every entry of the least node's run precedes every other node.
    pub(super) is_sure: bool,
    /// The least node, if they also precede the open run. This implies a whole index.
    pub(super) outright: Option<NodeId>,
    /// The replays in a row that the least node has won, or the pops it has won against `rival`.
    pub(super) wins: u64,
    /// The last streak ended too soon to pay for finding the rival.
    pub(super) was_short: bool,
}

impl Lead {
    #[inline]
    pub(super) fn end(&mut self) {
        (self.rival, self.is_sure, self.outright) = (None, false, None);
    }
}

/// An order on keys, as an order on heads.
pub(super) struct ByKey<'a, C>(pub(super) &'a C);

impl<K, C: Compare<K>> Compare<Head<K>> for ByKey<'_, C> {
    #[inline]
    fn compare(&self, a: &Head<K>, b: &Head<K>) -> Ordering {
        self.0.compare(&a.key, &b.key)
    }

    #[inline]
    fn observe(&self, step: Step) {
        self.0.observe(step);
    }
}

/// Builds a list of 1s and 2s that suits `P`, without calling `P`, which may be what panicked.
struct Rebuild<P>(PhantomData<P>);

impl<P: Policy> Policy for Rebuild<P> {
    const RESERVE: usize = if P::RESERVE == 0 { 0 } else { 1 };

    fn respond(event: Event, side: &mut impl Digits) -> Result<(), Violation> {
        Amortized::respond(event, side)
    }
}

impl<K, V, C, P, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Takes the trees apart, so that runs can leave without comparisons.
    pub(super) fn dismantle(&mut self) {
        self.index.broken = true;
        self.index.lead.end();
        self.index.arrangement.clear();
        self.store.forest.unlink_all();
    }
}

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Makes the index whole. Everything else in this file that changes it needs that first.
    #[inline]
    pub(super) fn mend(&mut self) {
        if self.index.broken {
            self.rebuild();
        }
    }

    #[cold]
    pub(super) fn rebuild(&mut self) {
        self.dismantle();
        let (store, order) = (&mut self.store, ByKey(&self.order));
        if self.index.unsorted {
            store.for_each_run(|run, head| run.reorder(head, &self.order));
            self.index.unsorted = false;
        }
        for node in store.table.ids().filter_map(|id| store.table[id].node()) {
            self.index.arrangement.update(&mut store.forest, node, &order, |list, forest| {
                list.insert::<Rebuild<P>, _>(forest, node, &order);
            });
        }
        self.index.broken = false;
        self.keep_lists_reserved();
    }

    /// Changes the arrangement, which counts as broken meanwhile.
    #[inline(always)]
    pub(super) fn rearrange<R>(
        &mut self,
        change: impl FnOnce(&mut A, &mut Forest<Head<K>>, &ByKey<'_, C>) -> R,
    ) -> R {
        self.index.broken = true;
        let outright = self.index.lead.outright.take();
        let result =
            change(&mut self.index.arrangement, &mut self.store.forest, &ByKey(&self.order));
        (self.index.broken, self.index.lead.outright) = (self.index.unsorted, outright);
        result
    }

    /// Calls a method of the root list that holds `node`.
    #[inline(always)]
    pub(super) fn update(
        &mut self,
        node: NodeId,
        method: impl FnOnce(&mut RootList, &mut Forest<Head<K>>, NodeId, &ByKey<'_, C>),
    ) {
        self.index.lead.end();
        self.rearrange(|arrangement, forest, order| {
            arrangement
                .update(forest, node, order, |list, forest| method(list, forest, node, order));
        });
    }

    /// Closes the open run, and adds it to the trees.
    pub(super) fn seal(&mut self, may_allocate: bool) {
        if may_allocate {
            self.mend();
        }
        self.close_run(may_allocate).into_iter().for_each(|node| self.enter(node));
    }

    /// Closes the open run, and returns its node unless it was empty. It compares nothing.
    pub(super) fn close_run(&mut self, may_allocate: bool) -> Option<NodeId> {
        let node = self.store.seal(may_allocate);
        self.index.arrangement.note_seal(self.store.forest.tick());
        node
    }

    /// Adds the newest node to the trees, unless they are to be rebuilt anyway.
    pub(super) fn enter(&mut self, node: NodeId) {
        if !self.index.broken {
            self.update(node, |list, forest, node, order| list.insert::<P, _>(forest, node, order));
        }
    }

    /// Restores the trees after the head of `node` grew, and ends any streak.
    #[inline(always)]
    pub(super) fn raise(&mut self, node: NodeId) {
        self.index.lead.end();
        self.rearrange(
            #[inline(always)]
            |arrangement, forest, order| arrangement.raise::<P, _>(forest, node, order),
        );
    }

    /// Restores the index after the head of `node` shrank.
    #[inline(never)]
    pub(super) fn lower(&mut self, node: NodeId) {
        self.update(node, |list, forest, node, order| list.lower::<P, _>(forest, node, order));
    }
}
