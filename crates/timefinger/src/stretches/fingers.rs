//! Removing a finger, and finding the least node on either side of one.

use timefinger_queueish::roots::{Forest, NodeId};

use super::{At, Stretches};
use crate::seat::lesser;
use crate::{Compare, Finger, Fingered, Policy, StaleFinger};

impl Stretches {
    /// Where the seat of `finger` is, or would be.
    #[inline]
    fn locate_finger(&self, finger: Finger) -> Result<At, StaleFinger> {
        if self.marks.contains(finger) {
            Ok(self.locate(finger.moment() - 1))
        } else {
            Err(StaleFinger)
        }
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
