//! Finding the least entry of part of the queue without the index: within a run that holds a
//! finger, and everywhere after a panic, so that `&self` will do.

use core::ops::Range;

use crate::handle::RunId;
use crate::store::Place;
use crate::tournament::lesser;
use crate::{Compare, Queue};

impl<K, V, C: Compare<K>, P, A, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The least entry of a queue that is not whole.
    #[cold]
    pub(super) fn scan_all(&self) -> Option<Place> {
        self.store.runs().fold(None, |least, (id, run)| {
            let slots = run.shape.contenders(self.health);
            slots.fold(least, |least, slot| self.lesser(least, Place { run: id, slot }))
        })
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
        places.fold(None, |least, place| self.lesser(least, place))
    }

    fn lesser(&self, older: Option<Place>, newer: Place) -> Option<Place> {
        let keyed = |place| Some((self.store.get(place)?.0, place));
        let Some(newer) = keyed(newer) else { return older };
        Some(older.and_then(keyed).map_or(newer, |older| lesser(older, newer, &self.order)).1)
    }
}
