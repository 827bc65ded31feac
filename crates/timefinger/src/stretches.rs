//! Multiple time fingers (the paper's section 6). Ideally:
//!
//! ```text
//! stretch, finger, stretch, finger, .. , open stretch
//! ```
//!
//! Each stretch is a two-ended root list, and all share one forest. A finger in the open run is only
//! a mark, and touches no list. When that run is sealed, the open stretch ends in a [`Seat`]. That
//! *waits* outside the tournament over the closed ones until the next finger, and the open stretch
//! is never in it, so a push never climbs it.
//!
//! [`Arrangement::check`] verifies that each node lies within its stretch, that each seat counts its
//! fingers, and the cached minima.

use alloc::boxed::Box;
use alloc::collections::TryReserveError;
use core::{iter, mem};

use timefinger_queueish::roots::{Forest, NodeId, RootList};

use crate::closed::Closed;
use crate::marks::Marks;
use crate::seat::{Seat, lesser};
use crate::{
    Arrangement, Compare, Finger, Fingered, Policy, StaleFinger, Step, TwoEnded, Violation,
};

/// The arrangement of a [`TimeFingerQueue`](crate::TimeFingerQueue): one two-ended list for each
/// stretch of time between fingers.
#[derive(Clone, Debug, Default)]
pub struct Stretches {
    least: Option<NodeId>,
    /// Where the newest seat ends; 0 if there is none.
    end: u64,
    open: TwoEnded,
    closed: Closed,
    waiting: Option<Box<Seat>>,
    /// An empty seat, for a push that was promised not to allocate.
    spare: Option<Box<Seat>>,
    marks: Marks,
    /// How many fingers lie in the open run.
    in_open_run: usize,
}

/// Where a moment lies.
#[derive(Clone, Copy)]
enum At {
    Closed(usize),
    Waiting,
    Open,
}

impl Stretches {
    #[inline]
    fn locate(&self, moment: u64) -> At {
        if moment >= self.end {
            At::Open
        } else {
            self.closed.place_after(moment).map_or(At::Waiting, At::Closed)
        }
    }

    /// Where the seat of `finger` is, or would be.
    #[inline]
    fn locate_finger(&self, finger: Finger) -> Result<At, StaleFinger> {
        if self.marks.contains(finger) {
            Ok(self.locate(finger.moment() - 1))
        } else {
            Err(StaleFinger)
        }
    }

    #[inline]
    fn seat(&self, at: At) -> Option<&Seat> {
        match at {
            At::Closed(place) => Some(self.closed.seat(place)),
            At::Waiting => self.waiting.as_deref(),
            At::Open => None,
        }
    }

    /// The least node that is older than the stretch `at`.
    fn least_older<T>(
        &self,
        at: At,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) -> Option<NodeId> {
        let minima = &self.closed.minima;
        match at {
            At::Closed(place) => least_of(minima.before(place), forest, order),
            At::Waiting => minima.root(),
            At::Open => lesser(forest, minima.root(), self.waiting_least(), order),
        }
    }

    /// The least node that is newer than the stretch `at`.
    fn least_newer<T>(
        &self,
        at: At,
        forest: &Forest<T>,
        order: &impl Compare<T>,
    ) -> Option<NodeId> {
        let closed = match at {
            At::Closed(place) => least_of(self.closed.minima.after(place), forest, order),
            At::Waiting => return self.open.least(),
            At::Open => return None,
        };
        lesser(
            forest,
            lesser(forest, closed, self.waiting_least(), order),
            self.open.least(),
            order,
        )
    }

    #[inline]
    fn waiting_least(&self) -> Option<NodeId> {
        self.waiting.as_ref()?.least
    }

    #[inline(always)]
    fn find_least<T>(&self, forest: &Forest<T>, order: &impl Compare<T>) -> Option<NodeId> {
        let seated = lesser(forest, self.closed.minima.root(), self.waiting_least(), order);
        lesser(forest, seated, self.open.least(), order)
    }

    /// Applies `change` to the seat that holds `moment`, or else to the open list.
    #[inline(always)]
    fn change_at<T>(
        &mut self,
        forest: &mut Forest<T>,
        moment: u64,
        order: &impl Compare<T>,
        change: impl FnOnce(Result<&mut Seat, &mut RootList>, &mut Forest<T>),
    ) {
        let at = self.locate(moment);
        let mut seat = match at {
            At::Closed(place) => Some(self.closed.seat_mut(place)),
            At::Waiting => self.waiting.as_deref_mut(),
            At::Open => None,
        };
        change(seat.as_deref_mut().ok_or(self.open.newest_mut()), forest);
        if let Some(seat) = seat {
            seat.least = seat.find_least(forest, order);
        }
        if let At::Closed(place) = at {
            self.closed.replay(place, forest, order);
        }
        self.least = self.find_least(forest, order);
    }

    /// Applies `change` to the list that holds `moment`.
    #[inline(never)]
    fn update_at<T>(
        &mut self,
        forest: &mut Forest<T>,
        moment: u64,
        order: &impl Compare<T>,
        change: impl FnOnce(&mut RootList, &mut Forest<T>),
    ) {
        // A push reaches only the newest seat, and must not allocate.
        let may_allocate = moment < self.closed.end();
        self.change_at(forest, moment, order, |seat, forest| {
            let list = seat.map_or_else(|open| open, |seat| seat.list_mut(moment));
            change(list, forest);
            if may_allocate {
                list.shrink_to_fit();
            }
        });
    }

    #[inline(never)]
    fn raise_at<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        node: NodeId,
        order: &impl Compare<T>,
    ) {
        let age = forest.age(node);
        self.change_at(
            forest,
            age,
            order,
            #[inline(always)]
            |seat, forest| {
                let list = match seat {
                    // A marked run is alone in its list.
                    Ok(seat) if age > seat.cut => return,
                    Ok(seat) => &mut seat.list,
                    Err(open) => open,
                };
                list.raise::<P, T>(forest, node, order);
            },
        );
    }

    fn seats(&self) -> impl Iterator<Item = &Seat> {
        self.closed.iter().chain(self.waiting.as_deref())
    }

    /// Takes a finger from its seat, and with the last one joins the stretches on both sides.
    #[inline(never)]
    fn unseat<P: Policy, T>(&mut self, forest: &mut Forest<T>, at: At, order: &impl Compare<T>) {
        let seat = match (at, &mut self.waiting) {
            (At::Closed(place), _) => self.closed.seat_mut(place),
            (_, waiting) => waiting.as_mut().expect("a finger has a seat"),
        };
        seat.fingers -= 1;
        if seat.fingers > 0 {
            return;
        }
        let end = seat.end;
        let seat = match at {
            At::Closed(place) => self.closed.remove(place, forest, order),
            _ => *self.waiting.take().expect("a finger has a seat"),
        };
        self.find_end();
        let older = seat.into_list::<P, T>(forest, order);
        self.update_at(forest, end, order, |newer, forest| {
            newer.prepend::<P, T>(forest, older, order);
        });
    }

    fn find_end(&mut self) {
        self.end = self.waiting.as_ref().map_or(self.closed.end(), |seat| seat.end);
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

impl Fingered for Stretches {
    #[inline]
    fn has_finger(&self, finger: Finger) -> bool {
        self.marks.contains(finger)
    }

    #[inline]
    fn remove_finger<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> bool {
        if !self.marks.remove(finger) {
            return false;
        }
        match self.locate(finger.moment() - 1) {
            At::Open => self.in_open_run -= 1,
            at => self.unseat::<P, T>(forest, at, order),
        }
        true
    }

    fn node_around(&self, finger: Finger) -> Option<NodeId> {
        self.seat(self.locate(finger.moment() - 1))?.marked.least()
    }

    fn least_before<T>(
        &self,
        forest: &Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> Result<Option<NodeId>, StaleFinger> {
        let at = self.locate_finger(finger)?;
        let Some(seat) = self.seat(at) else { return Ok(self.least) };
        Ok(lesser(forest, self.least_older(at, forest, order), seat.list.least(), order))
    }

    fn least_since<T>(
        &self,
        forest: &Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> Result<Option<NodeId>, StaleFinger> {
        Ok(self.least_newer(self.locate_finger(finger)?, forest, order))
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
        assert_eq!(
            after(|it| *it.open.newest_mut() = it.closed.seat(2).list.clone()),
            Err("stretches")
        );
    }
}
