//! What every queue asks of its arrangement, and adding a finger.

use alloc::collections::TryReserveError;
use core::{iter, mem};

use timefinger_queueish::roots::{Forest, NodeId, RootList};

use super::Stretches;
use crate::seat::Seat;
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
        if self.end == 0 {
            return self.open.runner_up(forest, order);
        }
        let age = forest.age(self.least?);
        let at = self.locate(age);
        let lists = self.seat(at).map(|seat| seat.lists_at(age));
        let own = lists.map_or(self.newest(), |lists| lists.0).runner_up(forest, order);
        let others = [self.least_older(at, forest, order), self.least_newer(at, forest, order)];
        forest.least([own, lists.and_then(|lists| lists.1.least()), others[0], others[1]], order)
    }

    #[inline(always)]
    fn update<T>(
        &mut self,
        forest: &mut Forest<T>,
        node: NodeId,
        order: &impl Compare<T>,
        change: impl FnOnce(&mut RootList, &mut Forest<T>),
    ) {
        if self.end == 0 {
            change(self.open.newest_mut(), forest);
            self.least = self.open.least();
        } else {
            self.update_at(forest, forest.age(node), order, change);
        }
    }

    #[inline(always)]
    fn raise<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        node: NodeId,
        order: &impl Compare<T>,
    ) {
        if self.end == 0 {
            self.open.newest_mut().raise::<P, T>(forest, node, order);
            self.least = self.open.least();
        } else {
            self.raise_at::<P, T>(forest, node, order);
        }
    }

    fn lists(&self) -> impl Iterator<Item = &RootList> {
        self.seats().flat_map(Seat::lists).map(|(list, _)| list).chain(iter::once(self.newest()))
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
        self.closed.push(&mut self.waiting, forest, order);
        true
    }

    #[inline]
    fn add_finger_within<T>(
        &mut self,
        forest: &Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> bool {
        if self.waiting.is_some() {
            self.closed.push(&mut self.waiting, forest, order);
        }
        self.marks.push(finger);
        self.in_open_run += 1;
        true
    }

    fn note_seal(&mut self, moment: u64) {
        let Some(latest) = self.marks.latest().filter(|_| self.in_open_run > 0) else { return };
        let mut seat = self.spare.take().unwrap_or_default();
        mem::swap(&mut seat.list, self.open.newest_mut());
        (seat.cut, seat.end, seat.least) = (latest.moment(), moment, seat.list.least());
        seat.fingers = mem::take(&mut self.in_open_run);
        (self.waiting, self.end) = (Some(seat), moment);
    }

    fn try_reserve(&mut self, nodes: usize) -> Result<(), TryReserveError> {
        if self.in_open_run > 0 {
            // Its list and the open one will change places.
            let spare = self.spare.get_or_insert_default();
            spare.list.try_reserve(nodes)?;
            spare.marked.try_reserve(1)?;
        }
        self.open.try_reserve(nodes)
    }

    fn clear(&mut self) {
        self.least = None;
        self.open.clear();
        self.closed.clear();
        self.waiting.iter_mut().for_each(|seat| seat.clear());
        self.find_end();
    }

    fn shrink_to_fit(&mut self) {
        self.spare = None;
        self.open.shrink_to_fit();
        self.marks.shrink_to_fit();
        self.closed.iter_mut().chain(self.waiting.as_deref_mut()).for_each(Seat::shrink_to_fit);
    }

    fn check<T>(&self, forest: &Forest<T>, order: &impl Compare<T>) -> Result<(), Violation> {
        self.closed.check(forest, order)?;
        let mut moments = self.fingers().map(Finger::moment).peekable();
        let counted = self.seats().all(|seat| {
            iter::from_fn(|| moments.next_if(|&moment| moment <= seat.cut)).count() == seat.fingers
        });
        let ends = self.end == self.seats().last().map_or(0, |seat| seat.end);
        Violation::unless(counted && ends && moments.count() == self.in_open_run, "fingers")?;
        let mut start = 0;
        for (list, end) in self.seats().flat_map(Seat::lists).chain([(self.newest(), u64::MAX)]) {
            let mut nodes = list.roots().flat_map(|root| forest.walk(root));
            let within = nodes.all(|node| (start..end).contains(&forest.age(node)));
            Violation::unless(within, "stretches")?;
            start = end;
        }
        let cached = self.seats().all(|seat| seat.least == seat.find_least(forest, order));
        Violation::unless(cached && self.least == self.find_least(forest, order), "tournament")
    }
}
