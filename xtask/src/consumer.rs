//! A throwaway Cargo project outside the checkout.

use std::path::{Path, PathBuf};

use anyhow::Result;
use xshell::{Cmd, Shell, cmd};

use crate::workspace;

pub(crate) struct Consumer {
    sh: Shell,
    /// Shared with the other consumers in the same scratch folder.
    target: PathBuf,
}

impl Consumer {
    /// `tables` is the manifest after its `[package]`.
    pub(crate) fn new(scratch: &Path, name: &str, tables: &str) -> Result<Self> {
        let sh = Shell::new()?;
        sh.change_dir(sh.create_dir(scratch.join(name))?);
        let package = format!("[workspace]\n\n[package]\nname = '{name}'\nedition = '2024'\n");
        sh.write_file("Cargo.toml", format!("{package}\n{tables}"))?;
        // Outside crates stay at the versions that the workspace is tested with.
        sh.copy_file(workspace::root().join("Cargo.lock"), "Cargo.lock")?;
        Ok(Consumer { sh, target: scratch.join("target") })
    }

    pub(crate) fn write(&self, path: &str, code: &str) -> Result<()> {
        Ok(self.sh.write_file(path, code)?)
    }

    /// Where its builds go.
    pub(crate) fn target(&self) -> &Path {
        &self.target
    }

    pub(crate) fn cargo(&self, command: &str) -> Cmd<'_> {
        let target = &self.target;
        cmd!(self.sh, "cargo {command} --quiet --target-dir {target}").quiet()
    }
}
