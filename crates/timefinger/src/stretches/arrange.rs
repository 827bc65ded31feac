//! What every queue asks of its arrangement, and adding a finger.

use alloc::collections::TryReserveError;
use core::{iter, mem};

use timefinger_queueish::roots::{Forest, NodeId, RootList};

use super::Stretches;
use super::stretch::Stretch;
use crate::{Arrangement, Compare, Finger, Policy, Violation};

impl Arrangement for Stretches {
    #[inline]
    fn newest(&self) -> &RootList {
        self.open.newest()
    }

    #[inline]
    fn newest_mut(&mut self) -> &mut RootList {
        self.open.newest_mut()
    }

    #[inline]
    fn least(&self) -> Option<NodeId> {
        self.least
    }

    fn runner_up<T>(&self, forest: &Forest<T>, order: &impl Compare<T>) -> Option<NodeId> {
        let age = forest.age(self.least?);
        let at = self.locate(age);
        let lists = self.stretch(at).map(|stretch| stretch.lists_at(age));
        let own = lists.map_or(self.newest(), |lists| lists.0).runner_up(forest, order);
        let beside = lists.and_then(|lists| lists.1.least());
        let (older, newer) =
            (self.least_older(at, forest, order), self.least_newer(at, forest, order));
        forest.least([own, beside, older, newer], order)
    }

    #[inline]
    fn update<T>(
        &mut self,
        forest: &mut Forest<T>,
        node: NodeId,
        order: &impl Compare<T>,
        change: impl FnOnce(&mut RootList, &mut Forest<T>),
    ) {
        self.update_at(forest, forest.age(node), order, change);
    }

    #[inline]
    fn raise<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        node: NodeId,
        order: &impl Compare<T>,
    ) {
        if self.end.is_some() {
            return self.raise_among_stretches::<P, T>(forest, node, order);
        }
        self.open.raise::<P, T>(forest, node, order);
        self.least = self.open.least();
    }

    fn lists(&self) -> impl Iterator<Item = &RootList> {
        self.stretches()
            .flat_map(Stretch::lists)
            .map(|(list, _)| list)
            .chain(iter::once(self.newest()))
    }

    fn fingers(&self) -> impl Iterator<Item = Finger> {
        self.marks.iter()
    }

    fn add_finger<T>(
        &mut self,
        forest: &Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> bool {
        self.add_finger_within(forest, finger, order);
        self.note_seal(finger.moment());
        true
    }

    #[inline]
    fn add_finger_within<T>(
        &mut self,
        forest: &Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> bool {
        // The only comparisons come first, so a panic leaves no finger behind.
        if self.waiting().is_some() {
            self.closed.push(&mut self.waiting, forest, order);
        }
        self.marks.push(finger);
        self.in_open_run += 1;
        true
    }

    fn can_spare_node(&self) -> bool {
        true
    }

    fn note_seal(&mut self, moment: u64) {
        let Some(latest) = self.marks.latest().filter(|_| self.in_open_run > 0) else { return };
        debug_assert!(self.waiting().is_none(), "the latest finger closed the waiting stretch");
        let stretch = &mut self.waiting;
        mem::swap(&mut stretch.list, self.open.newest_mut());
        (stretch.cut, stretch.end, stretch.least) = (latest.moment(), moment, stretch.list.least());
        stretch.fingers = mem::take(&mut self.in_open_run);
        self.end = Some(moment);
    }

    fn try_reserve(&mut self, nodes: usize) -> Result<(), TryReserveError> {
        // The waiting list may change places with the open one, or have its last nodes still to come.
        if self.in_open_run > 0 || self.waiting().is_some_and(Stretch::lacks_marked_run) {
            self.waiting.list.try_reserve(nodes)?;
            self.waiting.marked.try_reserve(1)?;
        }
        self.open.try_reserve(nodes)
    }

    fn clear(&mut self) {
        self.least = None;
        self.open.clear();
        self.closed.clear();
        self.waiting.clear();
        self.find_end();
    }

    fn shrink_to_fit(&mut self) {
        self.open.shrink_to_fit();
        self.marks.shrink_to_fit();
        self.closed.iter_mut().chain([&mut self.waiting]).for_each(Stretch::shrink_to_fit);
    }

    fn check<T>(&self, forest: &Forest<T>, order: &impl Compare<T>) -> Result<(), Violation> {
        self.closed.check(forest, order)?;
        let mut moments = self.fingers().map(Finger::moment).peekable();
        let counted = self.stretches().all(|stretch| {
            iter::from_fn(|| moments.next_if(|&moment| moment <= stretch.cut)).count()
                == stretch.fingers
        });
        let ends = self.end == self.stretches().last().map(|stretch| stretch.end);
        Violation::unless(counted && ends && moments.count() == self.in_open_run, "fingers")?;
        let mut start = 0;
        for (list, end) in
            self.stretches().flat_map(Stretch::lists).chain([(self.newest(), u64::MAX)])
        {
            let mut nodes = list.roots().flat_map(|root| forest.walk(root));
            let within = nodes.all(|node| (start..end).contains(&forest.age(node)));
            Violation::unless(within, "stretches")?;
            start = end;
        }
        let cached =
            self.stretches().all(|stretch| stretch.least == stretch.find_least(forest, order));
        Violation::unless(cached && self.least == self.find_least(forest, order), "tournament")
    }
}
