//! An order on keys, as an order on sealed runs: by their heads.

use core::cmp::Ordering;

use super::table::{Sealed, Table};
use crate::handle::RunId;
use crate::{Compare, Step};

pub(crate) struct Heads<'a, K, V, C> {
    /// Not the table, whose vector would be read again after each change of a link.
    places: &'a [Sealed<K, V>],
    order: &'a C,
}

impl<K, V> Table<K, V> {
    pub(crate) fn heads<'a, C>(&'a self, order: &'a C) -> Heads<'a, K, V, C> {
        Heads { places: &self.places, order }
    }

    /// Gives the head of a run, if one is named.
    pub(crate) fn head_keys<'a>(&'a self) -> impl Fn(Option<RunId>) -> Option<&'a K> {
        let places = &self.places[..];
        // One check serves for both the name and the bounds.
        move |id| Some(places.get(id.map_or(usize::MAX, RunId::index))?.run.head_key())
    }
}

impl<K, V, C: Compare<K>> Compare<RunId> for Heads<'_, K, V, C> {
    fn compare(&self, &a: &RunId, &b: &RunId) -> Ordering {
        let head = |id: RunId| self.places[id.index()].run.head_key();
        self.order.compare(head(a), head(b))
    }

    fn observe(&self, step: Step) {
        self.order.observe(step);
    }
}
