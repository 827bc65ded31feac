//! The stretches that end at a finger: a row in time order, with two tournaments over it.
//!
//! A removed finger leaves its seat vacant, and the row is laid out afresh when it is full or three
//! quarters vacant. So a tournament over c fingers is at most lg c + 3 high. [`Closed::check`]
//! verifies both tournaments. Only `minima` and the lists depend on comparisons, so after a panic
//! the fingers are still right.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::iter;

use timefinger_queueish::roots::{Forest, NodeId, RootList};

use crate::tournament::Tournament;
use crate::{Compare, Finger, Step, Violation};

#[derive(Clone, Debug)]
struct Seat {
    finger: Finger,
    /// The nodes between the finger before and this one; `None` once the finger is removed.
    list: Option<Box<RootList>>,
}

impl Seat {
    fn moment(&self) -> u64 {
        if self.list.is_some() { self.finger.moment() } else { 0 }
    }

    fn least(&self) -> Option<NodeId> {
        self.list.as_ref()?.least()
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Closed {
    seats: Vec<Seat>,
    /// The number of seats that are not vacant.
    fingers: usize,
    /// The latest finger of each subtree, which finds the stretch of a node from its age.
    moments: Tournament<u64>,
    /// The least node of each subtree.
    pub(crate) minima: Tournament<Option<NodeId>>,
}

/// A match in `minima`.
fn lesser<T>(
    forest: &Forest<T>,
    order: &impl Compare<T>,
) -> impl Fn(Option<NodeId>, Option<NodeId>) -> Option<NodeId> {
    move |older, newer| {
        order.observe(Step::Visit);
        forest.least([older, newer], order)
    }
}

impl Closed {
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.fingers == 0
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Finger, &RootList)> {
        self.seats.iter().filter_map(|seat| Some((seat.finger, seat.list.as_deref()?)))
    }

    pub(crate) fn seat_of(&self, finger: Finger) -> Option<usize> {
        self.seat_after(finger.moment() - 1).filter(|&seat| self.seats[seat].finger == finger)
    }

    /// The seat of the first finger after `moment`.
    #[inline]
    pub(crate) fn seat_after(&self, moment: u64) -> Option<usize> {
        self.moments.find(|latest| latest > moment)
    }

    pub(crate) fn list(&self, seat: usize) -> &RootList {
        self.seats[seat].list.as_ref().expect("the seat is taken")
    }

    /// The list at `seat`. Call [`replay`](Self::replay) after changing it.
    pub(crate) fn list_mut(&mut self, seat: usize) -> &mut RootList {
        self.seats[seat].list.as_mut().expect("the seat is taken")
    }

    pub(crate) fn replay<T>(&mut self, seat: usize, forest: &Forest<T>, order: &impl Compare<T>) {
        self.minima.set(seat, self.seats[seat].least(), lesser(forest, order));
    }

    /// Adds the latest finger. If a comparison panics, it is not added.
    pub(crate) fn push<T>(
        &mut self,
        finger: Finger,
        list: RootList,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) {
        if self.seats.len() == self.moments.width() {
            self.lay_out(forest, order);
        }
        let seat = self.seats.len();
        self.minima.set(seat, list.least(), lesser(forest, order));
        self.moments.set(seat, finger.moment(), u64::max);
        self.seats.push(Seat { finger, list: Some(Box::new(list)) });
        self.fingers += 1;
    }

    /// Removes the finger at `seat`, and returns its list. Other fingers may change seats.
    pub(crate) fn remove<T>(
        &mut self,
        seat: usize,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) -> RootList {
        let list = self.seats[seat].list.take().expect("the seat is taken");
        self.fingers -= 1;
        self.moments.set(seat, 0, u64::max);
        if self.fingers * 4 < self.seats.len() {
            self.lay_out(forest, order);
        } else {
            self.replay(seat, forest, order);
        }
        *list
    }

    /// Drops the vacant seats, and leaves room for at least half as many fingers again.
    fn lay_out<T>(&mut self, forest: &Forest<T>, order: &impl Compare<T>) {
        let width = (self.fingers + self.fingers / 2 + 1).next_power_of_two();
        self.seats.retain(|seat| seat.list.is_some());
        self.seats.shrink_to(width);
        self.moments = Tournament::new(width, self.seats.iter().map(Seat::moment), u64::max);
        self.minima =
            Tournament::new(width, self.seats.iter().map(Seat::least), lesser(forest, order));
    }

    /// Forgets every node, and keeps the fingers.
    pub(crate) fn clear(&mut self) {
        self.lists_mut().for_each(RootList::clear);
        self.minima = Tournament::new(self.moments.width(), iter::empty(), Option::or);
    }

    pub(crate) fn lists_mut(&mut self) -> impl Iterator<Item = &mut RootList> {
        self.seats.iter_mut().filter_map(|seat| seat.list.as_deref_mut())
    }

    pub(crate) fn check<T>(
        &self,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) -> Result<(), Violation> {
        let in_order = self.seats.is_sorted_by(|a, b| a.finger.moment() < b.finger.moment());
        let found = self.moments.matches(self.seats.iter().map(Seat::moment), u64::max);
        Violation::unless(in_order && found && self.fingers == self.iter().count(), "fingers")?;
        let played = self.minima.matches(self.seats.iter().map(Seat::least), lesser(forest, order));
        Violation::unless(played, "tournament")
    }
}
