//! Looking at entries without a comparison.

use crate::{Handle, Queue};

impl<K, V, C, P, A, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The number of entries. O(1).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// assert_eq!(TimeFingerQueue::from([(20, 'a'), (10, 'b')]).len(), 2);
    /// ```
    pub fn len(&self) -> usize {
        self.store.len
    }

    /// Whether there are no entries. O(1).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// assert!(TimeFingerQueue::<u64, char>::new().is_empty());
    /// ```
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the entry of `handle` is in this queue. O(1).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::new();
    /// let handle = queue.push(20, 'a');
    /// assert!(queue.contains(handle));
    /// queue.pop();
    /// assert!(!queue.contains(handle));
    /// ```
    pub fn contains(&self, handle: Handle) -> bool {
        self.get(handle).is_some()
    }

    /// The entry of `handle`, unless that is stale. O(1).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::new();
    /// let handle = queue.push(20, 'a');
    /// assert_eq!(queue.get(handle), Some((&20, &'a')));
    /// ```
    pub fn get(&self, handle: Handle) -> Option<(&K, &V)> {
        let run = self.store.run(handle.run)?;
        run.get(run.shape.slot_of(handle.stamp)?)
    }

    /// The entry of `handle` with its value to change, unless the handle is stale. O(1).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::new();
    /// let handle = queue.push(20, 'a');
    /// *queue.get_mut(handle).unwrap().1 = 'A';
    /// assert_eq!(queue.pop(), Some((20, 'A')));
    /// ```
    pub fn get_mut(&mut self, handle: Handle) -> Option<(&K, &mut V)> {
        let (run, _) = self.store.run_and_exits(handle.run)?;
        run.get_mut(run.shape.slot_of(handle.stamp)?)
    }

    /// The entry that has been in the queue longest. O(1).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let queue = TimeFingerQueue::from([(20, 'a'), (10, 'b')]);
    /// assert_eq!(queue.peek_oldest(), Some((&20, &'a')));
    /// ```
    pub fn peek_oldest(&self) -> Option<(&K, &V)> {
        self.store.get(self.store.oldest()?)
    }

    /// The entry that was pushed last, of those that remain. O(1).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let queue = TimeFingerQueue::from([(10, 'a'), (20, 'b')]);
    /// assert_eq!(queue.peek_newest(), Some((&20, &'b')));
    /// ```
    pub fn peek_newest(&self) -> Option<(&K, &V)> {
        self.store.get(self.store.newest()?)
    }
}
