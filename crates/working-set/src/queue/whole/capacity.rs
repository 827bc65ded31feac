//! Reserving and freeing memory.

use crate::store::{Sealed, Store};
use crate::{Arrangement, Compare, Policy, Queue, ReserveError};

/// More than one rank of a root list takes.
const LIST_BYTES: usize = 256;
/// A node takes more than this beside its key, but not twice as much.
const NODE_BYTES: usize = 40;

impl<K, V, C, P, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The length, plus the pushes that are sure to allocate nothing. O(1).
    ///
    /// A removal does not earn a push back, so it may lower the capacity.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::with_capacity(1000);
    /// queue.push(20, 'a');
    /// assert!(queue.capacity() >= 1000);
    /// ```
    pub fn capacity(&self) -> usize {
        self.len() + self.store.free_pushes()
    }

    /// Makes sure that the next `additional` pushes allocate nothing.
    /// O(`additional` / `RUN`), plus O(n / `RUN`) if a vector grows.
    ///
    /// The promise counts pushes, not the length: a removal does not earn a push back.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(20, 'a')]);
    /// queue.reserve(1000);
    /// assert!(queue.capacity() >= 1001);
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
    /// use timefinger::{ReserveError, TimeFingerQueue};
    ///
    /// let mut queue = TimeFingerQueue::from([(20, 'a')]);
    /// assert_eq!(queue.try_reserve(1000), Ok(()));
    /// assert_eq!(queue.try_reserve(usize::MAX), Err(ReserveError::TooLong));
    /// ```
    ///
    /// # Errors
    /// If the queue could grow past [`MAX_LEN`](crate::MAX_LEN), or the allocator refuses. No
    /// entry is affected.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), ReserveError> {
        if additional > 0 {
            let nodes = self.store.try_reserve(additional)?;
            self.index.arrangement.try_reserve(nodes)?;
            self.store.promise(additional.max(self.store.promised()));
        }
        Ok(())
    }

    /// Keeps a promise after the arrangement may have changed the list that takes new nodes.
    #[inline]
    pub(in crate::queue) fn keep_lists_reserved(&mut self) {
        if self.store.promised() > 0 {
            let reserved = self.index.arrangement.try_reserve(self.store.promised_nodes());
            reserved.unwrap_or_else(|error| panic!("cannot reserve: {error}"));
        }
    }
}

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Frees as much memory as it can, reservations included, and never holds more afterwards.
    /// Handles and fingers keep working. O(n), plus O(peak / `RUN`), where the peak is the greatest
    /// length there has been.
    ///
    /// A handle names its run's place in a table, so that table, of half a byte for each entry at
    /// the peak, shrinks only as far as the last place in use.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::with_capacity(1000);
    /// let handle = queue.push(20, 'a');
    /// queue.shrink_to_fit();
    /// assert!(queue.capacity() < 1000 && queue.contains(handle));
    /// ```
    pub fn shrink_to_fit(&mut self) {
        self.store.promise(0);
        self.mend();
        let (open, lists) = (&self.store.open, self.index.arrangement.lists().count());
        // An open run cannot be packed. Sealing it, or linking the nodes afresh, may take more room
        // in the root lists, so each is done only where it is sure to win more than that.
        let risk = LIST_BYTES * (lists + 1) * ((self.store.forest.len() + 1).ilog2() as usize + 1);
        let (node, used) = (NODE_BYTES + size_of::<K>(), open.slots().len());
        let saved = Store::<K, V, RUN>::saved_by_packing(open, used, used);
        if saved > 3 * risk + 2 * node + size_of::<Sealed<K, V>>() {
            self.seal(true);
        }
        self.store.shrink_to_fit();
        let Store { forest, table, .. } = &mut self.store;
        if forest.is_empty() || (forest.capacity() - forest.len()) * node > risk {
            self.index.broken = true;
            forest.repack(|head, node| table[head.run].head.iter_mut().for_each(|it| it.0 = node));
            self.rebuild();
        }
        self.index.arrangement.shrink_to_fit();
    }
}
