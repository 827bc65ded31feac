//! Finding the least entry of part of the queue without the trees: within a run that holds a
//! finger, and everywhere after a panic, so that `&self` will do.

use core::ops::Range;

use crate::handle::RunId;
use crate::run::lesser;
use crate::store::{Cursor, Place};
use crate::{Compare, Queue};

impl<K, V, C: Compare<K>, P, A, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The least entry of a queue that is not whole.
    #[cold]
    #[inline(never)]
    pub(super) fn scan_all(&self) -> Option<Place> {
        let store = &self.store;
        let (mut cursor, mut runs) = (Cursor::new(store), store.runs());
        self.least_of(core::iter::from_fn(|| {
            if self.health.runs_are_sorted() {
                runs.next().map(|(id, _)| store.head_place(id))
            } else {
                cursor.next(store)
            }
        }))
    }

    /// The least entry among `slots` of a run that holds an entry.
    #[inline]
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
    #[inline]
    pub(super) fn least_of(&self, places: impl Iterator<Item = Place>) -> Option<Place> {
        let mut least = None;
        for place in places {
            let Some((key, _)) = self.store.get(place) else { continue };
            least = Some(least.map_or((key, place), |it| lesser(it, (key, place), &self.order)));
        }
        least.map(|(_, place)| place)
    }
}
