//! The checker for the invariants listed in `mod.rs`.

use super::{Store, precedes};
use crate::{Compare, Violation};

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    pub(crate) fn check(&self, order: &impl Compare<K>) -> Result<(), Violation> {
        let open = &self.open.entries;
        open.check(order)?;
        let ends = [open.sorted().first(), open.sorted().last()];
        let trimmed = ends.into_iter().flatten().all(|&slot| open.get(usize::from(slot)).is_some());
        Violation::unless(trimmed, "open run trimmed")?;

        let (mut older, mut age, mut runs, mut len) = (None, 0, 0, open.len());
        for id in self.table.ids() {
            let run = &self.table[id];
            let node = run.node.filter(|&it| self.forest.contains(it) && self.forest[it].run == id);
            let node = node.filter(|&it| run.older == older && self.forest.age(it) > age);
            let Some(node) = node else { return Violation::unless(false, "run chain") };
            run.entries.check(order)?;
            let head = (&self.forest[node].entry.0, usize::from(run.head));
            let mut slots = run.entries.slots().iter().enumerate();
            let leads = slots.all(|(slot, entry)| {
                entry.as_ref().is_none_or(|entry| precedes(head, (&entry.0, slot), order))
            });
            Violation::unless(leads && run.entries.get(head.1).is_none(), "run head")?;
            (older, age, runs, len) = (Some(id), self.forest.age(node), runs + 1, len + run.len());
        }
        Violation::unless(older == self.table.newest && runs == self.forest.len(), "run chain")?;
        Violation::unless(len == self.len(), "length")
    }
}
