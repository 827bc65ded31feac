//! The checker for the invariants listed in `mod.rs`.

use super::Store;
use crate::roots::{Compare, Violation};

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    /// Checks all that does not depend on the keys.
    pub(crate) fn check_shape(&self) -> Result<(), Violation> {
        self.open.check_shape()?;
        Violation::unless(self.open_head.is_some() || self.open.slots().is_empty(), "run head")?;
        let mut len = self.open.len() + usize::from(self.open_head.is_some());
        let (mut older, mut age, mut runs) = (None, 0, 0);
        for id in self.table.ids() {
            let (sealed, forest) = (&self.table[id], &self.forest);
            let node = sealed.node().filter(|&it| forest.contains(it) && forest[it].run == id);
            let node = node.filter(|&it| sealed.older == older && forest.age(it) > age);
            let Some(node) = node else { return Violation::unless(false, "run chain") };
            sealed.run.check_shape()?;
            (older, age, runs) = (Some(id), forest.age(node), runs + 1);
            len += sealed.run.len() + 1;
        }
        Violation::unless(older == self.table.newest && runs == self.forest.len(), "run chain")?;
        Violation::unless(len == self.len, "length")
    }

    /// Checks the order within each run of a store whose shape is right.
    pub(crate) fn check_order(&self, order: &impl Compare<K>) -> Result<(), Violation> {
        let mut runs = self.ids().filter_map(|id| self.run(id).zip(self.head(id)));
        runs.try_for_each(|(run, (head, _))| run.check_order(head, order))
    }
}
