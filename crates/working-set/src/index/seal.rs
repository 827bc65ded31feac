//! Sealing runs into the open bracket, and that bracket into the trees.
//!
//! The open bracket is sealed when it has no leaf left, or at a finger: no bracket may reach across
//! one, and the *marked* run that a finger lies in must be a bracket of its own. But an event loop
//! holds a finger at nearly every seal, and drops it soon after. So a marked run enters the open
//! bracket like any other, and the *cut* waits for the next seal or the next finger. If the run's
//! fingers are gone by then, there is none.
//!
//! Each step here first moves runs, and then plays matches if it has an `order`. A queue that is not
//! whole gives none, and leaves the matches to its recovery.

use alloc::collections::TryReserveError;

use super::{AnyOrder, Index};
use crate::handle::RunId;
use crate::roots::{NodeId, RootList};
use crate::{Arrangement, Compare, Finger, Policy};

/// A cut that waits.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    /// The fingers that ask for it: the newest that there are, all after the moment `since`.
    pub(super) fingers: usize,
    since: u64,
    /// The marked run, unless it is empty. It is the newest of the open bracket, and has its future
    /// node already, since a node takes its age when it is made.
    pub(super) marked: Option<(RunId, NodeId)>,
}

impl<A: Arrangement, const RUN: usize> Index<A, RUN> {
    /// Whether the next run may share a node with others.
    fn may_share(&self, may_allocate: bool) -> bool {
        let has_room = may_allocate || self.brackets.has_room();
        RUN > 1 && has_room && self.arrangement.can_spare_node()
    }

    /// Whether the open bracket must be sealed before the open run is.
    pub(crate) fn must_seal_bracket(&self, may_allocate: bool) -> bool {
        let used = self.brackets.open.used();
        self.cut.is_some() || used == RUN || (used > 0 && !self.may_share(may_allocate))
    }

    pub(crate) fn is_cut_waiting(&self) -> bool {
        self.cut.is_some()
    }

    pub(super) fn marked(&self) -> Option<(RunId, NodeId)> {
        self.cut?.marked
    }

    /// Seals the open bracket, and makes the cut if one waits.
    pub(crate) fn seal_bracket<P: Policy>(
        &mut self,
        may_allocate: bool,
        order: Option<AnyOrder<'_>>,
    ) {
        let marked = self.cut.take().and_then(|cut| cut.marked);
        let mut vacated = None;
        if let Some((id, node)) = marked {
            vacated = self.brackets.leaf(id).map(|(_, leaf)| leaf);
            self.brackets.remove(id, RUN);
            self.brackets.add_alone(id, node);
        }
        let oldest = self.brackets.open.runs().next();
        let node = self.brackets.seal(may_allocate);
        let Some(order) = order else { return };
        if let Some((node, (oldest, _))) = node.zip(oldest) {
            if let Some((bracket, _)) = self.brackets.leaf_mut(oldest) {
                if let Some(leaf) = vacated {
                    bracket.replay((leaf, None), |run| run, &order);
                }
                self.brackets.forest[node] = bracket.winner().expect("it has runs");
            }
            self.update(node, order, RootList::insert::<P, _>);
        }
        if let Some((_, node)) = marked {
            self.update(node, order, RootList::insert::<P, _>);
        }
        self.play_final(order);
    }

    /// Hears that the open run was sealed as `id`, or was empty.
    pub(crate) fn seal_run<P: Policy>(
        &mut self,
        id: Option<RunId>,
        may_allocate: bool,
        order: Option<AnyOrder<'_>>,
    ) {
        let shares = self.may_share(may_allocate);
        let (brackets, fingers) = (&mut self.brackets, self.fingers_in_open_run);
        let mut marked = None;
        if let Some(id) = id.filter(|_| shares) {
            brackets.add_to_open(id);
            marked = (fingers > 0).then(|| (id, brackets.forest.insert(id)));
        } else if let Some(id) = id {
            let node = brackets.forest.insert(id);
            brackets.add_alone(id, node);
        }
        brackets.runs += usize::from(id.is_some());
        if fingers > 0 && brackets.open.len() > 0 {
            self.cut = Some(Cut { fingers, since: self.sealed_at, marked });
        }
        (self.sealed_at, self.fingers_in_open_run) = (brackets.forest.tick(), 0);
        self.arrangement.note_seal(self.sealed_at);

        let Some((id, order)) = id.zip(order) else { return };
        if let Some((bracket, leaf)) = self.brackets.leaf_mut(id) {
            bracket.replay((leaf, Some(id)), |run| run, &order);
        } else if let Some(node) = self.brackets.tree_node(id) {
            self.update(node, order, RootList::insert::<P, _>);
        }
        self.play_final(order);
    }

    /// Makes room for `seals` more runs, whose ids lie among the first `places`.
    pub(crate) fn try_reserve(
        &mut self,
        seals: usize,
        places: usize,
    ) -> Result<(), TryReserveError> {
        // At worst each run is alone; and a marked run has a node beside its bracket's.
        self.brackets.try_reserve(seals + usize::from(RUN > 1), places)?;
        self.arrangement.try_reserve(self.brackets.forest.len() + seals)?;
        if self.may_share(true) {
            let cuts = usize::from(self.cut.is_some() || self.fingers_in_open_run > 0);
            // The promise holds without this: see `room.rs`.
            _ = self.brackets.try_stock(seals, cuts, RUN);
        }
        Ok(())
    }

    /// Adds a finger within the open run, if the arrangement can. No cut may wait.
    pub(crate) fn add_finger_within(
        &mut self,
        finger: Finger,
        order: &impl Compare<RunId>,
    ) -> bool {
        let is_added = self.arrangement.add_finger_within(&self.brackets.forest, finger, order);
        self.fingers_in_open_run += usize::from(is_added);
        is_added
    }

    /// Hears that one of the arrangement's fingers is being removed.
    pub(crate) fn forget_finger(&mut self, finger: Finger) {
        if finger.moment > self.sealed_at {
            self.fingers_in_open_run = self.fingers_in_open_run.saturating_sub(1);
        } else if let Some(cut) = self.cut.as_mut().filter(|cut| finger.moment > cut.since) {
            cut.fingers -= 1;
            if cut.fingers == 0 {
                self.unmark();
                self.cut = None;
            }
        }
    }

    /// Frees the node that was made for the marked run.
    pub(super) fn unmark(&mut self) {
        if let Some((_, node)) = self.cut.as_mut().and_then(|cut| cut.marked.take()) {
            self.brackets.forest.take(node);
        }
    }
}
