//! Changing the list of one stretch, and replaying the matches above it.

use timefinger_queueish::roots::{Forest, NodeId, RootList};

use super::{At, Stretches};
use crate::{Arrangement, Compare, Policy};

impl Stretches {
    /// Changes the list in which `moment` lies.
    #[inline]
    pub(super) fn update_at<T>(
        &mut self,
        forest: &mut Forest<T>,
        moment: u64,
        order: &impl Compare<T>,
        change: impl FnOnce(&mut RootList, &mut Forest<T>),
    ) {
        let at = self.locate(moment);
        let list = self.list_at(at, moment);
        change(list, forest);
        // No push comes to a closed stretch, so this may allocate.
        if let At::Closed(_) = at {
            list.shrink_to_fit();
        }
        self.replay(at, forest, order);
    }

    #[inline(never)]
    pub(super) fn raise_among_stretches<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        node: NodeId,
        order: &impl Compare<T>,
    ) {
        let age = forest.age(node);
        let at = self.locate(age);
        // A marked run is alone in its list.
        if self.stretch(at).is_none_or(|stretch| age < stretch.cut) {
            self.list_at(at, age).raise::<P, T>(forest, node, order);
        }
        self.replay(at, forest, order);
    }

    #[inline]
    fn list_at(&mut self, at: At, moment: u64) -> &mut RootList {
        let stretch = match at {
            At::Closed(place) => self.closed.stretch_mut(place),
            At::Waiting => &mut self.waiting,
            At::Open => return self.open.newest_mut(),
        };
        if moment < stretch.cut { &mut stretch.list } else { &mut stretch.marked }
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
