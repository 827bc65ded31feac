//! Reserving and freeing memory.

use super::KeyedQueue;
use super::indexed::follow;
use crate::{Compare, ReserveError};

impl<I, K, V, C, S> KeyedQueue<I, K, V, C, S> {
    /// The length, plus the inserts that are sure to allocate nothing. O(1).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// queue.reserve(1000);
    /// assert!(queue.capacity() >= 1002);
    /// ```
    pub fn capacity(&self) -> usize {
        self.len() + self.indexed.promised().min(self.indexed.table.room())
    }

    /// Makes sure that the next `additional` inserts of new ids allocate nothing.
    /// O(`additional`), plus O(n) if the table grows.
    ///
    /// The promise counts calls that make an entry the newest, not the length: a
    /// [`touch`](Self::touch) may use one up, and a removal does not earn one back.
    ///
    /// ```
    /// timefinger::KeyedQueue::<String, u64>::new().reserve(10_000);
    /// ```
    ///
    /// # Panics
    /// Where [`try_reserve`](Self::try_reserve) fails.
    pub fn reserve(&mut self, additional: usize) {
        self.try_reserve(additional).unwrap_or_else(|error| panic!("cannot reserve: {error}"));
    }

    /// [`reserve`](Self::reserve), with an error in place of a panic.
    ///
    /// ```
    /// use timefinger::{KeyedQueue, ReserveError};
    ///
    /// let mut queue = KeyedQueue::<String, u64>::new();
    /// assert_eq!(queue.try_reserve(usize::MAX), Err(ReserveError::TooLong));
    /// ```
    ///
    /// # Errors
    /// If the queue could grow past [`MAX_LEN`](crate::MAX_LEN), or the allocator refuses. No
    /// entry is affected, and a larger table is not kept.
    ///
    /// As in [`Queue::try_reserve`](crate::Queue::try_reserve), one request aborts rather than
    /// fails: the small first slot that `slotmap` makes when the queue first needs trees.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), ReserveError> {
        self.indexed.try_reserve(additional)
    }
}

impl<I, K, V, C: Compare<K>, S> KeyedQueue<I, K, V, C, S> {
    /// Frees as much memory as it can, reservations included. It costs what
    /// [`Queue::shrink_to_fit`](crate::Queue::shrink_to_fit) does.
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::<String, u64>::with_capacity(1000);
    /// queue.shrink_to_fit();
    /// assert_eq!(queue.capacity(), 0);
    /// ```
    pub fn shrink_to_fit(&mut self) {
        self.indexed.entries.shrink_to_fit();
        self.indexed.table.shrink_to_fit(follow(&mut self.indexed.entries));
    }
}
