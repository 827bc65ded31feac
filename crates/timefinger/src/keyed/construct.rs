//! Making and copying queues.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hash::{BuildHasher, Hash};
use std::hash::RandomState;

use super::KeyedQueue;
use super::indexed::{Entries, Indexed};
use super::table::Table;
use crate::{Compare, Min};

impl<I, K, V> KeyedQueue<I, K, V> {
    /// An empty queue, least key first. For other parameters use [`Default`]. O(1).
    ///
    /// ```
    /// use timefinger::{KeyedQueue, Max};
    ///
    /// let mut least_first = KeyedQueue::new();
    /// let mut greatest_first = KeyedQueue::<_, _, _, Max>::default();
    /// least_first.insert("mail", 2, ());
    /// greatest_first.insert("mail", 2, ());
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty queue whose first `capacity` inserts allocate nothing. O(`capacity`).
    ///
    /// ```
    /// let queue = timefinger::KeyedQueue::<String, u64>::with_capacity(1000);
    /// assert!(queue.capacity() >= 1000);
    /// ```
    ///
    /// # Panics
    /// As [`reserve`](Self::reserve) does.
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        Self::with_capacity_and_hasher(capacity, RandomState::new())
    }
}

impl<I, K, V, C: Compare<K>> KeyedQueue<I, K, V, C> {
    /// An empty queue with the given order. O(1).
    ///
    /// ```
    /// use timefinger::{KeyedQueue, TotalCmp};
    ///
    /// let mut queue = KeyedQueue::with_comparator(TotalCmp);
    /// queue.extend([("warm", 0.5, ()), ("cold", -1.5, ())]);
    /// assert_eq!(queue.pop(), Some(("cold", -1.5, ())));
    /// ```
    pub fn with_comparator(comparator: C) -> Self {
        Self::with_comparator_and_hasher(comparator, RandomState::new())
    }
}

impl<I, K, V, C: Fn(&K, &K) -> Ordering> KeyedQueue<I, K, V, C> {
    /// [`with_comparator`](Self::with_comparator) for a closure, whose types it infers. O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::ordered_by(|a, b| f64::total_cmp(b, a));
    /// queue.extend([("cold", -1.5, ()), ("warm", 0.5, ())]);
    /// assert_eq!(queue.pop(), Some(("warm", 0.5, ())));
    /// ```
    pub fn ordered_by(compare: C) -> Self {
        Self::with_comparator(compare)
    }
}

impl<I, K, V, S> KeyedQueue<I, K, V, Min, S> {
    /// An empty queue, least key first, that hashes ids with `hasher`. It allocates nothing, and
    /// can make a `static`. O(1).
    ///
    /// ```
    /// use std::hash::{BuildHasherDefault, DefaultHasher};
    /// use std::sync::Mutex;
    /// use timefinger::{KeyedQueue, Min};
    ///
    /// type Jobs = KeyedQueue<&'static str, u32, (), Min, BuildHasherDefault<DefaultHasher>>;
    /// static JOBS: Mutex<Jobs> = Mutex::new(Jobs::with_hasher(BuildHasherDefault::new()));
    /// JOBS.lock().unwrap().insert("mail", 2, ());
    /// ```
    pub const fn with_hasher(hasher: S) -> Self {
        Self::with_comparator_and_hasher(Min, hasher)
    }

    /// [`with_capacity`](KeyedQueue::with_capacity) and [`with_hasher`](Self::with_hasher) in one.
    /// O(`capacity`).
    ///
    /// ```
    /// let hasher = std::hash::RandomState::new();
    /// let mut queue = timefinger::KeyedQueue::with_capacity_and_hasher(1000, hasher);
    /// queue.insert("mail", 2, ());
    /// ```
    ///
    /// # Panics
    /// As [`reserve`](Self::reserve) does.
    pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> Self {
        let mut queue = Self::with_hasher(hasher);
        queue.reserve(capacity);
        queue
    }
}

impl<I, K, V, C, S> KeyedQueue<I, K, V, C, S> {
    /// An empty queue with the given order and hasher. It allocates nothing. O(1).
    ///
    /// ```
    /// use timefinger::{KeyedQueue, Max};
    ///
    /// let mut queue = KeyedQueue::with_comparator_and_hasher(Max, std::hash::RandomState::new());
    /// queue.insert("mail", 2, ());
    /// ```
    pub const fn with_comparator_and_hasher(comparator: C, hasher: S) -> Self {
        let entries = Entries::from_comparator(comparator);
        Self { indexed: Indexed { entries, table: Table::new() }, hasher }
    }
}

impl<I, K, V, C: Default, S: Default> Default for KeyedQueue<I, K, V, C, S> {
    fn default() -> Self {
        Self::with_comparator_and_hasher(C::default(), S::default())
    }
}

/// The copy has the same ids, ties and ages. O(n).
impl<I: Clone, K: Clone, V: Clone, C: Clone, S: Clone> Clone for KeyedQueue<I, K, V, C, S> {
    fn clone(&self) -> Self {
        Self { indexed: self.indexed.clone(), hasher: self.hasher.clone() }
    }
}

/// [Inserts](KeyedQueue::insert) the entries in turn, so the last with an id stays.
impl<I, K, V, C, S> FromIterator<(I, K, V)> for KeyedQueue<I, K, V, C, S>
where
    I: Hash + Eq,
    C: Compare<K> + Default,
    S: BuildHasher + Default,
{
    fn from_iter<T: IntoIterator<Item = (I, K, V)>>(entries: T) -> Self {
        let mut queue = Self::default();
        queue.extend(entries);
        queue
    }
}

/// Like [`new`](KeyedQueue::new), this infers the default parameters.
impl<I: Hash + Eq, K: Ord, V, const N: usize> From<[(I, K, V); N]> for KeyedQueue<I, K, V> {
    fn from(entries: [(I, K, V); N]) -> Self {
        entries.into_iter().collect()
    }
}

/// Like [`new`](KeyedQueue::new), this infers the default parameters.
impl<I: Hash + Eq, K: Ord, V> From<Vec<(I, K, V)>> for KeyedQueue<I, K, V> {
    fn from(entries: Vec<(I, K, V)>) -> Self {
        entries.into_iter().collect()
    }
}
