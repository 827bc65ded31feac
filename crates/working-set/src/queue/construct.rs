//! Making and copying queues.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::marker::PhantomData;

use super::trees::LazyIndex;
use crate::health::Health;
use crate::store::Store;
use crate::{Arrangement, Compare, Min, Policy, Queue, WorstCase};

impl<K, V, A: Arrangement> Queue<K, V, Min, WorstCase, A> {
    /// An empty queue, least key first. O(1). It allocates nothing, and can be a constant.
    ///
    /// For a type that names another order, such as [`TotalCmp`](crate::TotalCmp), use `default()`.
    ///
    /// ```
    /// use std::sync::Mutex;
    /// use timefinger::TimeFingerQueue;
    ///
    /// static TIMERS: Mutex<TimeFingerQueue<u64, &str>> = Mutex::new(TimeFingerQueue::new());
    ///
    /// let mut timers = TIMERS.lock().unwrap();
    /// timers.push(30, "request");
    /// assert_eq!(timers.pop(), Some((30, "request")));
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self::from_comparator(Min)
    }

    /// An empty queue whose first `capacity` pushes allocate nothing. O(`capacity`).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let queue = TimeFingerQueue::<u64, &str>::with_capacity(1000);
    /// assert!(queue.capacity() >= 1000);
    /// ```
    ///
    /// # Panics
    /// As [`reserve`](Self::reserve) does.
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        let mut queue = Self::new();
        queue.reserve(capacity);
        queue
    }
}

impl<K, V, C: Compare<K>, A: Arrangement> Queue<K, V, C, WorstCase, A> {
    /// An empty queue with the given order. For a closure use [`ordered_by`](Self::ordered_by), and
    /// for another policy or `RUN` [`from_comparator`](Self::from_comparator). O(1), and it
    /// allocates nothing.
    ///
    /// ```
    /// use timefinger::{Max, TimeFingerQueue, TotalCmp};
    ///
    /// let mut bids = TimeFingerQueue::with_comparator(Max);
    /// bids.extend([(70, "low"), (90, "high")]);
    /// assert_eq!(bids.pop(), Some((90, "high")));
    ///
    /// let mut events = TimeFingerQueue::with_comparator(TotalCmp);
    /// events.extend([(0.5, "late"), (0.25, "early")]);
    /// assert_eq!(events.pop(), Some((0.25, "early")));
    /// ```
    pub const fn with_comparator(comparator: C) -> Self {
        Self::from_comparator(comparator)
    }
}

impl<K, V, C: Fn(&K, &K) -> Ordering, A: Arrangement> Queue<K, V, C, WorstCase, A> {
    /// [`with_comparator`](Self::with_comparator) for a closure, whose types it infers. O(1).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut words = TimeFingerQueue::<&str, _, _>::ordered_by(|a, b| a.len().cmp(&b.len()));
    /// words.extend([("apple", 1), ("fig", 2)]);
    /// assert_eq!(words.pop(), Some(("fig", 2)));
    /// ```
    ///
    /// A struct cannot name a closure's type. There, use [`TotalCmp`](crate::TotalCmp) for floats,
    /// `fn(&K, &K) -> Ordering`, or a type of your own that implements [`Compare`].
    pub const fn ordered_by(compare: C) -> Self {
        Self::from_comparator(compare)
    }
}

impl<K, V, C, P, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// An empty queue with the given order, and the policy and `RUN` that its type names. O(1).
    ///
    /// ```
    /// use timefinger::{Amortized, TimeFingerQueue};
    ///
    /// let mut queue = TimeFingerQueue::<_, _, _, Amortized, 4>::from_comparator(f64::total_cmp);
    /// queue.push(0.5, 'a');
    /// assert_eq!(queue.pop(), Some((0.5, 'a')));
    /// ```
    pub const fn from_comparator(comparator: C) -> Self {
        Self {
            store: Store::new(),
            index: LazyIndex::NONE,
            health: Health::Whole,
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

/// Handles and fingers work in the copy. Those that either queue gives out later are its own.
///
/// O(n), plus O(the most runs there have been at once): the copy needs the
/// same table of runs for the handles to work. [`shrink_to_fit`](Queue::shrink_to_fit) can lower it.
impl<K: Clone, V: Clone, C: Clone, P, A: Clone, const RUN: usize> Clone
    for Queue<K, V, C, P, A, RUN>
{
    fn clone(&self) -> Self {
        let (store, index, order) = (self.store.clone(), self.index.clone(), self.order.clone());
        Self { store, index, order, ..*self }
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
impl<K, V, A: Arrangement, const N: usize> From<[(K, V); N]> for Queue<K, V, Min, WorstCase, A>
where
    Min: Compare<K>,
{
    fn from(entries: [(K, V); N]) -> Self {
        entries.into_iter().collect()
    }
}

/// Like [`new`](Queue::new), this infers the default parameters. The first entry is the oldest.
impl<K, V, A: Arrangement> From<Vec<(K, V)>> for Queue<K, V, Min, WorstCase, A>
where
    Min: Compare<K>,
{
    fn from(entries: Vec<(K, V)>) -> Self {
        entries.into_iter().collect()
    }
}
