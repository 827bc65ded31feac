//! Adding, listing and removing fingers.

use alloc::vec::Vec;
use core::fmt::Debug;
use core::iter::FusedIterator;

use crate::{Arrangement, Compare, Finger, Fingered, Policy, Queue};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    #[inline]
    fn new_finger(&mut self) -> Finger {
        Finger { moment: self.store.forest.tick(), stamp: self.store.open.next_stamp() }
    }

    /// Adds a finger, if the arrangement has fingers.
    #[inline(always)]
    pub(in crate::queue) fn try_add_finger(&mut self) -> Option<Finger> {
        self.mend();
        if self.store.must_seal() {
            self.seal(true);
            // A streak that was found before the next push would not win outright after it.
            self.index.lead.wins = 0;
        }
        let finger = self.new_finger();
        // A run of one entry has no inside.
        if RUN > 1
            && self.rearrange(|it, forest, order| it.add_finger_within(forest, finger, order))
        {
            self.keep_lists_reserved();
            return Some(finger);
        }
        self.add_finger_between_runs()
    }

    #[inline(never)]
    fn add_finger_between_runs(&mut self) -> Option<Finger> {
        let node = self.close_run(true);
        // The run was cut short, and its room may have been reserved. A comparison may panic.
        self.reserve(self.store.promised());
        node.into_iter().for_each(|node| self.enter(node));
        let finger = self.new_finger();
        let added = self.rearrange(|it, forest, order| it.add_finger(forest, finger, order));
        self.keep_lists_reserved();
        added.then_some(finger)
    }
}

/// The methods that only a `TimeFingerQueue` has.
impl<K, V, C: Compare<K>, P: Policy, A: Fingered, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Marks the present moment. Entries pushed shortly before or after it stay cheap to remove,
    /// however many come later. O(log c) for c fingers, amortized.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(20, 'a')]);
    /// let finger = queue.add_finger();
    /// queue.push(10, 'b');
    /// assert_eq!(queue.peek_before(finger), Ok(Some((&20, &'a'))));
    /// assert_eq!(queue.peek_since(finger), Ok(Some((&10, &'b'))));
    /// ```
    #[inline(always)]
    pub fn add_finger(&mut self) -> Finger {
        self.try_add_finger().expect("a `Fingered` arrangement accepts fingers")
    }

    /// Forgets a finger, and returns whether it was there. O(log n), plus O(log c) for c fingers,
    /// amortized.
    ///
    /// ```
    /// use timefinger::{StaleFinger, TimeFingerQueue};
    ///
    /// let mut queue = TimeFingerQueue::from([(20, 'a')]);
    /// let finger = queue.add_finger();
    /// assert!(queue.remove_finger(finger));
    /// assert_eq!(queue.peek_before(finger), Err(StaleFinger));
    /// ```
    #[inline(always)]
    pub fn remove_finger(&mut self, finger: Finger) -> bool {
        self.mend();
        let removed =
            self.rearrange(|it, forest, order| it.remove_finger::<P, _>(forest, finger, order));
        self.keep_lists_reserved();
        removed
    }

    /// The fingers, oldest first. Linear in their number.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::<u64, char>::new();
    /// let (first, second) = (queue.add_finger(), queue.add_finger());
    /// assert!(queue.fingers().eq([first, second]));
    /// for finger in queue.fingers() {
    ///     assert!(queue.remove_finger(finger));
    /// }
    /// ```
    pub fn fingers(
        &self,
    ) -> impl DoubleEndedIterator<Item = Finger>
    + ExactSizeIterator
    + FusedIterator
    + Clone
    + Debug
    + use<K, V, C, P, A, RUN> {
        self.index.arrangement.fingers().collect::<Vec<_>>().into_iter()
    }
}
