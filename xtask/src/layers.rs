//! Checks that each library crate depends on the one below it and on no other of the workspace.

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use xshell::{Shell, cmd};

use crate::workspace::{self, LAYERS};

/// Check that no crate reaches past the layer below it.
#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: Args) -> Result<()> {
    check(&workspace::shell()?)?;
    println!("layers: {}", LAYERS.join(" < "));
    Ok(())
}

/// Checks the workspace that `sh` stands in. Dependencies of every kind count, under any name.
fn check(sh: &Shell) -> Result<()> {
    let metadata = cmd!(sh, "cargo metadata --format-version=1 --no-deps").read()?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let members = metadata["packages"].as_array().context("cargo lists no packages")?;
    let member = |name: &str| members.iter().find(|package| package["name"] == name);

    let mut below = None;
    for layer in LAYERS {
        let package = member(layer).with_context(|| format!("{layer} is not in the workspace"))?;
        let dependencies = package["dependencies"].as_array().into_iter().flatten();
        let inside: Vec<&str> = dependencies
            .filter_map(|dependency| dependency["name"].as_str())
            .filter(|&name| name != layer && member(name).is_some())
            .collect();
        for &name in &inside {
            let allowed = below.unwrap_or("no other layer");
            ensure!(Some(name) == below, "{layer} depends on {name}, but may use {allowed}");
        }
        if let Some(below) = below {
            ensure!(!inside.is_empty(), "{layer} is not built on {below}");
        }
        below = Some(layer);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Checks a workspace of empty, well-layered crates, after `edit` on one manifest.
    fn check_with(edited: &str, edit: impl Fn(String) -> String) -> Result<()> {
        let sh = Shell::new()?;
        let folder = tempfile::tempdir()?;
        sh.change_dir(&folder);
        sh.write_file("Cargo.toml", format!("[workspace]\nmembers = {LAYERS:?}"))?;
        let mut dependency = String::new();
        for layer in LAYERS {
            let manifest = format!("[package]\nname = '{layer}'\n[dependencies]\n{dependency}");
            let manifest = if layer == edited { edit(manifest) } else { manifest };
            sh.write_file(format!("{layer}/Cargo.toml"), manifest)?;
            sh.write_file(format!("{layer}/src/lib.rs"), "")?;
            dependency = format!("{layer}.path = '../{layer}'\n");
        }
        check(&sh)
    }

    #[test]
    fn outside_dependencies_are_free() {
        check_with("timefinger-roots", |manifest| manifest + "smallvec = '1'").unwrap();
    }

    #[test]
    fn reaching_past_a_layer_is_caught() {
        for line in [
            "timefinger-tree.path = '../timefinger-tree'",
            "wood = { package = 'timefinger-tree', path = '../timefinger-tree' }",
            "[dev-dependencies]\ntimefinger-tree.path = '../timefinger-tree'",
            "[target.'cfg(windows)'.dependencies]\ntimefinger-tree.path = '../timefinger-tree'",
        ] {
            let error = check_with("timefinger", |manifest| manifest + line).unwrap_err();
            assert_eq!(
                error.to_string(),
                "timefinger depends on timefinger-tree, but may use timefinger-queueish"
            );
        }
    }

    #[test]
    fn reaching_up_is_caught() {
        let line = "[dev-dependencies]\ntimefinger.path = '../timefinger'";
        let error = check_with("timefinger-tree", |manifest| manifest + line).unwrap_err();
        assert!(error.to_string().ends_with("but may use no other layer"), "{error}");
    }

    #[test]
    fn a_layer_that_stands_alone_is_caught() {
        let cut = |manifest: String| manifest.replace("timefinger-tree.path", "#");
        let error = check_with("timefinger-roots", cut).unwrap_err();
        assert_eq!(error.to_string(), "timefinger-roots is not built on timefinger-tree");
    }
}
