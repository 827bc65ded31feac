//! Where the checkout is, and what it holds.

use std::path::Path;

use anyhow::Result;
use xshell::Shell;

/// The library crates, lowest first.
pub(crate) const LAYERS: [&str; 6] = [
    "timefinger-tree",
    "timefinger-roots",
    "timefinger-working-set",
    "timefinger-queueish",
    "timefinger",
    "timefinger-delay",
];

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is a folder of the checkout")
}

/// A shell that stands at the top of the checkout.
pub(crate) fn shell() -> Result<Shell> {
    let sh = Shell::new()?;
    sh.change_dir(root());
    Ok(sh)
}
