//! Moving one queue's entries to another.

use crate::roots::NodeId;
use crate::{Arrangement, Compare, MAX_LEN, Policy, Queue, ReserveError};

/// A run is moved whole if at least one of its positions in this many is in use.
const WORTH_MOVING: usize = 8;

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Moves the entries of `other` here, where they become the newest, in their order. Their
    /// handles end; the fingers of `other` stay with it. O(`other.len()`), plus its fingers.
    ///
    /// An order that holds no data, such as [`Min`](crate::Min) or [`Max`](crate::Max), is the same
    /// in both queues. Then full runs move as they are, for O(1) each.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(20, 'a'), (10, 'b')]);
    /// let mut other = TimeFingerQueue::from([(10, 'c')]);
    /// queue.append(&mut other);
    /// assert!(other.is_empty());
    /// assert_eq!(queue.into_sorted_vec(), [(10, 'b'), (10, 'c'), (20, 'a')]);
    /// ```
    ///
    /// # Panics
    /// Before anything moves, if together they hold more than [`MAX_LEN`] entries.
    pub fn append(&mut self, other: &mut Self) {
        assert!(other.len() <= MAX_LEN - self.len(), "cannot append: {}", ReserveError::TooLong);
        let is_alike = size_of::<C>() == 0 && !other.index.unsorted;
        // Room that was reserved for these entries would be wasted on runs that bring their own.
        let is_reserved = self.store.promised() >= other.len();
        if !is_reserved {
            self.store.end_promise();
        }
        other.dismantle();
        other.index.unsort();
        while let Some(id) = other.store.oldest_id() {
            let behind = other.store.run(id).map_or(0, |run| run.len());
            let moves = is_alike && !is_reserved && behind >= RUN / WORTH_MOVING;
            match other.store.node(id) {
                Some(node) if moves => self.move_run(other, node),
                _ => (0..=behind).for_each(|_| {
                    let entry = other.store.take_oldest().expect("the run holds an entry");
                    self.add(entry, true);
                }),
            }
        }
        other.index.set_whole();
        other.keep_lists_reserved();
    }

    fn move_run(&mut self, other: &mut Self, node: NodeId) {
        self.seal(true);
        let (run, head) = other.store.remove_run(node);
        let node = self.store.adopt(run, head);
        self.enter(node);
    }
}
