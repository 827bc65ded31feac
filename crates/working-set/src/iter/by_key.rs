//! Iterating in pop order without popping: a frontier that moves down the trees and along the runs.

use alloc::collections::BinaryHeap;
use core::cmp::Ordering;
use core::fmt;
use core::iter::FusedIterator;

use crate::handle::{Handle, RunId};
use crate::roots::{Compare, Forest, NodeId};
use crate::run::Run;
use crate::store::{Head, Store, Table};

/// A run that the frontier has reached.
struct Reached<'a, K, V> {
    id: RunId,
    run: &'a Run<K, V>,
    age: u64,
}

/// What joins the frontier when an entry has been given out.
#[derive(Clone, Copy)]
enum Next<'a> {
    /// It was a head: the rest of its run, and the children of this node.
    Run(Option<NodeId>),
    /// The first entry of these slots.
    Listed(&'a [u8]),
}

/// An entry whose predecessors in its tree and its run have all been given out. The greatest
/// candidate is the next to go.
struct Candidate<'a, K, V, C> {
    entry: (&'a K, &'a V),
    slot: u8,
    from: Reached<'a, K, V>,
    next: Next<'a>,
    order: &'a C,
}

impl<K, V> Clone for Reached<'_, K, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V> Copy for Reached<'_, K, V> {}

impl<K, V, C> Clone for Candidate<'_, K, V, C> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<K, V, C: Compare<K>> Ord for Candidate<'_, K, V, C> {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_age = || (other.from.age, other.slot).cmp(&(self.from.age, self.slot));
        self.order.compare(other.entry.0, self.entry.0).then_with(by_age)
    }
}

impl<K, V, C: Compare<K>> PartialOrd for Candidate<'_, K, V, C> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K, V, C: Compare<K>> PartialEq for Candidate<'_, K, V, C> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<K, V, C: Compare<K>> Eq for Candidate<'_, K, V, C> {}

/// A queue's entries in pop order. Made by [`Queue::iter_sorted`](crate::Queue::iter_sorted),
/// which has an example.
#[must_use = "iterators are lazy"]
pub struct IterSorted<'a, K, V, C> {
    frontier: BinaryHeap<Candidate<'a, K, V, C>>,
    forest: &'a Forest<Head<K>>,
    table: &'a Table<K, V>,
    order: &'a C,
    len: usize,
}

impl<'a, K, V, C: Compare<K>> IterSorted<'a, K, V, C> {
    /// Starts at `roots` and the open run.
    pub(crate) fn new<const RUN: usize>(
        store: &'a Store<K, V, RUN>,
        roots: impl Iterator<Item = NodeId>,
        order: &'a C,
    ) -> Self {
        let mut iter = Self::empty(store, order);
        roots.for_each(|root| iter.reach(root));
        store.open_id().into_iter().for_each(|id| iter.start(store, id, true));
        iter
    }

    /// Starts at every run, and trusts their order only if `sorted`.
    pub(crate) fn without_trees<const RUN: usize>(
        store: &'a Store<K, V, RUN>,
        sorted: bool,
        order: &'a C,
    ) -> Self {
        let mut iter = Self::empty(store, order);
        store.ids().for_each(|id| iter.start(store, id, sorted));
        iter
    }

    fn empty<const RUN: usize>(store: &'a Store<K, V, RUN>, order: &'a C) -> Self {
        let Store { forest, table, len, .. } = store;
        Self { frontier: BinaryHeap::new(), forest, table, order, len: *len }
    }

    fn start<const RUN: usize>(&mut self, store: &'a Store<K, V, RUN>, id: RunId, sorted: bool) {
        let Some((run, head)) = store.run(id).zip(store.head(id)) else { return };
        let age = store.node(id).map_or(u64::MAX, |node| self.forest.age(node));
        let from = Reached { id, run, age };
        if sorted {
            self.offer(head, run.head_slot() as u8, from, Next::Run(None));
        } else {
            self.offer(head, run.head_slot() as u8, from, Next::Listed(&[]));
            (0..run.slots().len()).for_each(|slot| self.follow(from, slot as u8, &[]));
        }
    }

    fn reach(&mut self, node: NodeId) {
        let Head { key, run: id } = &self.forest[node];
        let (sealed, age) = (&self.table[*id], self.forest.age(node));
        if let Some((_, value)) = &sealed.head {
            let from = Reached { id: *id, run: &sealed.run, age };
            self.offer((key, value), sealed.run.head_slot() as u8, from, Next::Run(Some(node)));
        }
    }

    /// Offers the first entry of `slot` and the slots in `rest`.
    fn follow(&mut self, from: Reached<'a, K, V>, mut slot: u8, mut rest: &'a [u8]) {
        loop {
            if let Some((key, value)) = from.run.get(usize::from(slot)) {
                return self.offer((key, value), slot, from, Next::Listed(rest));
            }
            let Some(&next) = rest.split_off_first() else { return };
            slot = next;
        }
    }

    fn offer(&mut self, entry: (&'a K, &'a V), slot: u8, from: Reached<'a, K, V>, next: Next<'a>) {
        self.frontier.push(Candidate { entry, slot, from, next, order: self.order });
    }
}

impl<'a, K, V, C: Compare<K>> Iterator for IterSorted<'a, K, V, C> {
    type Item = (Handle, &'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        let Candidate { entry: (key, value), slot, from, next, .. } = self.frontier.pop()?;
        self.len -= 1;
        let listed = match next {
            Next::Listed(rest) => rest,
            Next::Run(node) => {
                let forest = self.forest;
                node.into_iter().flat_map(|it| forest.children(it)).for_each(|it| self.reach(it));
                from.run.loose().for_each(|slot| self.follow(from, slot, &[]));
                from.run.listed()
            }
        };
        if let Some((&first, rest)) = listed.split_first() {
            self.follow(from, first, rest);
        }
        Some((from.run.labels(from.id).handle(usize::from(slot)), key, value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<K, V, C: Compare<K>> ExactSizeIterator for IterSorted<'_, K, V, C> {}
impl<K, V, C: Compare<K>> FusedIterator for IterSorted<'_, K, V, C> {}

impl<K, V, C> Clone for IterSorted<'_, K, V, C> {
    fn clone(&self) -> Self {
        Self { frontier: self.frontier.clone(), ..*self }
    }
}

impl<K, V, C> fmt::Debug for IterSorted<'_, K, V, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IterSorted").field("len", &self.len).finish_non_exhaustive()
    }
}
