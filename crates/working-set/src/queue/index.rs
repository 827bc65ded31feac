//! The trees as an index over the heads of the runs: keeping it true, and rebuilding it.

use core::cmp::Ordering;
use core::marker::PhantomData;

use super::lead::Lead;
use crate::roots::{Forest, NodeId, RootList};
use crate::store::Head;
use crate::{Amortized, Arrangement, Compare, Digits, Event, Policy, Queue, Step, Violation};

#[derive(Clone, Default)]
pub(crate) struct Index<A> {
    pub(crate) arrangement: A,
    /// Set while the trees may be wrong, so it stays set if a comparison panics.
    pub(crate) broken: bool,
    pub(super) lead: Lead,
}

impl<A> Index<A> {
    #[inline]
    fn start_change(&mut self) {
        self.broken = true;
        self.lead.end();
    }
}

/// An order on keys, as an order on heads.
pub(crate) struct ByKey<'a, C>(pub(crate) &'a C);

impl<K, V, C: Compare<K>> Compare<Head<K, V>> for ByKey<'_, C> {
    #[inline]
    fn compare(&self, a: &Head<K, V>, b: &Head<K, V>) -> Ordering {
        self.0.compare(&a.entry.0, &b.entry.0)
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
        self.index.start_change();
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
        for node in store.table.ids().filter_map(|id| store.table[id].node) {
            self.index.arrangement.update(&mut store.forest, node, &order, |list, forest| {
                list.insert::<Rebuild<P>, _>(forest, node, &order);
            });
        }
        self.index.broken = false;
    }

    /// The least head. A broken index is not mended but bypassed, so that `&self` will do.
    #[inline]
    pub(super) fn least_node(&self) -> Option<NodeId> {
        if self.index.broken { self.scan(|_| true) } else { self.index.arrangement.least() }
    }

    /// The least head among those whose age is wanted, found without the index.
    #[cold]
    pub(super) fn scan(&self, wanted: impl Fn(u64) -> bool) -> Option<NodeId> {
        let forest = &self.store.forest;
        forest
            .least(self.store.nodes().filter(|&node| wanted(forest.age(node))), &ByKey(&self.order))
    }

    /// Changes the arrangement, which counts as broken meanwhile.
    #[inline]
    pub(super) fn rearrange<R>(
        &mut self,
        change: impl FnOnce(&mut A, &mut Forest<Head<K, V>>, &ByKey<'_, C>) -> R,
    ) -> R {
        self.index.start_change();
        let result =
            change(&mut self.index.arrangement, &mut self.store.forest, &ByKey(&self.order));
        self.index.broken = false;
        result
    }

    /// Calls a method of the root list that holds `node`.
    #[inline(always)]
    pub(super) fn update(
        &mut self,
        node: NodeId,
        method: impl FnOnce(&mut RootList, &mut Forest<Head<K, V>>, NodeId, &ByKey<'_, C>),
    ) {
        self.index.start_change();
        let order = ByKey(&self.order);
        self.index.arrangement.update(
            &mut self.store.forest,
            node,
            &order,
            #[inline(always)]
            |list, forest| method(list, forest, node, &order),
        );
        self.index.broken = false;
    }

    /// Closes the open run, and adds it to the trees.
    pub(super) fn seal(&mut self) {
        self.mend();
        if let Some(node) = self.store.seal() {
            self.update(node, |list, forest, node, order| list.insert::<P, _>(forest, node, order));
        }
    }

    /// Restores the index after the head of `node` grew.
    #[inline(always)]
    pub(super) fn raise(&mut self, node: NodeId) {
        self.update(
            node,
            #[inline(always)]
            |list, forest, node, order| list.raise::<P, _>(forest, node, order),
        );
    }

    /// Restores the index after the head of `node` shrank.
    pub(super) fn lower(&mut self, node: NodeId) {
        self.update(node, |list, forest, node, order| list.lower::<P, _>(forest, node, order));
    }
}
