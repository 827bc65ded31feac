//! The two ways a consumer gets the crates. Both include uncommitted changes.

use std::path::{Path, PathBuf};

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::workspace::{self, LAYERS};

/// The layers up to the facade.
const PACKAGED: &[&str] = LAYERS.split_at(5).0;
const VERSION: &str = env!("CARGO_PKG_VERSION");

pub(super) enum Source {
    /// The folder into which the `.crate` files are unpacked.
    Packages(PathBuf),
    /// A repository whose one commit is the working tree.
    Git(PathBuf),
}

impl Source {
    pub(super) fn packages(sh: &Shell, scratch: &Path) -> Result<Self> {
        let built = scratch.join("packaging");
        let layers = PACKAGED.iter().map(|layer| format!("--package={layer}"));
        // The consumers do the verifying, with one build where Cargo would make five.
        cmd!(
            sh,
            "cargo package --quiet --allow-dirty --no-verify {layers...} --target-dir {built}"
        )
        .quiet()
        .run()?;
        let unpacked = sh.create_dir(scratch.join("packages"))?;
        for layer in PACKAGED {
            let archive = built.join(format!("package/{layer}-{VERSION}.crate"));
            cmd!(sh, "tar -xzf {archive} -C {unpacked}").quiet().run()?;
        }
        Ok(Source::Packages(unpacked))
    }

    /// Leaves the checkout's own repository alone.
    pub(super) fn git(sh: &Shell) -> Result<Self> {
        // Cargo keeps a clone of every URL it has fetched, so this one is the same on each run.
        let root = workspace::root();
        let repository = root.join("target/snapshot.git");
        sh.remove_path(&repository)?;
        sh.create_dir(&repository)?;
        let git = |arguments: &[&str]| {
            cmd!(sh, "git -c user.name=xtask -c user.email=xtask@invalid {arguments...}")
                .env("GIT_DIR", &repository)
                .env("GIT_INDEX_FILE", repository.join("index"))
                .env("GIT_WORK_TREE", root)
                .read()
        };
        git(&["init", "--quiet"])?;
        git(&["add", "--all"])?;
        let tree = git(&["write-tree"])?;
        let commit = git(&["commit-tree", "-m", "The working tree", &tree])?;
        git(&["update-ref", "HEAD", &commit])?;
        Ok(Source::Git(repository))
    }

    pub(super) fn name(&self) -> &'static str {
        match self {
            Source::Packages(_) => "packages",
            Source::Git(_) => "git",
        }
    }

    /// The tables of a manifest that depends on `layer`, with `more` next in `[dependencies]`.
    pub(super) fn manifest(&self, layer: &str, more: &str) -> String {
        match self {
            Source::Git(repository) => {
                let url = format!("file://{}", repository.display());
                format!("[dependencies]\n{layer}.git = {url:?}\n{more}")
            }
            Source::Packages(folder) => {
                // Only the layers up to this one are on offer.
                let below = PACKAGED.iter().copied().take_while(|&other| other != layer);
                let patches: String = below
                    .chain([layer])
                    .map(|name| (name, folder.join(format!("{name}-{VERSION}"))))
                    .map(|(name, path)| format!("{name}.path = {path:?}\n"))
                    .collect();
                format!(
                    "[patch.crates-io]\n{patches}\n[dependencies]\n{layer} = '={VERSION}'\n{more}"
                )
            }
        }
    }
}
