//! A winning streak: pops that take from one run in a row leave the trees alone.
//!
//! While the least node's next key still precedes the runner-up, every link and prefix minimum is
//! right as it stands. So once a run has won a few times, the queue notes its *rival*, and each pop
//! makes one comparison with that; or none, if the run's greatest key beats it. Those pops leave no
//! work for a later call.

use super::index::{ByKey, Lead};
use crate::roots::{Forest, NodeId};
use crate::run::precedes;
use crate::store::Head;
use crate::{Arrangement, Compare, Policy, Queue, Violation};

/// The wins in a row after which finding the rival is likely to pay, and the pops that it takes to.
const STREAK: u64 = 2;
/// The same wins, after a streak that did not pay.
const LONG_STREAK: u64 = 6;

/// Whether `key`, in the run of `leader`, precedes the head of `rival`.
#[inline]
fn beats<K>(
    forest: &Forest<Head<K>>,
    (key, leader): (&K, NodeId),
    rival: NodeId,
    order: &impl Compare<K>,
) -> bool {
    precedes((key, forest.age(leader)), (&forest[rival].key, forest.age(rival)), order)
}

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Restores the index after the head of `node` grew.
    #[inline(always)]
    pub(super) fn raise_any(&mut self, node: NodeId) {
        if self.index.arrangement.least() != Some(node) || !self.keeps_lead(node) {
            self.replay(node);
        }
    }

    /// Restores the index after the head of the least node grew.
    #[inline(always)]
    pub(super) fn raise_least(&mut self, node: NodeId) {
        if !self.keeps_lead(node) {
            self.replay_inline(node);
        }
    }

    /// Whether the least node, whose head grew, is in a streak that goes on.
    #[inline(always)]
    fn keeps_lead(&mut self, node: NodeId) -> bool {
        if self.index.lead.is_sure {
            return true;
        }
        let Some(rival) = self.index.lead.rival else { return false };
        self.index.broken = true;
        if self.store.forest.precedes(node, rival, &ByKey(&self.order)) {
            self.index.broken = self.index.unsorted;
            self.index.lead.wins += 1;
            return true;
        }
        self.index.lead.was_short = self.index.lead.wins < STREAK;
        false
    }

    #[inline(never)]
    fn replay(&mut self, node: NodeId) {
        self.replay_inline(node);
    }

    #[inline(always)]
    fn replay_inline(&mut self, node: NodeId) {
        self.raise(node);
        let least = self.index.arrangement.least().unwrap_or(node);
        self.store.warm(node, least);
        let lead = &mut self.index.lead;
        lead.wins = (lead.wins + 1) * u64::from(least == node);
        if lead.wins >= if lead.was_short { LONG_STREAK } else { STREAK } {
            self.find_lead(node);
        }
    }

    #[inline(never)]
    fn find_lead(&mut self, leader: NodeId) {
        let (forest, order) = (&self.store.forest, &self.order);
        let run = &mut self.store.table[forest[leader].run].run;
        let rival = self.index.arrangement.runner_up(forest, &ByKey(order));
        let greatest = run.greatest();
        let is_sure = rival.is_none_or(|rival| {
            greatest.is_some_and(|greatest| beats(forest, (greatest, leader), rival, order))
        });
        let mut open = self.store.open_head.iter();
        let is_outright = is_sure
            && greatest.is_some_and(|it| open.all(|(open, _)| order.compare(it, open).is_le()));
        let (outright, wins) = (is_outright.then_some(leader), if is_sure { STREAK } else { 0 });
        self.index.lead = Lead { rival, is_sure, outright, wins, was_short: false };
    }

    pub(super) fn check_lead(&self) -> Result<(), Violation> {
        let (forest, order, lead) = (&self.store.forest, ByKey(&self.order), self.index.lead);
        let Some(leader) = self.index.arrangement.least() else { return Ok(()) };
        let rival = forest.least(self.store.nodes().filter(|&node| node != leader), &order);
        Violation::unless(rival == self.index.arrangement.runner_up(forest, &order), "runner-up")?;
        let behind = || self.store.table[forest[leader].run].run.slots().iter().flatten();
        let is_sure = behind()
            .all(|(key, _)| rival.is_none_or(|it| beats(forest, (key, leader), it, &self.order)));
        let is_outright = self.store.open_head.iter().all(|(open, _)| {
            let mut keys = behind().map(|entry| &entry.0).chain([&forest[leader].key]);
            keys.all(|key| self.order.compare(key, open).is_le())
        });
        let holds = lead.rival.is_none_or(|_| lead.rival == rival)
            && (is_sure || !lead.is_sure)
            && lead.outright.is_none_or(|it| it == leader && lead.is_sure && is_outright);
        Violation::unless(holds, "lead")
    }
}
