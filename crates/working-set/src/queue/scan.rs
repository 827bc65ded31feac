//! Finding the least entry of part of the queue without the trees: within a run that holds a
//! finger, and everywhere after a panic, so that `&self` will do.

use core::ops::Range;

use crate::handle::RunId;
use crate::run::lesser;
use crate::store::Place;
use crate::{Compare, Queue};

impl<K, V, C: Compare<K>, P, A, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The least entry of a queue that is not whole.
    #[cold]
    #[inline(never)]
    pub(super) fn scan_all(&self) -> Option<Place> {
        self.least_of(self.store.runs().filter_map(
            |(id, run)| match self.health.runs_are_sorted() {
                true => Some(self.store.head_place(id)),
                false => self.least_of((0..run.shape.used()).map(|slot| Place { run: id, slot })),
            },
        ))
    }

    /// The least entry among `slots` of a run that holds an entry.
    pub(super) fn least_in(&self, id: RunId, slots: Range<usize>) -> Option<Place> {
        let (run, place) = (&self.store[id], |slot| Place { run: id, slot });
        if slots.is_empty() {
            None
        } else if !self.health.runs_are_sorted() {
            self.least_of(slots.take(run.shape.used()).map(place))
        } else if slots.contains(&run.shape.head_slot()) {
            Some(place(run.shape.head_slot()))
        } else {
            run.least_within(slots, &self.order).map(place)
        }
    }

    /// The least of the entries at `places`, which come oldest first.
    pub(super) fn least_of(&self, places: impl Iterator<Item = Place>) -> Option<Place> {
        let keyed = places.filter_map(|place| Some((self.store.get(place)?.0, place)));
        keyed.reduce(|older, newer| lesser(older, newer, &self.order)).map(|(_, place)| place)
    }
}
