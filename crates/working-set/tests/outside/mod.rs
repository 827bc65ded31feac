//! A `Fingered` written as a user would have against the first release: it overrides no method that
//! was added since.

use std::{iter, mem};

use timefinger_testing::TimeFinger;
use timefinger_testing::model::Harness;
use timefinger_testing::model::parts::Honesty;
use timefinger_testing::model::step::{Keys, Op, Times};
use timefinger_testing::model::subject::Kind;
use timefinger_testing::suite::faults::survives_every_panic;
use timefinger_testing::suite::history::assert_a_panic_leaves_the_capacity_true;
use timefinger_testing::suite::model::{Length, agrees_with_the_model, step};
use timefinger_working_set::roots::{Ends, Forest, NodeId, RootList};
use timefinger_working_set::{Arrangement, Compare, Finger, Fingered, Policy, StaleFinger};

/// A list before each finger and one after the last, which it searches one by one.
#[derive(Clone)]
struct Row {
    closed: Vec<(RootList, Finger)>,
    open: RootList,
    least: Option<NodeId>,
}

impl Default for Row {
    fn default() -> Self {
        Self { closed: Vec::new(), open: RootList::new(Ends::Both), least: None }
    }
}

impl Row {
    fn find(&self, finger: Finger) -> Result<usize, StaleFinger> {
        self.fingers().position(|own| own == finger).ok_or(StaleFinger)
    }

    fn minima(&self) -> impl Iterator<Item = Option<NodeId>> {
        self.lists().map(RootList::least)
    }
}

impl Arrangement for Row {
    fn newest(&self) -> &RootList {
        &self.open
    }

    fn newest_mut(&mut self) -> &mut RootList {
        &mut self.open
    }

    fn least(&self) -> Option<NodeId> {
        self.least
    }

    fn runner_up<T>(&self, forest: &Forest<T>, order: &impl Compare<T>) -> Option<NodeId> {
        let best = |list: &RootList| {
            if list.least() == self.least { list.runner_up(forest, order) } else { list.least() }
        };
        forest.least(self.lists().map(best), order)
    }

    fn update<T>(
        &mut self,
        forest: &mut Forest<T>,
        node: NodeId,
        order: &impl Compare<T>,
        change: impl FnOnce(&mut RootList, &mut Forest<T>),
    ) {
        let closed = self.closed.iter_mut().find(|(_, end)| forest.age(node) < end.moment());
        change(closed.map_or(&mut self.open, |(list, _)| list), forest);
        self.least = forest.least(self.minima(), order);
    }

    fn lists(&self) -> impl Iterator<Item = &RootList> {
        self.closed.iter().map(|(list, _)| list).chain(iter::once(&self.open))
    }

    fn fingers(&self) -> impl Iterator<Item = Finger> {
        self.closed.iter().map(|&(_, finger)| finger)
    }

    fn add_finger<T>(&mut self, _: &Forest<T>, finger: Finger, _: &impl Compare<T>) -> bool {
        let mut list = mem::replace(&mut self.open, RootList::new(Ends::Both));
        list.shrink_to_fit();
        self.closed.push((list, finger));
        true
    }

    fn clear(&mut self) {
        self.least = None;
        self.open.clear();
        self.closed.iter_mut().for_each(|(list, _)| list.clear());
    }
}

impl Fingered for Row {
    fn has_finger(&self, finger: Finger) -> bool {
        self.find(finger).is_ok()
    }

    fn remove_finger<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> bool {
        let Ok(at) = self.find(finger) else { return false };
        let (older, _) = self.closed.remove(at);
        self.closed.shrink_to_fit();
        let newer = self.closed.get_mut(at).map_or(&mut self.open, |(list, _)| list);
        newer.prepend::<P, T>(forest, older, order);
        // Nothing forbids this, so the queue must renew a reservation afterwards.
        newer.shrink_to_fit();
        true
    }

    fn least_before<T>(
        &self,
        forest: &Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> Result<Option<NodeId>, StaleFinger> {
        Ok(forest.least(self.minima().take(self.find(finger)? + 1), order))
    }

    fn least_since<T>(
        &self,
        forest: &Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> Result<Option<NodeId>, StaleFinger> {
        Ok(forest.least(self.minima().skip(self.find(finger)? + 1), order))
    }
}

fn kind() -> Kind {
    Kind::small::<TimeFinger<Row>>()
}

#[test]
fn agrees_with_the_model_in_short_and_long_sequences() {
    agrees_with_the_model(kind(), Honesty::Honest, Length::Short, 300, 1);
    agrees_with_the_model(kind(), Honesty::Honest, Length::Long, 20, 2);
}

#[test]
fn survives_a_panic_anywhere() {
    survives_every_panic(kind());
}

/// The harness asserts that no reserved push allocates.
#[test]
fn a_reservation_outlasts_the_removal_of_a_finger() {
    let mut harness = Harness::new(kind(), Honesty::Honest);
    for (op, calls) in
        [(Op::AddFinger, 1), (Op::Reserve, 99), (Op::RemoveFinger, 1), (Op::Push, 99)]
    {
        harness.apply(step(op, Times::Calls(calls), Keys::Random));
    }
}

#[test]
fn a_panic_while_a_finger_seals_a_run_leaves_the_capacity_true() {
    let script = [(Op::Push, 18), (Op::Reserve, 2)];
    assert_a_panic_leaves_the_capacity_true(kind(), &script, Op::AddFinger);
}
