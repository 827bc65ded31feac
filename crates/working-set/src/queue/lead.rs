//! A winning streak: pops that take from one run in a row leave the trees alone.
//!
//! While the least node's next key still precedes the runner-up, every link and prefix minimum is
//! right as it stands. So once a run has won a few times, one search counts how long that will last.
//! Those pops compare nothing in the trees, and leave no work for a later call.

use super::index::ByKey;
use crate::roots::NodeId;
use crate::store::Head;
use crate::{Arrangement, Compare, Policy, Queue, Violation};

/// The wins in a row after which the search is likely to pay.
const STREAK: u32 = 3;

#[derive(Clone, Copy)]
pub(super) struct Lead {
    /// Of the entries behind the least head, at most this many do not precede the runner-up.
    /// Removing any of them keeps that true.
    pub(super) contested: usize,
    /// The least head and all behind it precede the open run. This implies a whole index.
    pub(super) ahead_of_open: bool,
    wins: u32,
}

impl Default for Lead {
    fn default() -> Self {
        Self { contested: usize::MAX, ahead_of_open: false, wins: 0 }
    }
}

impl Lead {
    #[inline]
    pub(super) fn end(&mut self) {
        (self.contested, self.ahead_of_open) = (usize::MAX, false);
    }
}

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Restores the index after the next entry of its run became the head of `node`.
    #[inline(never)]
    pub(super) fn replay(&mut self, node: NodeId) {
        self.raise(node);
        let least = self.index.arrangement.least().unwrap_or(node);
        self.store.warm(node, least);
        let lead = &mut self.index.lead;
        lead.wins = lead.wins.wrapping_add(1) * u32::from(least == node);
        if lead.wins >= STREAK {
            self.find_lead(node);
        }
    }

    #[inline(never)]
    fn find_lead(&mut self, leader: NodeId) {
        let forest = &self.store.forest;
        self.store.table[forest[leader].run].entries.trim();
        let rival = self.index.arrangement.runner_up(forest, &ByKey(&self.order));
        let entries = &self.store.table[forest[leader].run].entries;
        self.index.lead.contested =
            rival.map_or(0, |rival| entries.count_after(self.beats(leader, rival)));
        self.index.lead.ahead_of_open = self.store.open.entries.least().is_none_or(|(open, _)| {
            entries.greatest().is_some_and(|greatest| self.order.compare(greatest, open).is_le())
        });
    }

    /// Whether a key in the run of `leader` precedes the head of `rival`.
    #[inline]
    fn beats(&self, leader: NodeId, rival: NodeId) -> impl Fn(&K) -> bool {
        let forest = &self.store.forest;
        let (theirs, wins_ties) = (&forest[rival].entry.0, forest.age(leader) < forest.age(rival));
        move |key| (self.order.compare(key, theirs) as i8) < i8::from(wins_ties)
    }

    pub(super) fn check_lead(&self) -> Result<(), Violation> {
        let (forest, order) = (&self.store.forest, ByKey(&self.order));
        let Some(leader) = self.index.arrangement.least() else { return Ok(()) };
        let rival = forest.least(self.store.nodes().filter(|&node| node != leader), &order);
        Violation::unless(rival == self.index.arrangement.runner_up(forest, &order), "runner-up")?;
        let Head { entry: head, run } = &forest[leader];
        let behind = || self.store.table[*run].entries.slots().iter().flatten();
        let contested = rival.map_or(0, |rival| {
            let beats = self.beats(leader, rival);
            behind().filter(|entry| !beats(&entry.0)).count()
        });
        let ahead = self.store.open.entries.least().is_none_or(|(open, _)| {
            behind().chain([head]).all(|entry| self.order.compare(&entry.0, open).is_le())
        });
        let lead = self.index.lead;
        Violation::unless(contested <= lead.contested && (ahead || !lead.ahead_of_open), "lead")
    }
}
