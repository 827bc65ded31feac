//! The sealed runs on either side of a finger.

use super::{AnyOrder, Index};
use crate::handle::{Handle, RunId};
use crate::{Arrangement, Finger, Fingered, StaleFinger};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Before,
    Since,
}

/// The least entry on one side of a finger, which a pop was refused. It stays the least until it
/// leaves, a key changes, or a push adds to that side.
#[derive(Clone, Copy)]
pub(crate) struct Refused {
    pub(crate) beside: (Finger, Side),
    pub(crate) entry: Handle,
    pub(crate) next_stamp: u64,
}

impl<A: Arrangement, const RUN: usize> Index<A, RUN> {
    /// Whether the run `id` was sealed before `finger` was added.
    pub(crate) fn is_older(&self, id: RunId, finger: Finger) -> bool {
        // No finger is newer than a marked run that waits for its cut.
        finger.moment > self.sealed_at
            || (self.marked().is_none_or(|(marked, _)| marked != id)
                && self.brackets.age(id).0 < finger.moment)
    }
}

impl<A: Fingered, const RUN: usize> Index<A, RUN> {
    /// The sealed runs that may hold the least entry on one side of `finger`, oldest first.
    pub(crate) fn contenders(
        &self,
        (finger, side): (Finger, Side),
        order: AnyOrder<'_>,
    ) -> Result<[Option<RunId>; 4], StaleFinger> {
        let (arrangement, forest) = (&self.arrangement, &self.brackets.forest);
        let around = arrangement.node_around(finger);
        let [older, newer] = match side {
            Side::Before => [arrangement.least_before(forest, finger, &order)?, around],
            Side::Since => [around, arrangement.least_since(forest, finger, &order)?],
        }
        .map(|node| node.map(|node| forest[node]));
        // But for its marked run, the open bracket lies on one side of each finger.
        let (mut open, marked) = (self.brackets.least_open(), self.marked().map(|(id, _)| id));
        if let Some((bracket, leaf)) =
            marked.filter(|_| open == marked).and_then(|id| self.brackets.leaf(id))
        {
            open = self.least_of(bracket.opponents(leaf), order);
        }
        Ok([older, newer, open, marked])
    }
}
