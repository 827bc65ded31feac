//! Peeking and popping on one side of a finger.

use core::ops::Range;

use crate::handle::RunId;
use crate::index::{Index, Refused, Side};
use crate::run::MAX_SLOTS;
use crate::store::Place;
use crate::{Compare, Finger, Fingered, Policy, Queue, StaleFinger};

/// More methods that only a `TimeFingerQueue` has.
impl<K, V, C: Compare<K>, P: Policy, A: Fingered, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The least entry pushed before `finger`. O(log c) for c fingers, plus up to `RUN` comparisons
    /// in the run that the finger lies in. It cannot keep what it found, so to ask again and again
    /// use [`pop_before_if`](Self::pop_before_if), which does.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(30, 'a'), (20, 'b')]);
    /// let finger = queue.add_finger();
    /// queue.push(10, 'c');
    /// assert_eq!(queue.peek_before(finger), Ok(Some((&20, &'b'))));
    /// ```
    ///
    /// # Errors
    /// If the finger was removed, or is another queue's.
    pub fn peek_before(&self, finger: Finger) -> Result<Option<(&K, &V)>, StaleFinger> {
        Ok(self.least_beside(finger, Side::Before)?.and_then(|place| self.store.get(place)))
    }

    /// The least entry pushed after `finger`. It costs what [`peek_before`](Self::peek_before) does.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(10, 'a')]);
    /// let finger = queue.add_finger();
    /// queue.push(20, 'b');
    /// assert_eq!(queue.peek_since(finger), Ok(Some((&20, &'b'))));
    /// ```
    ///
    /// # Errors
    /// If the finger was removed, or is another queue's.
    pub fn peek_since(&self, finger: Finger) -> Result<Option<(&K, &V)>, StaleFinger> {
        Ok(self.least_beside(finger, Side::Since)?.and_then(|place| self.store.get(place)))
    }

    /// Removes the least entry pushed before `finger`.
    ///
    /// O(log c) for c fingers, plus a [`remove`](Self::remove).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(20, 'a'), (10, 'b')]);
    /// let round = queue.add_finger();
    /// let mut fired = String::new();
    /// while let Ok(Some((_, name))) = queue.pop_before(round) {
    ///     fired.push(name);
    ///     queue.push(0, name); // At the very front, but after the finger.
    /// }
    /// assert_eq!(fired, "ba");
    /// ```
    ///
    /// # Errors
    /// If the finger was removed, or is another queue's.
    pub fn pop_before(&mut self, finger: Finger) -> Result<Option<(K, V)>, StaleFinger> {
        self.pop_before_if(finger, |_, _| true)
    }

    /// Removes the least entry pushed after `finger`.
    ///
    /// O(log c) for c fingers, plus a [`remove`](Self::remove).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(10, 'a')]);
    /// let finger = queue.add_finger();
    /// queue.push(20, 'b');
    /// assert_eq!(queue.pop_since(finger), Ok(Some((20, 'b'))));
    /// assert_eq!(queue.pop_since(finger), Ok(None));
    /// ```
    ///
    /// # Errors
    /// If the finger was removed, or is another queue's.
    pub fn pop_since(&mut self, finger: Finger) -> Result<Option<(K, V)>, StaleFinger> {
        self.pop_since_if(finger, |_, _| true)
    }

    /// Removes the least entry pushed before `finger`, if `wanted` accepts it.
    ///
    /// O(log c) for c fingers, plus a [`remove`](Self::remove) if it leaves. The latest entry to stay
    /// is remembered, so asking again scans nothing until a key or that side of the finger changes.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(20, 'a'), (10, 'b')]);
    /// let finger = queue.add_finger();
    /// queue.push(5, 'c');
    /// assert_eq!(queue.pop_before_if(finger, |&due, _| due <= 15), Ok(Some((10, 'b'))));
    /// assert_eq!(queue.pop_before_if(finger, |&due, _| due <= 15), Ok(None));
    /// ```
    ///
    /// # Errors
    /// If the finger was removed, or is another queue's.
    pub fn pop_before_if(
        &mut self,
        finger: Finger,
        wanted: impl FnOnce(&K, &V) -> bool,
    ) -> Result<Option<(K, V)>, StaleFinger> {
        self.pop_beside(finger, Side::Before, wanted)
    }

    /// Removes the least entry pushed after `finger`, if `wanted` accepts it.
    ///
    /// O(log c) for c fingers, plus a [`remove`](Self::remove) if it leaves. The latest entry to stay
    /// is remembered, so asking again scans nothing until a key or that side of the finger changes.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(10, 'a')]);
    /// let finger = queue.add_finger();
    /// queue.push(20, 'b');
    /// assert_eq!(queue.pop_since_if(finger, |&due, _| due <= 15), Ok(None));
    /// assert_eq!(queue.pop_since_if(finger, |&due, _| due <= 25), Ok(Some((20, 'b'))));
    /// ```
    ///
    /// # Errors
    /// If the finger was removed, or is another queue's.
    pub fn pop_since_if(
        &mut self,
        finger: Finger,
        wanted: impl FnOnce(&K, &V) -> bool,
    ) -> Result<Option<(K, V)>, StaleFinger> {
        self.pop_beside(finger, Side::Since, wanted)
    }

    fn index_with(&self, finger: Finger) -> Result<&Index<A, RUN>, StaleFinger> {
        self.index.get().filter(|index| index.arrangement.has_finger(finger)).ok_or(StaleFinger)
    }

    /// The slots of a run that lie on one side of `finger`.
    fn slots_beside(&self, finger: Finger, side: Side, id: RunId) -> Range<usize> {
        let first_since = self.first_since(finger, id);
        if side == Side::Before { 0..first_since } else { first_since..MAX_SLOTS }
    }

    #[inline(always)]
    fn pop_beside(
        &mut self,
        finger: Finger,
        side: Side,
        wanted: impl FnOnce(&K, &V) -> bool,
    ) -> Result<Option<(K, V)>, StaleFinger> {
        let head = self.least_head();
        self.index_with(finger)?;
        // The least entry of all is usually on the right side, and then this is a plain pop.
        let id = head.run().unwrap_or(self.store.table.next_id());
        if self.slots_beside(finger, side, id).contains(&self.store[id].shape.head_slot()) {
            return Ok(self.take_head_if(head, wanted));
        }
        self.find_and_pop_beside(finger, side, wanted)
    }

    fn find_and_pop_beside(
        &mut self,
        finger: Finger,
        side: Side,
        wanted: impl FnOnce(&K, &V) -> bool,
    ) -> Result<Option<(K, V)>, StaleFinger> {
        let Some(place) = self.least_beside(finger, side)? else { return Ok(None) };
        if !self.store.get(place).is_some_and(|(key, value)| wanted(key, value)) {
            let (entry, next_stamp) = (self.store.handle(place), self.store.next_stamp());
            self.index.made().refused = Some(Refused { beside: (finger, side), entry, next_stamp });
            return Ok(None);
        }
        // Otherwise each of many pops from behind a run's head would scan the same loose entries.
        if let Some((run, exits)) = self.store.run_and_exits(place.run)
            && run.shape.head_slot() != place.slot
        {
            run.list_batch(exits, &self.order);
        }
        Ok(self.take(place))
    }

    /// What the last pop on that side was refused, if it is still the least.
    fn refused(&self, beside: (Finger, Side)) -> Option<Place> {
        let refused = self.index.get()?.refused.filter(|it| it.beside == beside)?;
        let is_current = beside.1 == Side::Before || refused.next_stamp == self.store.next_stamp();
        self.store.place(refused.entry).filter(|&it| is_current && self.store.get(it).is_some())
    }

    fn least_beside(&self, finger: Finger, side: Side) -> Result<Option<Place>, StaleFinger> {
        let (index, store) = (self.index_with(finger)?, &self.store);
        let part = |id| self.least_in(id, self.slots_beside(finger, side, id));
        if !self.health.is_whole() {
            return Ok(self.least_of(store.runs().filter_map(|(id, _)| part(id))));
        }
        if let known @ Some(_) = self.refused((finger, side)) {
            return Ok(known);
        }
        let sealed = index.contenders((finger, side), &store.table.heads(&self.order))?;
        let ids = sealed.into_iter().flatten().chain(store.open_id());
        Ok(self.least_of(ids.filter_map(part)))
    }
}
