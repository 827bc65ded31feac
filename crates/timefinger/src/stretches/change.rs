//! Changing the list of one stretch, and replaying the matches above it.

use timefinger_queueish::roots::{Forest, RootList};

use super::{At, Stretches};
use crate::{Arrangement, Compare};

/// Which list of which stretch holds a moment.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    at: At,
    pub(super) is_marked_run: bool,
}

impl Stretches {
    /// Applies `change` to the list that holds `moment`, which may add or remove nodes.
    #[inline]
    pub(super) fn update_at<T>(
        &mut self,
        forest: &mut Forest<T>,
        moment: impl FnOnce(&Forest<T>) -> u64,
        order: &impl Compare<T>,
        change: impl FnOnce(&mut RootList, &mut Forest<T>),
    ) {
        self.change_at(forest, moment, order, |list, forest, spot| {
            change(list, forest);
            // No push comes to a closed stretch, so this may allocate.
            if let At::Closed(_) = spot.at {
                list.shrink_to_fit();
            }
        });
    }

    /// `change` is called in one place, so that the hot part of a pop is compiled once, for queues
    /// with fingers and without.
    #[inline]
    pub(super) fn change_at<T>(
        &mut self,
        forest: &mut Forest<T>,
        moment: impl FnOnce(&Forest<T>) -> u64,
        order: &impl Compare<T>,
        change: impl FnOnce(&mut RootList, &mut Forest<T>, Spot),
    ) {
        let (spot, list) = if self.end == 0 {
            (Spot { at: At::Open, is_marked_run: false }, self.open.newest_mut())
        } else {
            self.list_at(moment(forest))
        };
        change(list, forest, spot);
        if self.end == 0 {
            self.least = self.open.least();
        } else {
            self.replay(spot.at, forest, order);
        }
    }

    fn list_at(&mut self, moment: u64) -> (Spot, &mut RootList) {
        let at = self.locate(moment);
        let stretch = match at {
            At::Closed(place) => self.closed.stretch_mut(place),
            At::Waiting => &mut self.waiting,
            At::Open => return (Spot { at, is_marked_run: false }, self.open.newest_mut()),
        };
        let is_marked_run = moment >= stretch.cut;
        (
            Spot { at, is_marked_run },
            if is_marked_run { &mut stretch.marked } else { &mut stretch.list },
        )
    }

    /// Restores the minima after a list of the stretch `at` changed.
    #[inline(never)]
    fn replay<T>(&mut self, at: At, forest: &Forest<T>, order: &impl Compare<T>) {
        match at {
            At::Closed(place) => {
                let stretch = self.closed.stretch_mut(place);
                stretch.least = stretch.find_least(forest, order);
                self.closed.replay(place, forest, order);
            }
            At::Waiting => self.waiting.least = self.waiting.find_least(forest, order),
            At::Open => {}
        }
        self.least = self.find_least(forest, order);
    }
}
