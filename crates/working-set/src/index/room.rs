//! The memory of the brackets: room for promised pushes, and giving room back.
//!
//! A sealed bracket shrinks as it is packed, but the latest to do so is left *draining*, as a sparse
//! run is. Once empty, its storage is spare for the next open bracket. So a steady first-in
//! first-out load hands the same storage on and on, and allocates nothing.
//!
//! A promised push that finds no room in a bracket makes its run a bracket of one, which needs only
//! a node. So a reservation must have the nodes, but can do without the rest.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::mem;

use super::bracket::{Bracket, Nodes, nodes_for};
use super::brackets::{Brackets, Seat};
use crate::handle::RunId;
use crate::roots::NodeId;

impl Brackets {
    /// The seats to reserve, to have `len`. They grow by half: with one entry in each run, slack counts.
    fn seat_growth(&self, len: usize) -> usize {
        let used = self.seats.len();
        if len > self.seats.capacity() { (len - used).max(used / 2 + 1) } else { 0 }
    }

    pub(super) fn set_seat(&mut self, id: RunId, seat: Seat) {
        if id.index() >= self.seats.len() {
            self.seats.reserve_exact(self.seat_growth(id.index() + 1));
            self.seats.resize(id.index() + 1, seat);
        }
        self.seats[id.index()] = seat;
    }

    /// Whether the open bracket could take a run and then be sealed, without allocating.
    pub(super) fn has_room(&self) -> bool {
        self.open.has_room() && self.sealed.len() < self.sealed.capacity()
    }

    /// Takes the open bracket, to be the next sealed one, and leaves an empty one.
    pub(super) fn take_open(&mut self, may_allocate: bool) -> Bracket {
        let is_too_large = self.open.has_spare_room();
        if may_allocate && (is_too_large || self.spare.is_empty()) {
            let tight = self.open.clone();
            self.open.clear();
            return tight;
        }
        if is_too_large {
            self.unfitted = Some(self.sealed.len() as u32);
        }
        mem::replace(&mut self.open, Bracket::empty_in(self.spare.pop().unwrap_or_default()))
    }

    /// Makes room for `nodes` more, and for runs whose ids lie among the first `places`.
    pub(super) fn try_reserve(
        &mut self,
        nodes: usize,
        places: usize,
    ) -> Result<(), TryReserveError> {
        if let Some(bracket) = self.unfitted.take() {
            self.fit(bracket);
        }
        self.forest.try_reserve(nodes)?;
        self.seats.try_reserve_exact(self.seat_growth(places))?;
        self.sealed.try_reserve(usize::from(self.open.len() > 0))
    }

    /// Makes room for `seals` more runs to share brackets of `run`, of which `cuts` end early.
    pub(super) fn try_stock(
        &mut self,
        seals: usize,
        cuts: usize,
        run: usize,
    ) -> Result<(), TryReserveError> {
        let leaves = self.open.used() + seals;
        let later = (leaves - 1) / run + cuts;
        self.open.try_reserve(leaves.min(run))?;
        self.sealed.try_reserve(later + 1)?;
        self.spare.try_reserve_exact(later.saturating_sub(self.spare.len()))?;
        while self.spare.len() < later {
            let mut storage = Nodes::new();
            storage.try_reserve_exact(nodes_for(run))?;
            self.spare.push(storage);
        }
        Ok(())
    }

    /// Hears that a sealed bracket lost a run.
    pub(super) fn note_shrank(&mut self, bracket: u32) {
        let (sealed, _) = &self.sealed[bracket as usize];
        if (sealed.has_spare_room() || sealed.len() == 1)
            && let Some(earlier) = self.draining.replace(bracket).filter(|&it| it != bracket)
        {
            self.fit(earlier);
        }
    }

    /// Frees all that a sealed bracket can spare: with one run, its whole tournament.
    fn fit(&mut self, bracket: u32) {
        let (sealed, node) = &mut self.sealed[bracket as usize];
        if sealed.len() > 1 {
            return sealed.shrink_to_fit();
        }
        let (node, (only, _)) = (*node, sealed.runs().next().expect("a sealed bracket has a run"));
        self.take_sealed(bracket);
        self.add_alone(only, node);
    }

    /// Keeps full-sized `storage` for the next bracket, if that has none waiting.
    pub(super) fn recycle(&mut self, storage: Nodes, run: usize) {
        let is_wanted = self.spare.is_empty() && storage.capacity() >= nodes_for(run);
        if is_wanted && self.spare.try_reserve_exact(1).is_ok() {
            self.spare.push(storage);
        }
    }

    /// Frees all unused room but the forest's. No run has an id beyond the first `places`.
    pub(crate) fn shrink_to_fit(&mut self, places: usize) {
        (self.spare, self.draining, self.unfitted) = (Vec::new(), None, None);
        for bracket in (0..self.sealed.len() as u32).rev() {
            self.fit(bracket);
        }
        self.sealed.shrink_to_fit();
        self.open.shrink_to_fit();
        self.seats.truncate(places);
        self.seats.shrink_to_fit();
    }

    /// Moves the nodes, unlinked, to an arena of just their size. One may be the `marked` run's.
    pub(super) fn repack_forest(&mut self, mut marked: Option<&mut (RunId, NodeId)>) {
        // A node is known by its item, so the open bracket's needs one that no other node has.
        let no_run = RunId::new(self.seats.len());
        if let Some(node) = self.open_node {
            self.forest[node] = no_run;
        }
        self.forest.repack(|id, node| match self.seats.get_mut(id.index()) {
            None => self.open_node = Some(node),
            Some(Seat::Open { .. }) => marked.as_mut().expect("only it has such a node").1 = node,
            Some(Seat::Sealed { bracket, .. }) => self.sealed[*bracket as usize].1 = node,
            Some(Seat::Alone(own)) => *own = node,
        });
    }
}
