//! Iterating in pop order without popping: a frontier that moves down the trees and the brackets,
//! and along the runs.

use alloc::collections::BinaryHeap;
use core::cmp::Ordering;
use core::fmt;
use core::iter::FusedIterator;

use crate::Arrangement;
use crate::handle::{Handle, RunId};
use crate::health::Health;
use crate::index::{Age, Brackets, Index};
use crate::roots::Compare;
use crate::run::Run;
use crate::store::{Store, Table};

/// A run that the frontier has reached: its id, itself and its age.
type Reached<'a, K, V> = (RunId, &'a Run<K, V>, Age);

/// An entry whose predecessors in its tree and its run have all been given out. The greatest
/// candidate is the next to go.
struct Candidate<'a, K, V, C> {
    entry: (&'a K, &'a V),
    slot: usize,
    from: Reached<'a, K, V>,
    /// The slots that follow it in its run's list.
    rest: &'a [u8],
    order: &'a C,
}

impl<K, V, C> Clone for Candidate<'_, K, V, C> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<K, V, C: Compare<K>> Ord for Candidate<'_, K, V, C> {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_age = || (other.from.2, other.slot).cmp(&(self.from.2, self.slot));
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
    brackets: Option<&'a Brackets>,
    table: &'a Table<K, V>,
    order: &'a C,
    health: Health,
    len: usize,
}

impl<'a, K, V, C: Compare<K>> IterSorted<'a, K, V, C> {
    /// Starts at the roots and the open run; or at every run, if the trees cannot be trusted.
    pub(crate) fn new<A: Arrangement, const RUN: usize>(
        store: &'a Store<K, V, RUN>,
        (index, health): (Option<&'a Index<A, RUN>>, Health),
        order: &'a C,
    ) -> Self {
        let index = index.filter(|_| health.is_whole());
        let (brackets, table) = (index.map(|index| &index.brackets), &store.table);
        let frontier = BinaryHeap::new();
        let mut iter = Self { frontier, brackets, table, order, health, len: store.len };
        if let Some(Index { arrangement, brackets, .. }) = index {
            let roots = arrangement.lists().flat_map(|list| list.roots());
            let winners = roots.map(|root| brackets.forest[root]).chain(brackets.least_open());
            winners.for_each(|id| iter.reach(brackets, id));
            iter.enter((table.next_id(), &store.open, (u64::MAX, 0)));
        } else {
            store.runs().zip(0..).for_each(|((id, run), age)| iter.enter((id, run, (age, 0))));
        }
        iter
    }

    fn reach(&mut self, brackets: &Brackets, id: RunId) {
        self.enter((id, &self.table[id].run, brackets.age(id)));
    }

    /// Offers each entry of a run that may be its least.
    fn enter(&mut self, from: Reached<'a, K, V>) {
        from.1.shape.contenders(self.health).for_each(|slot| self.offer(from, slot, &[]));
    }

    /// Offers the entry of `slot`, if it has one.
    fn offer(&mut self, from: Reached<'a, K, V>, slot: usize, rest: &'a [u8]) {
        let candidate = |entry| Candidate { entry, slot, from, rest, order: self.order };
        self.frontier.extend(from.1.get(slot).map(candidate));
    }
}

impl<'a, K, V, C: Compare<K>> Iterator for IterSorted<'a, K, V, C> {
    type Item = (Handle, &'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        let Candidate { entry: (key, value), slot, from, mut rest, .. } = self.frontier.pop()?;
        let (id, run, _) = from;
        self.len -= 1;
        // A head stood before the rest of its run, and before the runs that it beat.
        if slot == run.shape.head_slot() && self.health.runs_are_sorted() {
            if let Some(brackets) = self.brackets.filter(|_| id != self.table.next_id()) {
                brackets.beaten_by(id).for_each(|beaten| self.reach(brackets, beaten));
            }
            run.shape.loose().for_each(|slot| self.offer(from, slot, &[]));
            rest = run.shape.listed();
        }
        if let Some(at) = rest.iter().position(|&slot| run.get_behind(slot.into()).is_some()) {
            self.offer(from, rest[at].into(), &rest[at + 1..]);
        }
        Some((run.shape.handle(id, slot), key, value))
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
