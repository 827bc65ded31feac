//! Multiple time fingers (the paper's section 6). Ideally:
//!
//! ```text
//! stretch, finger, stretch, finger, .. , open stretch
//! ```
//!
//! Each stretch is a two-ended root list, and all share one forest. The open stretch stays outside
//! the tournament over the closed ones, so a push never climbs it. [`Arrangement::check`] verifies
//! that each node lies between the fingers of its stretch, and the cached minimum.

use core::{iter, mem};

use timefinger_queueish::roots::{Ends, Forest, NodeId, RootList};

use crate::closed::Closed;
use crate::{
    Arrangement, Compare, Finger, Fingered, Policy, StaleFinger, Step, TwoEnded, Violation,
};

/// The arrangement of a [`TimeFingerQueue`](crate::TimeFingerQueue): one two-ended list for each
/// stretch of time between fingers.
#[derive(Clone, Debug, Default)]
pub struct Stretches {
    least: Option<NodeId>,
    open: TwoEnded,
    closed: Closed,
}

impl Stretches {
    #[inline]
    fn find_least<T>(&self, forest: &Forest<T>, order: &impl Compare<T>) -> Option<NodeId> {
        match self.closed.minima.root() {
            None => self.open.least(),
            closed => forest.least([closed, self.open.least()], order),
        }
    }

    /// Applies `change` to the stretch that holds `moment`.
    #[inline(never)]
    fn update_at<T>(
        &mut self,
        forest: &mut Forest<T>,
        moment: u64,
        order: &impl Compare<T>,
        change: impl FnOnce(&mut RootList, &mut Forest<T>),
    ) {
        let seat = self.closed.seat_after(moment);
        change(seat.map_or(self.open.newest_mut(), |seat| self.closed.list_mut(seat)), forest);
        if let Some(seat) = seat {
            self.closed.replay(seat, forest, order);
        }
        self.least = self.find_least(forest, order);
    }
}

/// The least of some subtrees of the tournament.
fn least_of<T>(
    subtrees: impl Iterator<Item = Option<NodeId>>,
    forest: &Forest<T>,
    order: &impl Compare<T>,
) -> Option<NodeId> {
    forest.least(subtrees.inspect(|_| order.observe(Step::Visit)), order)
}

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
        let minima = &self.closed.minima;
        let Some(seat) = self.closed.seat_after(forest.age(self.least?)) else {
            return forest.least([self.open.runner_up(forest, order), minima.root()], order);
        };
        let own = self.closed.list(seat).runner_up(forest, order);
        let others = minima.before(seat).chain(minima.after(seat));
        least_of(others.chain([own, self.open.least()]), forest, order)
    }

    #[inline(always)]
    fn update<T>(
        &mut self,
        forest: &mut Forest<T>,
        node: NodeId,
        order: &impl Compare<T>,
        change: impl FnOnce(&mut RootList, &mut Forest<T>),
    ) {
        if self.closed.is_empty() {
            change(self.open.newest_mut(), forest);
            self.least = self.open.least();
        } else {
            self.update_at(forest, forest.age(node), order, change);
        }
    }

    fn lists(&self) -> impl Iterator<Item = &RootList> {
        self.closed.iter().map(|(_, list)| list).chain(iter::once(self.newest()))
    }

    fn fingers(&self) -> impl Iterator<Item = Finger> {
        self.closed.iter().map(|(finger, _)| finger)
    }

    fn add_finger<T>(
        &mut self,
        forest: &Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> bool {
        let list = mem::replace(self.newest_mut(), RootList::new(Ends::Both));
        self.closed.push(finger, list, forest, order);
        true
    }

    fn clear(&mut self) {
        self.least = None;
        self.open.clear();
        self.closed.clear();
    }

    fn shrink_to_fit(&mut self) {
        self.open.shrink_to_fit();
        self.closed.lists_mut().for_each(RootList::shrink_to_fit);
    }

    fn check<T>(&self, forest: &Forest<T>, order: &impl Compare<T>) -> Result<(), Violation> {
        self.closed.check(forest, order)?;
        let mut start = 0;
        for (list, end) in self.lists().zip(self.fingers().map(Finger::moment).chain([u64::MAX])) {
            let mut nodes = list.roots().flat_map(|root| forest.walk(root));
            Violation::unless(
                nodes.all(|node| (start..end).contains(&forest.age(node))),
                "stretches",
            )?;
            start = end;
        }
        Violation::unless(self.least == self.find_least(forest, order), "tournament")
    }
}

impl Fingered for Stretches {
    fn has_finger(&self, finger: Finger) -> bool {
        self.closed.seat_of(finger).is_some()
    }

    fn remove_finger<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> bool {
        let Some(seat) = self.closed.seat_of(finger) else { return false };
        let older = self.closed.remove(seat, forest, order);
        self.update_at(forest, finger.moment(), order, |newer, forest| {
            newer.prepend::<P, T>(forest, older, order);
        });
        true
    }

    fn least_before<T>(
        &self,
        forest: &Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> Result<Option<NodeId>, StaleFinger> {
        let seat = self.closed.seat_of(finger).ok_or(StaleFinger)?;
        let own = self.closed.list(seat).least();
        Ok(least_of(self.closed.minima.before(seat).chain([own]), forest, order))
    }

    fn least_since<T>(
        &self,
        forest: &Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> Result<Option<NodeId>, StaleFinger> {
        let seat = self.closed.seat_of(finger).ok_or(StaleFinger)?;
        Ok(least_of(self.closed.minima.after(seat).chain([self.open.least()]), forest, order))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Min, TimeFingerQueue, WorstCase};

    /// The rule found broken after `damage` to three stretches of one node each.
    fn after(damage: fn(&mut Stretches)) -> Result<(), &'static str> {
        // A queue with one push before each finger keeps the same clock as the forest below.
        let mut source = TimeFingerQueue::new();
        let (mut forest, mut stretches) = (Forest::new(), Stretches::default());
        for key in [2, 1, 3] {
            source.push(key, ());
            let node = forest.insert(key);
            stretches.update(&mut forest, node, &Min, |list, forest| {
                list.insert::<WorstCase, _>(forest, node, &Min);
            });
            forest.tick();
            stretches.add_finger(&forest, source.add_finger(), &Min);
        }
        damage(&mut stretches);
        stretches.check(&forest, &Min).map_err(Violation::rule)
    }

    #[test]
    fn each_kind_of_damage_is_named() {
        assert_eq!(after(|_| ()), Ok(()));
        assert_eq!(after(|it| it.least = None), Err("tournament"));
        assert_eq!(after(|it| it.closed.minima.set(2, None, Option::or)), Err("tournament"));
        assert_eq!(after(|it| *it.open.newest_mut() = it.closed.list(2).clone()), Err("stretches"));
    }
}
