//! Removing a finger, and finding the least node on either side of one.

use core::mem;

use timefinger_queueish::roots::{Forest, NodeId};

use super::stretch::lesser;
use super::{At, Stretches};
use crate::{Compare, Finger, Fingered, Policy, StaleFinger};

impl Stretches {
    /// Where the stretch of `finger` is, or would be.
    #[inline]
    fn locate_finger(&self, finger: Finger) -> Result<At, StaleFinger> {
        if self.marks.contains(finger) {
            Ok(self.locate(finger.moment() - 1))
        } else {
            Err(StaleFinger)
        }
    }

    /// Takes a finger from its stretch, and with the last one joins the stretches on both sides. That
    /// is much code, so it is compiled once for all orders.
    #[inline(never)]
    fn merge_at<P: Policy, T>(&mut self, forest: &mut Forest<T>, at: At, order: &dyn Compare<T>) {
        let order = &order;
        let stretch = match at {
            At::Closed(place) => self.closed.stretch_mut(place),
            _ => &mut self.waiting,
        };
        stretch.fingers -= 1;
        if stretch.fingers > 0 {
            return;
        }
        let end = stretch.end;
        let stretch = match at {
            At::Closed(place) => self.closed.remove(place, forest, order),
            _ => mem::take(&mut self.waiting),
        };
        self.find_end();
        let older = stretch.into_list::<P, T>(forest, order);
        self.update_at(forest, end, order, |newer, forest| {
            newer.prepend::<P, T>(forest, older, order)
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
            at => self.merge_at::<P, T>(forest, at, order),
        }
        true
    }

    fn node_around(&self, finger: Finger) -> Option<NodeId> {
        self.stretch(self.locate(finger.moment() - 1))?.marked.least()
    }

    fn least_before<T>(
        &self,
        forest: &Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> Result<Option<NodeId>, StaleFinger> {
        let at = self.locate_finger(finger)?;
        let Some(stretch) = self.stretch(at) else { return Ok(self.least) };
        Ok(lesser(forest, self.least_older(at, forest, order), stretch.list.least(), order))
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
