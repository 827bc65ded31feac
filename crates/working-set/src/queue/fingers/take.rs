//! Peeking and popping on one side of a finger.

use core::ops::Range;

use crate::queue::index::ByKey;
use crate::run::POSITIONS;
use crate::store::Place;
use crate::{Compare, Finger, Fingered, Policy, Queue, StaleFinger};

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Before,
    Since,
}

impl Side {
    /// Its slots in a run where `first_since` is the first since the finger.
    #[inline]
    fn of(self, first_since: usize) -> Range<usize> {
        if self == Self::Before { 0..first_since } else { first_since..POSITIONS }
    }
}

/// More methods that only a `TimeFingerQueue` has.
impl<K, V, C: Compare<K>, P: Policy, A: Fingered, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The least entry pushed before `finger`. O(log c) for c fingers.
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
    #[inline]
    pub fn peek_before(&self, finger: Finger) -> Result<Option<(&K, &V)>, StaleFinger> {
        Ok(self.least_beside(finger, Side::Before)?.and_then(|place| self.store.get(place)))
    }

    /// The least entry pushed after `finger`. O(log c) for c fingers.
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
    #[inline]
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
    #[inline]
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
    #[inline]
    pub fn pop_since(&mut self, finger: Finger) -> Result<Option<(K, V)>, StaleFinger> {
        self.pop_since_if(finger, |_, _| true)
    }

    /// Removes the least entry pushed before `finger`, if `wanted` accepts it.
    ///
    /// O(log c) for c fingers, plus a [`remove`](Self::remove) if it leaves.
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
    #[inline]
    pub fn pop_before_if(
        &mut self,
        finger: Finger,
        wanted: impl FnOnce(&K, &V) -> bool,
    ) -> Result<Option<(K, V)>, StaleFinger> {
        self.pop_beside(finger, Side::Before, wanted)
    }

    /// Removes the least entry pushed after `finger`, if `wanted` accepts it.
    ///
    /// O(log c) for c fingers, plus a [`remove`](Self::remove) if it leaves.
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
    #[inline]
    pub fn pop_since_if(
        &mut self,
        finger: Finger,
        wanted: impl FnOnce(&K, &V) -> bool,
    ) -> Result<Option<(K, V)>, StaleFinger> {
        self.pop_beside(finger, Side::Since, wanted)
    }

    #[inline(always)]
    fn pop_beside(
        &mut self,
        finger: Finger,
        side: Side,
        wanted: impl FnOnce(&K, &V) -> bool,
    ) -> Result<Option<(K, V)>, StaleFinger> {
        self.mend();
        if !self.index.arrangement.has_finger(finger) {
            return Err(StaleFinger);
        }
        // The least entry of all is usually on the right side, and then this is a plain pop.
        if let Some(node) = self.index.lead.outright
            && side == Side::Before
            && self.store.forest.age(node) < finger.moment
        {
            return Ok(self.pop_outright(node, wanted));
        }
        let node = self.leading_node();
        let run =
            node.map_or(&self.store.open, |it| &self.store.table[self.store.forest[it].run].run);
        if side.of(self.first_since(finger, run, node)).contains(&run.head_slot()) {
            return Ok(self.pop_from(node, wanted));
        }
        self.pop_other(finger, side, wanted)
    }

    #[inline(never)]
    fn pop_other(
        &mut self,
        finger: Finger,
        side: Side,
        wanted: impl FnOnce(&K, &V) -> bool,
    ) -> Result<Option<(K, V)>, StaleFinger> {
        let place = self.least_beside(finger, side)?;
        let place = place.filter(|&it| self.store.get(it).is_some_and(|(key, it)| wanted(key, it)));
        // Otherwise each of many pops from behind a run's head would scan the same loose entries.
        if let Some(place) = place
            && let Some(run) =
                self.store.run_mut(place.run).filter(|it| it.head_slot() != place.slot)
        {
            run.list_near::<RUN>(place.slot, &self.order);
        }
        Ok(place.and_then(|place| self.take(place)))
    }

    fn least_beside(&self, finger: Finger, side: Side) -> Result<Option<Place>, StaleFinger> {
        let (arrangement, store) = (&self.index.arrangement, &self.store);
        if self.index.broken {
            let part = |id, run: &_| side.of(self.first_since(finger, run, store.node(id)));
            return if arrangement.has_finger(finger) {
                Ok(self.scan(part))
            } else {
                Err(StaleFinger)
            };
        }
        let (forest, order) = (&store.forest, ByKey(&self.order));
        let whole = match side {
            Side::Before => arrangement.least_before(forest, finger, &order)?,
            Side::Since => arrangement.least_since(forest, finger, &order)?,
        };
        let whole = whole.and_then(|node| store.head_place(forest[node].run));
        let part = |id| self.least_in(id, |run| side.of(run.first_since(finger.stamp)));
        let around = arrangement.node_around(finger).and_then(|node| part(forest[node].run));
        let [older, newer] = if side == Side::Before { [whole, around] } else { [around, whole] };
        Ok(self.least_of([older, newer, store.open_id().and_then(part)].into_iter().flatten()))
    }
}
