//! The two ways a consumer gets the crates. Both include uncommitted changes.

use std::path::{Path, PathBuf};

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::workspace::{self, LAYERS};

const VERSION: &str = env!("CARGO_PKG_VERSION");

pub(super) enum Source {
    /// The folder into which the `.crate` files are unpacked.
    Packages(PathBuf),
    /// A repository whose one commit is the working tree.
    Git(PathBuf),
}

impl Source {
    /// Packages the crates, and returns the folder for [`Source::Packages`].
    pub(super) fn unpack(sh: &Shell, scratch: &Path) -> Result<PathBuf> {
        let built = scratch.join("packaging");
        let layers = LAYERS.iter().map(|layer| format!("--package={layer}"));
        // The consumers do the verifying, with one build where Cargo would make six.
        cmd!(
            sh,
            "cargo package --quiet --allow-dirty --no-verify {layers...} --target-dir {built}"
        )
        .quiet()
        .run()?;
        let unpacked = sh.create_dir(scratch.join("packages"))?;
        for layer in LAYERS {
            let archive = built.join(format!("package/{layer}-{VERSION}.crate"));
            cmd!(sh, "tar -xzf {archive} -C {unpacked}").quiet().run()?;
        }
        Ok(unpacked)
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
                let patches = patches(folder, layer).join("\n");
                format!(
                    "[patch.crates-io]\n{patches}\n\n[dependencies]\n{layer} = '={VERSION}'\n{more}"
                )
            }
        }
    }
}

/// Where the package of `layer` lies in the `folder` of [`Source::Packages`].
pub(super) fn unpacked(folder: &Path, layer: &str) -> PathBuf {
    folder.join(format!("{layer}-{VERSION}"))
}

/// The lines of a `[patch]` table that offers the packages up to `layer`, and no others.
pub(super) fn patches(folder: &Path, layer: &str) -> Vec<String> {
    let below = LAYERS.iter().copied().take_while(|&other| other != layer);
    below.chain([layer]).map(|name| format!("{name}.path = {:?}", unpacked(folder, name))).collect()
}
