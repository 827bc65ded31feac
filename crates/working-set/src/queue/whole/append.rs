//! Moving one queue's entries to another.

use crate::handle::RunId;
use crate::health::Guard;
use crate::run::Sorting;
use crate::{Arrangement, Compare, MAX_LEN, Policy, Queue, ReserveError};

/// A run is moved whole if more than one of its slots in this many is in use.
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
        let is_alike = size_of::<C>() == 0 && other.health.runs_are_sorted();
        // Room that was reserved for these entries would be wasted on runs that bring their own.
        let is_reserved = self.store.promised() >= other.len();
        if !is_reserved {
            self.store.end_promise();
            if self.len() + other.len() <= RUN {
                self.reserve(other.len());
            }
        }
        let (guard, _) = Guard::keys(other);
        guard.queue.dismantle();
        while let Some(id) = guard.queue.store.oldest_id() {
            let (len, is_open) = (guard.queue.store[id].len(), guard.queue.store.is_open(id));
            if is_alike && !is_reserved && !is_open && len > RUN / WORTH_MOVING {
                self.move_run(guard.queue, id);
                continue;
            }
            for _ in 0..len {
                let (key, value) = guard.queue.take_oldest_of(id).expect("the run has an entry");
                self.add(key, value, Some(Sorting::Lazy));
            }
        }
        guard.finish_whole();
        other.keep_promise();
    }

    fn move_run(&mut self, other: &mut Self, id: RunId) {
        self.store.promise(0);
        self.seal();
        other.index.made().forget(id);
        self.store.adopt(other.store.remove_run(id));
        self.seal();
    }
}
