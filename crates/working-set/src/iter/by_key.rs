//! Iterating in pop order without popping: a frontier that moves down the trees and along the runs.

use alloc::collections::BinaryHeap;
use core::cmp::Ordering;
use core::fmt;
use core::iter::FusedIterator;

use crate::handle::{Handle, RunId};
use crate::health::Health;
use crate::roots::{Compare, Forest, NodeId};
use crate::run::Run;
use crate::store::{Store, Table};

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
    forest: Option<&'a Forest<RunId>>,
    table: &'a Table<K, V>,
    order: &'a C,
    len: usize,
}

impl<'a, K, V, C: Compare<K>> IterSorted<'a, K, V, C> {
    /// Starts at `roots` and the open run.
    pub(crate) fn new<const RUN: usize>(
        store: &'a Store<K, V, RUN>,
        forest: &'a Forest<RunId>,
        roots: impl Iterator<Item = NodeId>,
        order: &'a C,
    ) -> Self {
        let mut iter = Self::empty(store, Some(forest), order);
        roots.for_each(|root| iter.reach(forest, root));
        let open = Reached { id: store.table.next_id(), run: &store.open, age: u64::MAX };
        iter.offer_head(open, Next::Run(None));
        iter
    }

    /// Starts at every run, and trusts their order as far as `health` allows.
    pub(crate) fn without_trees<const RUN: usize>(
        store: &'a Store<K, V, RUN>,
        health: Health,
        order: &'a C,
    ) -> Self {
        let mut iter = Self::empty(store, None, order);
        for ((id, run), age) in store.runs().zip(0..) {
            let from = Reached { id, run, age };
            if health.runs_are_sorted() {
                iter.offer_head(from, Next::Run(None));
            } else {
                iter.offer_head(from, Next::Listed(&[]));
                (0..run.shape.used()).for_each(|slot| iter.follow(from, slot as u8, &[]));
            }
        }
        iter
    }

    fn empty<const RUN: usize>(
        store: &'a Store<K, V, RUN>,
        forest: Option<&'a Forest<RunId>>,
        order: &'a C,
    ) -> Self {
        Self { frontier: BinaryHeap::new(), forest, table: &store.table, order, len: store.len }
    }

    fn reach(&mut self, forest: &Forest<RunId>, node: NodeId) {
        let (id, age) = (forest[node], forest.age(node));
        self.offer_head(Reached { id, run: &self.table[id].run, age }, Next::Run(Some(node)));
    }

    fn offer_head(&mut self, from: Reached<'a, K, V>, next: Next<'a>) {
        if let Some(head) = from.run.head() {
            self.offer(head, from.run.shape.head_slot() as u8, from, next);
        }
    }

    /// Offers the first entry of `slot` and the slots in `rest`.
    fn follow(&mut self, from: Reached<'a, K, V>, mut slot: u8, mut rest: &'a [u8]) {
        loop {
            if let Some((key, value)) = from.run.get_behind(usize::from(slot)) {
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
                if let Some((forest, node)) = self.forest.zip(node) {
                    forest.children(node).for_each(|child| self.reach(forest, child));
                }
                from.run.shape.loose().for_each(|slot| self.follow(from, slot as u8, &[]));
                from.run.shape.listed()
            }
        };
        if let Some((&first, rest)) = listed.split_first() {
            self.follow(from, first, rest);
        }
        Some((from.run.shape.handle(from.id, slot.into()), key, value))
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
