//! The checker for the invariants listed in `mod.rs`.

use super::Store;
use crate::roots::Violation;

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    /// Checks all that does not depend on the keys.
    pub(crate) fn check_shape(&self) -> Result<(), Violation> {
        self.open.check_shape()?;
        let (mut older, mut len) = (None, self.open.len());
        for id in self.table.ids() {
            let sealed = &self.table[id];
            Violation::unless(sealed.older == older && sealed.run.head().is_some(), "run chain")?;
            sealed.run.check_shape()?;
            (older, len) = (Some(id), len + sealed.run.len());
        }
        Violation::unless(older == self.table.newest, "run chain")?;
        Violation::unless(len == self.len, "length")
    }
}
