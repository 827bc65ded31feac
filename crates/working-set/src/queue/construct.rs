//! Making and copying queues.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::index::Index;
use crate::store::Store;
use crate::{Arrangement, Compare, DEFAULT_RUN, Min, Policy, Queue, WorstCase};

impl<K, V, A: Arrangement> Queue<K, V, Min, WorstCase, A, DEFAULT_RUN> {
    /// An empty queue, least key first. For other parameters use [`Default`]. O(1).
    ///
    /// ```
    /// use timefinger_working_set::{Amortized, Max, WorkingSetQueue};
    ///
    /// let mut usual = WorkingSetQueue::new();
    /// let mut unusual = WorkingSetQueue::<_, _, Max, Amortized, 1>::default();
    /// usual.push(1, "one");
    /// unusual.push(1, "one");
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty queue whose first `capacity` pushes allocate nothing. O(`capacity` / `RUN`).
    ///
    /// # Panics
    /// As [`reserve`](Self::reserve) does.
    ///
    /// ```
    /// let mut queue = timefinger_working_set::WorkingSetQueue::with_capacity(1000);
    /// queue.push(1, "one");
    /// ```
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        let mut queue = Self::new();
        queue.reserve(capacity);
        queue
    }
}

impl<K, V, C: Compare<K>, A: Arrangement> Queue<K, V, C, WorstCase, A, DEFAULT_RUN> {
    /// An empty queue with the given order. For another policy or `RUN` use
    /// [`from_comparator`](Self::from_comparator). O(1).
    ///
    /// ```
    /// let mut queue = timefinger_working_set::WorkingSetQueue::with_comparator(f64::total_cmp);
    /// queue.extend([(0.5, ()), (-1.5, ())]);
    /// assert_eq!(queue.pop(), Some((-1.5, ())));
    /// ```
    pub fn with_comparator(comparator: C) -> Self {
        Self::from_comparator(comparator)
    }
}

impl<K, V, C, P, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// An empty queue with the given order, and the policy and `RUN` that its type names. O(1).
    ///
    /// ```
    /// use timefinger_working_set::{Amortized, WorkingSetQueue};
    ///
    /// let mut queue = WorkingSetQueue::<_, _, _, Amortized, 4>::from_comparator(f64::total_cmp);
    /// queue.push(0.5, ());
    /// ```
    pub fn from_comparator(comparator: C) -> Self {
        Self {
            store: Store::new(),
            index: Index::default(),
            order: comparator,
            policy: PhantomData,
        }
    }
}

impl<K, V, C: Default, P, A: Arrangement, const RUN: usize> Default for Queue<K, V, C, P, A, RUN> {
    fn default() -> Self {
        Self::from_comparator(C::default())
    }
}

/// Handles and fingers work in the copy. Those that either queue gives out later are its own. O(n).
impl<K: Clone, V: Clone, C: Clone, P, A: Clone, const RUN: usize> Clone
    for Queue<K, V, C, P, A, RUN>
{
    fn clone(&self) -> Self {
        let (store, index, order) = (self.store.clone(), self.index.clone(), self.order.clone());
        Self { store, index, order, policy: PhantomData }
    }
}

/// Lists the entries oldest first.
impl<K: fmt::Debug, V: fmt::Debug, C, P, A, const RUN: usize> fmt::Debug
    for Queue<K, V, C, P, A, RUN>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter().map(|(_, key, value)| (key, value))).finish()
    }
}

impl<K, V, C, P, A, const RUN: usize> FromIterator<(K, V)> for Queue<K, V, C, P, A, RUN>
where
    C: Compare<K> + Default,
    P: Policy,
    A: Arrangement,
{
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut queue = Self::default();
        queue.extend(entries);
        queue
    }
}

/// Like [`new`](Queue::new), this infers the default parameters.
impl<K: Ord, V, A: Arrangement, const N: usize> From<[(K, V); N]>
    for Queue<K, V, Min, WorstCase, A>
{
    fn from(entries: [(K, V); N]) -> Self {
        entries.into_iter().collect()
    }
}

/// Like [`new`](Queue::new), this infers the default parameters. The first entry is the oldest.
impl<K: Ord, V, A: Arrangement> From<Vec<(K, V)>> for Queue<K, V, Min, WorstCase, A> {
    fn from(entries: Vec<(K, V)>) -> Self {
        entries.into_iter().collect()
    }
}
