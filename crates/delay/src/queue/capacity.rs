//! Reserving and freeing memory.

use timefinger::QueueishQueue;

use super::backlog::Backlog;
use crate::{Clock, DelayQueue};

impl<V, C: Clock> DelayQueue<V, C> {
    /// The length, plus the inserts that will allocate nothing. A reset uses up room as an insert
    /// does, and a removal need not give any back. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert!(queue.capacity() >= 2);
    /// ```
    pub fn capacity(&self) -> usize {
        self.slots.capacity().min(self.len() + self.spare_pushes())
    }

    /// Makes room for `additional` more inserts. O(`additional`), plus O(n) if a vector grows.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// queue.reserve(100);
    /// assert!(queue.capacity() >= 102);
    /// ```
    ///
    /// # Panics
    /// If the queue could grow past [`MAX_LEN`](timefinger::MAX_LEN), or the memory is refused.
    pub fn reserve(&mut self, additional: usize) {
        self.catch_up();
        self.deadlines.reserve(additional);
        self.slots.reserve(additional);
        if additional > 0 {
            self.backlog.reserve(self.slots.capacity());
        }
    }

    /// Frees all the memory that the entries do not need. Keys stay good: those of the entries
    /// that had to move are then found through a hash table. O(capacity).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// queue.remove(&a);
    /// queue.compact();
    /// assert_eq!((queue.capacity(), queue.get(&b)), (1, Some(&'b')));
    /// ```
    pub fn compact(&mut self) {
        self.catch_up();
        self.slots.compact(|handle, slot| {
            *self.deadlines.get_mut(handle).expect("each slot has a deadline").1 = slot;
        });
        // Shrinking in place would have to keep the handles good, and with them some memory.
        let mut packed = QueueishQueue::new();
        for (_, &deadline, &slot) in &self.deadlines {
            self.slots.get_mut(slot).handle = packed.push(deadline, slot);
        }
        packed.shrink_to_fit();
        (self.deadlines, self.backlog) = (packed, Backlog::new());
    }

    /// [Compacts](Self::compact) the queue if three quarters of the room for values is unused, and
    /// otherwise frees only the room behind the last value. O(capacity), but O(1) if repeated.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// queue.clear();
    /// queue.shrink_to_fit();
    /// assert_eq!(queue.capacity(), 0);
    /// ```
    pub fn shrink_to_fit(&mut self) {
        if self.len() <= self.slots.capacity() / 4 {
            self.compact();
        } else {
            self.slots.shrink_to_fit();
        }
    }
}
