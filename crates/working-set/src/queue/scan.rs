//! Finding the least entry of part of the queue without the trees: within a run that holds a
//! finger, and everywhere after a panic, so that `&self` will do.

use core::ops::Range;

use crate::handle::{Handle, RunId};
use crate::run::{POSITIONS, Run, lesser};
use crate::store::Place;
use crate::{Compare, Queue};

impl<K, V, C: Compare<K>, P, A, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The least entry of all.
    #[cold]
    #[inline(never)]
    pub(super) fn scan_all(&self) -> Option<(Handle, &K, &V)> {
        let place = self.scan(|_, _| 0..POSITIONS)?;
        let (key, value) = self.store.get(place)?;
        Some((self.store.handle(place)?, key, value))
    }

    /// The least entry among the slots that `part` names in each run.
    #[cold]
    pub(super) fn scan(&self, part: impl Fn(RunId, &Run<K, V>) -> Range<usize>) -> Option<Place> {
        self.least_of(self.store.ids().filter_map(|id| self.least_in(id, |run| part(id, run))))
    }

    /// The least entry among the slots that `part` names in one run.
    #[inline]
    pub(super) fn least_in(
        &self,
        id: RunId,
        part: impl FnOnce(&Run<K, V>) -> Range<usize>,
    ) -> Option<Place> {
        let (run, place) = (self.store.run(id)?, |slot| Place { run: id, slot });
        let slots = part(run);
        if slots.is_empty() {
            None
        } else if self.index.unsorted {
            self.least_of(slots.take(run.slots().len().max(1)).map(place))
        } else if slots.contains(&run.head_slot()) {
            Some(place(run.head_slot()))
        } else {
            run.least_within(slots, &self.order).map(|(_, slot)| place(slot))
        }
    }

    /// The least of the entries at `places`, which come oldest first.
    #[inline]
    pub(super) fn least_of(&self, places: impl Iterator<Item = Place>) -> Option<Place> {
        let keyed = places.filter_map(|place| Some((self.store.get(place)?.0, place)));
        keyed.reduce(|older, newer| lesser(older, newer, &self.order)).map(|(_, place)| place)
    }
}
