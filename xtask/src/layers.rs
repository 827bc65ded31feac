//! Checks that each library crate depends on the one below it and on no other of the workspace,
//! but for two that its tests may use.

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;
use xshell::{Shell, cmd};

use crate::workspace::{self, LAYERS};

/// The shared tests, and the facade for the examples in the docs.
const FOR_TESTS: [&str; 2] = ["timefinger-testing", "timefinger"];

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
        let mut built_on_below = false;
        for dependency in package["dependencies"].as_array().into_iter().flatten() {
            let name = dependency["name"].as_str().context("a dependency has no name")?;
            if Some(name) == below {
                built_on_below |= dependency["kind"].is_null();
            } else if dependency["kind"] == "dev" && FOR_TESTS.contains(&name) {
                // Packaging drops such a dependency, and would look for any other in the registry.
                let by_path = dependency["path"].is_string() && dependency["req"] == "*";
                ensure!(by_path, "{layer} may use {name} in tests only by path, with no version");
            } else if name != layer && member(name).is_some() {
                bail!(
                    "{layer} depends on {name}, but may use {}",
                    below.unwrap_or("no other layer")
                );
            }
        }
        if let Some(below) = below {
            ensure!(built_on_below, "{layer} is not built on {below}");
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
        sh.write_file("Cargo.toml", "[workspace]\nmembers = ['timefinger*']")?;
        sh.write_file("timefinger-testing/Cargo.toml", "[package]\nname = 'timefinger-testing'")?;
        sh.write_file("timefinger-testing/src/lib.rs", "")?;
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
        for line in [
            "timefinger.path = '../timefinger'",
            "timefinger-testing.path = '../timefinger-testing'",
            "[build-dependencies]\ntimefinger.path = '../timefinger'",
            "[dev-dependencies]\ntimefinger-queueish.path = '../timefinger-queueish'",
            "[dev-dependencies]\ntimefinger-delay.path = '../timefinger-delay'",
        ] {
            let error = check_with("timefinger-tree", |manifest| manifest + line).unwrap_err();
            assert!(error.to_string().ends_with("but may use no other layer"), "{error}");
        }
    }

    #[test]
    fn tests_may_use_the_facade_and_the_shared_tests_by_path_alone() {
        for name in FOR_TESTS {
            let with = |source: &str| {
                let line = format!("[dev-dependencies]\n{name} = {{ {source} }}");
                check_with("timefinger-working-set", |manifest| manifest + &line)
            };
            with(&format!("path = '../{name}'")).unwrap();
            for source in [&format!("path = '../{name}', version = '0.1'"), "version = '*'"] {
                let error = with(source).unwrap_err();
                assert!(error.to_string().ends_with("only by path, with no version"), "{error}");
            }
        }
    }

    #[test]
    fn a_layer_that_stands_alone_is_caught() {
        for instead in ["#", "[dev-dependencies]\ntimefinger.path"] {
            let cut = |manifest: String| manifest.replace("timefinger.path", instead);
            let error = check_with("timefinger-delay", cut).unwrap_err();
            assert_eq!(error.to_string(), "timefinger-delay is not built on timefinger");
        }
    }
}
