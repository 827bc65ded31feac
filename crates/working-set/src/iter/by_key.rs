//! Iterating in pop order without popping: a frontier that moves down the trees and along the runs.

use alloc::collections::BinaryHeap;
use core::cmp::Ordering;
use core::fmt;
use core::iter::FusedIterator;

use crate::roots::{Forest, NodeId};
use crate::store::{Head, Labels, Run, Table};
use crate::{Arrangement, Compare, Handle, Queue};

impl<K, V, C: Compare<K>, P, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The entries with their handles, in the order [`pop`](Self::pop) would give them, leaving the
    /// queue alone. It starts in O(log n) for each stretch between fingers, and each entry then
    /// takes O(log n) pushes on a small binary heap at worst, and O(1) on average.
    ///
    /// ```
    #[doc = include_str!("../queue/abc.rs.in")]
    /// assert!(queue.iter_sorted().take(2).eq([(b, &10, &'b'), (a, &20, &'a')]));
    /// ```
    pub fn iter_sorted(&self) -> IterSorted<'_, K, V, C> {
        let (store, broken) = (&self.store, self.index.broken);
        let mut iter = IterSorted {
            frontier: BinaryHeap::new(),
            forest: &store.forest,
            table: &store.table,
            order: &self.order,
            descend: !broken,
            len: store.len(),
        };
        if broken {
            store.nodes().for_each(|node| iter.reach(node));
        } else {
            let roots = self.index.arrangement.lists().flat_map(|list| list.roots());
            roots.for_each(|root| iter.reach(root));
        }
        let (run, labels) = (&store.open, store.open.labels(store.table.next_id()));
        iter.follow(Cursor { run, labels, age: u64::MAX, rest: run.entries.sorted() });
        iter
    }
}

/// The part of a run that has not been reached yet.
struct Cursor<'a, K, V> {
    run: &'a Run<K, V>,
    labels: Labels<'a>,
    age: u64,
    rest: &'a [u8],
}

/// An entry whose predecessors in its tree and its run have all been given out. The greatest
/// candidate is the next to go.
struct Candidate<'a, K, V, C> {
    entry: &'a (K, V),
    slot: u8,
    cursor: Cursor<'a, K, V>,
    order: &'a C,
}

impl<K, V, C: Compare<K>> Ord for Candidate<'_, K, V, C> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order
            .compare(&other.entry.0, &self.entry.0)
            .then(other.cursor.age.cmp(&self.cursor.age))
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

/// A queue's entries in pop order. Made by [`Queue::iter_sorted`], which has an example.
#[must_use = "iterators are lazy"]
pub struct IterSorted<'a, K, V, C> {
    frontier: BinaryHeap<Candidate<'a, K, V, C>>,
    forest: &'a Forest<Head<K, V>>,
    table: &'a Table<K, V>,
    order: &'a C,
    /// Whether the links of the trees can be trusted.
    descend: bool,
    len: usize,
}

impl<'a, K, V, C: Compare<K>> IterSorted<'a, K, V, C> {
    fn reach(&mut self, node: NodeId) {
        let Head { entry, run: id } = &self.forest[node];
        let (run, age) = (&self.table[*id], self.forest.age(node));
        let cursor = Cursor { run, labels: run.labels(*id), age, rest: run.entries.sorted() };
        self.frontier.push(Candidate { entry, slot: run.head, cursor, order: self.order });
    }

    fn follow(&mut self, mut cursor: Cursor<'a, K, V>) {
        while let Some(&slot) = cursor.rest.split_off_first() {
            if let Some(entry) = cursor.run.entries.get(usize::from(slot)) {
                return self.frontier.push(Candidate { entry, slot, cursor, order: self.order });
            }
        }
    }
}

impl<'a, K, V, C: Compare<K>> Iterator for IterSorted<'a, K, V, C> {
    type Item = (Handle, &'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        let Candidate { entry: (key, value), slot, cursor, .. } = self.frontier.pop()?;
        self.len -= 1;
        if let Some(node) = cursor.run.node.filter(|_| self.descend && slot == cursor.run.head) {
            self.forest.children(node).for_each(|child| self.reach(child));
        }
        let handle = cursor.labels.handle(usize::from(slot));
        self.follow(cursor);
        Some((handle, key, value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<K, V, C: Compare<K>> ExactSizeIterator for IterSorted<'_, K, V, C> {}
impl<K, V, C: Compare<K>> FusedIterator for IterSorted<'_, K, V, C> {}

impl<K, V, C> fmt::Debug for IterSorted<'_, K, V, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IterSorted").field("len", &self.len).finish_non_exhaustive()
    }
}
