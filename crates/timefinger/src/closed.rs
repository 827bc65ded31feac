//! The seats but the newest: a row in time order, with two tournaments over it.
//!
//! A removed seat leaves its place vacant, and the row is laid out afresh when it is full or three
//! quarters vacant. So a tournament over c seats is at most lg c + 3 high. [`Closed::check`]
//! verifies both tournaments. Only `minima` and the lists depend on comparisons, so after a panic
//! the seats are still right.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::iter;

use timefinger_queueish::roots::{Forest, NodeId};

use crate::seat::{Seat, lesser};
use crate::tournament::Tournament;
use crate::{Compare, Step, Violation};

#[derive(Clone, Debug, Default)]
pub(crate) struct Closed {
    row: Vec<Option<Box<Seat>>>,
    /// The number of places that are not vacant.
    taken: usize,
    /// The latest end of each subtree, which finds the seat of a node from its age.
    ends: Tournament<u64>,
    /// The least node of each subtree.
    pub(crate) minima: Tournament<Option<NodeId>>,
}

/// A match in `minima`.
#[inline]
fn play<T>(
    forest: &Forest<T>,
    order: &impl Compare<T>,
) -> impl Fn(Option<NodeId>, Option<NodeId>) -> Option<NodeId> {
    move |older, newer| {
        order.observe(Step::Visit);
        lesser(forest, older, newer, order)
    }
}

impl Closed {
    /// Where the newest seat ends; 0 if there is none.
    #[inline]
    pub(crate) fn end(&self) -> u64 {
        self.ends.root()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Seat> {
        self.row.iter().filter_map(Option::as_deref)
    }

    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = &mut Seat> {
        self.row.iter_mut().filter_map(Option::as_deref_mut)
    }

    /// The place of the first seat that ends after `moment`.
    #[inline]
    pub(crate) fn place_after(&self, moment: u64) -> Option<usize> {
        self.ends.find(|latest| latest > moment)
    }

    #[inline]
    pub(crate) fn seat(&self, place: usize) -> &Seat {
        self.row[place].as_ref().expect("the place is taken")
    }

    /// Call [`replay`](Self::replay) after changing its least node.
    #[inline]
    pub(crate) fn seat_mut(&mut self, place: usize) -> &mut Seat {
        self.row[place].as_mut().expect("the place is taken")
    }

    #[inline(always)]
    pub(crate) fn replay<T>(&mut self, place: usize, forest: &Forest<T>, order: &impl Compare<T>) {
        let least = self.row[place].as_ref().and_then(|seat| seat.least);
        self.minima.set(place, least, play(forest, order));
    }

    /// Takes the newest seat out of `from`. If a comparison panics, it stays there.
    pub(crate) fn push<T>(
        &mut self,
        from: &mut Option<Box<Seat>>,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) {
        let Some(seat) = from else { return };
        if self.row.len() == self.ends.width() {
            self.lay_out(forest, order);
        }
        seat.shrink_to_fit();
        self.minima.set(self.row.len(), seat.least, play(forest, order));
        self.ends.set(self.row.len(), seat.end, u64::max);
        self.row.push(from.take());
        self.taken += 1;
    }

    /// Removes the seat at `place`. Others may change places.
    pub(crate) fn remove<T>(
        &mut self,
        place: usize,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) -> Seat {
        let seat = self.row[place].take().expect("the place is taken");
        self.taken -= 1;
        self.ends.set(place, 0, u64::max);
        if self.taken * 4 < self.row.len() {
            self.lay_out(forest, order);
        } else {
            self.replay(place, forest, order);
        }
        *seat
    }

    /// Drops the vacant places, and leaves room for at least half as many seats again.
    fn lay_out<T>(&mut self, forest: &Forest<T>, order: &impl Compare<T>) {
        let width = (self.taken + self.taken / 2 + 1).next_power_of_two();
        self.row.retain(Option::is_some);
        self.row.shrink_to(width);
        self.ends = Tournament::new(width, self.row_ends(), u64::max);
        self.minima = Tournament::new(width, self.row_minima(), play(forest, order));
    }

    fn row_ends(&self) -> impl Iterator<Item = u64> {
        self.row.iter().map(|seat| seat.as_ref().map_or(0, |seat| seat.end))
    }

    fn row_minima(&self) -> impl Iterator<Item = Option<NodeId>> {
        self.row.iter().map(|seat| seat.as_ref()?.least)
    }

    /// Forgets every node, and keeps the seats.
    pub(crate) fn clear(&mut self) {
        self.iter_mut().for_each(Seat::clear);
        self.iter_mut().for_each(Seat::shrink_to_fit);
        self.minima = Tournament::new(self.ends.width(), iter::empty(), Option::or);
    }

    pub(crate) fn check<T>(
        &self,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) -> Result<(), Violation> {
        let found = self.ends.matches(self.row_ends(), u64::max);
        Violation::unless(found && self.taken == self.iter().count(), "fingers")?;
        Violation::unless(self.minima.matches(self.row_minima(), play(forest, order)), "tournament")
    }
}
