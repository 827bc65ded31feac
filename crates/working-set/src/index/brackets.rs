//! Which bracket each sealed run is in, and which node each bracket has. Ideally this would be
//!
//! ```text
//! sealed bracket, sealed bracket, .. , open bracket
//! ```
//!
//! Only the open bracket takes new runs. It has a node from its first run on, so that its age is
//! known, but that is linked into the trees only when the bracket is sealed. A sealed bracket of one
//! run needs no tournament, and is just its node: at `RUN = 1` all are such.
//!
//! Nothing here compares keys, so after a panic all but the matches is still right.

use alloc::vec::Vec;
use core::mem;

use super::bracket::{Bracket, Nodes};
use crate::handle::RunId;
use crate::roots::{Forest, NodeId};

/// Where a sealed run plays.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Seat {
    Open { leaf: u8 },
    Sealed { bracket: u32, leaf: u8 },
    Alone(NodeId),
}

/// Greater for each newer run: the age of its bracket, and its leaf.
pub(crate) type Age = (u64, u8);

pub(crate) struct Brackets {
    /// A node's item is the winner of its bracket, once that is sealed.
    pub(crate) forest: Forest<RunId>,
    /// By the run's place in the table. Those of vacant places mean nothing.
    pub(super) seats: Vec<Seat>,
    /// The number of runs.
    pub(crate) runs: usize,
    pub(super) open: Bracket,
    /// `None` while the open bracket is empty.
    pub(super) open_node: Option<NodeId>,
    /// In no order.
    pub(super) sealed: Vec<(Bracket, NodeId)>,
    /// The rest is for `room.rs`. This is storage for later open brackets.
    pub(super) spare: Vec<Nodes>,
    /// The latest sealed bracket to shrink, which keeps its room for now.
    pub(super) draining: Option<u32>,
    /// The latest to be sealed by a promised push, if its storage is too large for it.
    pub(super) unfitted: Option<u32>,
}

impl Clone for Brackets {
    fn clone(&self) -> Self {
        let (forest, seats) = (self.forest.clone(), self.seats.clone());
        let (open, sealed) = (self.open.clone(), self.sealed.clone());
        // A copy of spare storage would have no room, yet count as stock for a reservation.
        Self { forest, seats, open, sealed, spare: Vec::new(), ..*self }
    }
}

impl Brackets {
    /// Its ages come after `clock`.
    pub(super) fn new(clock: u64) -> Self {
        Self {
            forest: Forest::after(clock),
            seats: Vec::new(),
            runs: 0,
            open: Bracket::default(),
            open_node: None,
            sealed: Vec::new(),
            spare: Vec::new(),
            draining: None,
            unfitted: None,
        }
    }

    pub(super) fn seat(&self, id: RunId) -> Seat {
        self.seats[id.index()]
    }

    /// The tournament that a run plays in, and its leaf.
    pub(super) fn leaf(&self, id: RunId) -> Option<(&Bracket, u8)> {
        match self.seat(id) {
            Seat::Open { leaf } => Some((&self.open, leaf)),
            Seat::Sealed { bracket, leaf } => Some((&self.sealed[bracket as usize].0, leaf)),
            Seat::Alone(_) => None,
        }
    }

    pub(super) fn leaf_mut(&mut self, id: RunId) -> Option<(&mut Bracket, u8)> {
        match self.seat(id) {
            Seat::Open { leaf } => Some((&mut self.open, leaf)),
            Seat::Sealed { bracket, leaf } => Some((&mut self.sealed[bracket as usize].0, leaf)),
            Seat::Alone(_) => None,
        }
    }

    /// The node that stands for a run in the trees, unless its bracket is open.
    pub(crate) fn tree_node(&self, id: RunId) -> Option<NodeId> {
        match self.seat(id) {
            Seat::Open { .. } => None,
            Seat::Sealed { bracket, .. } => Some(self.sealed[bracket as usize].1),
            Seat::Alone(node) => Some(node),
        }
    }

    pub(crate) fn age(&self, id: RunId) -> Age {
        let node = self.tree_node(id).or(self.open_node).expect("each bracket has a node");
        (self.forest.age(node), self.leaf(id).map_or(0, |(_, leaf)| leaf))
    }

    /// The rank of a run's tree, and one more if it plays in a tournament.
    pub(crate) fn rank_of(&self, id: RunId) -> usize {
        let rank = self.tree_node(id).map_or(0, |node| self.forest.rank(self.forest.root_of(node)));
        rank + usize::from(self.leaf(id).is_some())
    }

    /// The winner of the open bracket.
    pub(crate) fn least_open(&self) -> Option<RunId> {
        self.open.winner()
    }

    /// The runs that lost their last match to this one, in its bracket and in the trees.
    pub(crate) fn beaten_by(&self, id: RunId) -> impl Iterator<Item = RunId> {
        let in_bracket = self.leaf(id).into_iter().flat_map(|(bracket, leaf)| bracket.beaten(leaf));
        let node = self.tree_node(id).filter(|&node| self.forest[node] == id);
        let children = node.into_iter().flat_map(|node| self.forest.children(node));
        in_bracket.chain(children.map(|child| self.forest[child]))
    }

    /// Makes a new run the newest of the open bracket.
    pub(super) fn add_to_open(&mut self, id: RunId) {
        self.open_node.get_or_insert_with(|| self.forest.insert(id));
        let leaf = self.open.push(id);
        self.set_seat(id, Seat::Open { leaf });
    }

    /// Makes a run that is in no bracket one of its own, with `node`.
    pub(super) fn add_alone(&mut self, id: RunId, node: NodeId) {
        self.forest[node] = id;
        self.set_seat(id, Seat::Alone(node));
    }

    /// Seals the open bracket, and returns its node unless it was empty.
    pub(super) fn seal(&mut self, may_allocate: bool) -> Option<NodeId> {
        let node = self.open_node.take()?;
        let (first, _) = self.open.runs().next().expect("a bracket with a node has a run");
        if self.open.len() == 1 {
            self.add_alone(first, node);
            self.open.clear();
        } else {
            let sealed = self.take_open(may_allocate);
            self.sealed.push((sealed, node));
            self.reseat(Some(self.sealed.len() as u32 - 1));
        }
        Some(node)
    }

    /// Tells the runs of a sealed bracket, or of the open one, where they now are.
    fn reseat(&mut self, sealed: Option<u32>) {
        let runs = sealed.map_or(&self.open, |bracket| &self.sealed[bracket as usize].0).runs();
        for (id, leaf) in runs {
            let open = Seat::Open { leaf };
            self.seats[id.index()] = sealed.map_or(open, |bracket| Seat::Sealed { bracket, leaf });
        }
    }

    /// Packs the bracket of a run, and returns it for its matches to be played.
    pub(super) fn pack(&mut self, id: RunId) -> Option<&mut Bracket> {
        self.leaf_mut(id)?.0.pack();
        match self.seat(id) {
            Seat::Sealed { bracket, .. } => self.reseat(Some(bracket)),
            _ => self.reseat(None),
        }
        Some(self.leaf_mut(id)?.0)
    }

    /// Takes a run out of its bracket. If it was the last, the node goes too, and must be in no tree.
    /// `run` is the queue's `RUN`.
    pub(super) fn remove(&mut self, id: RunId, run: usize) {
        match self.seat(id) {
            Seat::Alone(node) => _ = self.forest.take(node),
            Seat::Open { leaf } => {
                self.open.vacate(leaf);
                if let Some(node) = self.open_node.take_if(|_| self.open.len() == 0) {
                    self.forest.take(node);
                }
            }
            Seat::Sealed { bracket, leaf } => {
                let (sealed, node) = &mut self.sealed[bracket as usize];
                sealed.vacate(leaf);
                if sealed.len() > 0 {
                    return self.note_shrank(bracket);
                }
                self.forest.take(*node);
                let storage = self.take_sealed(bracket).into_storage();
                self.recycle(storage, run);
            }
        }
    }

    /// Takes a sealed bracket out of the row. The last one takes its number.
    pub(super) fn take_sealed(&mut self, bracket: u32) -> Bracket {
        let (taken, _) = self.sealed.swap_remove(bracket as usize);
        let last = self.sealed.len() as u32;
        for noted in [&mut self.draining, &mut self.unfitted] {
            let kept = mem::take(noted).filter(|&it| it != bracket);
            *noted = kept.map(|it| if it == last { bracket } else { it });
        }
        if bracket != last {
            self.reseat(Some(bracket));
        }
        taken
    }
}
