//! Adding, listing and removing fingers.

use alloc::vec::Vec;
use core::fmt::Debug;
use core::iter::FusedIterator;

use crate::index::Index;
use crate::store::Heads;
use crate::{Arrangement, Compare, Finger, Fingered, Policy, Queue, ReserveError};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    fn new_finger(&mut self) -> Finger {
        Finger { moment: self.index.make().brackets.forest.tick(), stamp: self.store.next_stamp() }
    }

    /// Adds a finger, if the arrangement has fingers.
    #[inline]
    pub(in crate::queue) fn try_add_finger(&mut self) -> Option<Finger> {
        self.recover();
        // A finger at the end of a full run would only make the next push mark that run.
        if !self.store.has_room() {
            self.make_room().unwrap_or_else(|error| panic!("cannot add a finger: {error}"));
        }
        // Once this finger is there, a cut at an older one would cost a push O(log c).
        if self.index.make().is_cut_waiting() {
            self.seal_bracket();
        }
        let finger = self.new_finger();
        // A run of one entry has no inside.
        if RUN > 1 && self.rearrange(|index, order| index.add_finger_within(finger, order)) {
            return Some(finger);
        }
        self.add_finger_between_runs()
    }

    fn add_finger_between_runs(&mut self) -> Option<Finger> {
        // The run is cut short, and its room may have been promised. A comparison may then panic.
        if self.store.promised() > 0 {
            self.make_room_for(self.store.promised() + RUN).unwrap_or_else(|error| {
                panic!("cannot add a finger: {}", ReserveError::from(error))
            });
        }
        self.seal();
        self.seal_bracket();
        let finger = self.new_finger();
        self.rearrange(|it, order| it.arrangement.add_finger(&it.brackets.forest, finger, order))
            .then_some(finger)
    }

    /// Adds or removes a finger, which may change the list that takes new nodes.
    fn rearrange(
        &mut self,
        edit: impl FnOnce(&mut Index<A, RUN>, &Heads<'_, K, V, C>) -> bool,
    ) -> bool {
        let is_done = self.with_trees(|index, store, order| edit(index, &store.table.heads(order)));
        self.keep_promise();
        is_done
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
    #[inline]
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
    #[inline]
    pub fn remove_finger(&mut self, finger: Finger) -> bool {
        self.recover();
        let Some(index) = self.index.get_mut().filter(|it| it.arrangement.has_finger(finger))
        else {
            return false;
        };
        index.forget_finger(finger);
        self.rearrange(|it, order| {
            it.arrangement.remove_finger::<P, _>(&mut it.brackets.forest, finger, order)
        })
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
        let fingers = self.index.get().into_iter().flat_map(|index| index.arrangement.fingers());
        fingers.collect::<Vec<_>>().into_iter()
    }
}
