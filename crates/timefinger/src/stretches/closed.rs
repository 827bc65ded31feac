//! The stretches before the waiting one: a row in time order, with two tournaments over it.
//!
//! A removed stretch leaves its place vacant, and the row is laid out afresh when it is full or three
//! quarters vacant. So a tournament over c stretches is at most lg c + 3 high. [`Closed::check`]
//! verifies both tournaments. Only `minima` and the lists depend on comparisons, so after a panic
//! the stretches are still right.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;

use timefinger_queueish::roots::{Forest, NodeId};

use super::stretch::{Stretch, lesser};
use super::tournament::Tournament;
use crate::{Compare, Step, Violation};

#[derive(Clone, Debug, Default)]
pub(super) struct Closed {
    row: Vec<Option<Box<Stretch>>>,
    /// The number of places that are not vacant.
    taken: usize,
    /// The latest end of each subtree, which finds the stretch of a node from its age.
    ends: Tournament<u64>,
    /// The least node of each subtree.
    pub(super) minima: Tournament<Option<NodeId>>,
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
    /// Where the newest stretch ends.
    #[inline]
    pub(super) fn end(&self) -> Option<u64> {
        (self.taken > 0).then(|| self.ends.root())
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Stretch> {
        self.row.iter().filter_map(Option::as_deref)
    }

    pub(super) fn iter_mut(&mut self) -> impl Iterator<Item = &mut Stretch> {
        self.row.iter_mut().filter_map(Option::as_deref_mut)
    }

    /// The place of the first stretch that ends after `moment`.
    pub(super) fn place_after(&self, moment: u64) -> Option<usize> {
        self.ends.find(|latest| latest > moment)
    }

    #[inline]
    pub(super) fn stretch(&self, place: usize) -> &Stretch {
        self.row[place].as_ref().expect("the place is taken")
    }

    /// Call [`replay`](Self::replay) after changing its least node.
    #[inline]
    pub(super) fn stretch_mut(&mut self, place: usize) -> &mut Stretch {
        self.row[place].as_mut().expect("the place is taken")
    }

    #[inline]
    pub(super) fn replay<T>(&mut self, place: usize, forest: &Forest<T>, order: &impl Compare<T>) {
        let least = self.row[place].as_ref().and_then(|stretch| stretch.least);
        self.minima.set(place, least, play(forest, order));
    }

    /// Takes the newest stretch, and leaves an empty one. If a comparison panics, it stays.
    pub(super) fn push<T>(
        &mut self,
        stretch: &mut Stretch,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) {
        if self.row.len() == self.ends.width() {
            self.lay_out(forest, order);
        }
        stretch.shrink_to_fit();
        self.minima.set(self.row.len(), stretch.least, play(forest, order));
        self.ends.set(self.row.len(), stretch.end, u64::max);
        self.row.push(Some(Box::new(mem::take(stretch))));
        self.taken += 1;
    }

    /// Removes the stretch at `place`. Others may change places.
    pub(super) fn remove<T>(
        &mut self,
        place: usize,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) -> Stretch {
        let stretch = self.row[place].take().expect("the place is taken");
        self.taken -= 1;
        self.ends.set(place, 0, u64::max);
        if self.taken * 4 < self.row.len() {
            self.lay_out(forest, order);
        } else {
            self.replay(place, forest, order);
        }
        *stretch
    }

    /// Drops the vacant places, and leaves room for at least half as many stretches again.
    fn lay_out<T>(&mut self, forest: &Forest<T>, order: &impl Compare<T>) {
        let width = (self.taken + self.taken / 2 + 1).next_power_of_two();
        self.row.retain(Option::is_some);
        self.row.shrink_to(width);
        self.ends = Tournament::new(width, self.row_ends(), u64::max);
        self.minima = Tournament::new(width, self.row_minima(), play(forest, order));
    }

    fn row_ends(&self) -> impl Iterator<Item = u64> {
        self.row.iter().map(|stretch| stretch.as_ref().map_or(0, |stretch| stretch.end))
    }

    fn row_minima(&self) -> impl Iterator<Item = Option<NodeId>> {
        self.row.iter().map(|stretch| stretch.as_ref()?.least)
    }

    /// Forgets every node, and keeps the stretches.
    pub(super) fn clear(&mut self) {
        self.iter_mut().for_each(Stretch::clear);
        self.iter_mut().for_each(Stretch::shrink_to_fit);
        self.minima.reset(self.ends.width());
    }

    pub(super) fn check<T>(
        &self,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) -> Result<(), Violation> {
        let found = self.ends.matches(self.row_ends(), u64::max);
        Violation::unless(found && self.taken == self.iter().count(), "fingers")?;
        Violation::unless(self.minima.matches(self.row_minima(), play(forest, order)), "tournament")
    }
}
