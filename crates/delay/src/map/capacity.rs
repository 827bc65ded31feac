//! Reserving and freeing memory.

use crate::{Clock, DelayMap};

impl<I, V, C: Clock, S> DelayMap<I, V, C, S> {
    /// The length, plus the inserts that will allocate nothing. A reset uses up room as an insert
    /// does, and a removal need not give any back. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert!(map.capacity() >= 2);
    /// ```
    pub fn capacity(&self) -> usize {
        self.entries.capacity()
    }

    /// Makes room for `additional` more inserts. O(`additional`), plus O(n) if the table grows.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// map.reserve(100);
    /// assert!(map.capacity() >= 102);
    /// ```
    ///
    /// # Panics
    /// If the map could grow past [`MAX_LEN`](timefinger::MAX_LEN), or the memory is refused.
    pub fn reserve(&mut self, additional: usize) {
        self.entries.reserve(additional);
    }

    /// Frees as much memory as it can, reservations included. Most comes back without this, as
    /// entries leave. It costs what [`KeyedQueue::shrink_to_fit`](timefinger::KeyedQueue::shrink_to_fit)
    /// does.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// map.clear();
    /// map.shrink_to_fit();
    /// assert_eq!(map.capacity(), 0);
    /// ```
    pub fn shrink_to_fit(&mut self) {
        self.entries.shrink_to_fit();
    }
}
