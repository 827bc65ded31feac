//! Every check, quickest first.
//!
//! Commands select the whole workspace wherever they can: a narrower choice of packages turns on
//! other features of the dependencies, and Cargo builds those again.

use std::time::Instant;

use anyhow::{Context, Result};
use xshell::cmd;

use crate::{layers, package, tokio_versions, workspace};

/// A workspace of its own.
const FUZZ: &str = "--manifest-path=crates/timefinger/fuzz/Cargo.toml";

/// Run every check: format, lints, tests, benches as tests, docs, layers and packages.
#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: Args) -> Result<()> {
    let sh = workspace::shell()?;
    let cargo = |arguments: &str| {
        let words = arguments.split(' ');
        step(&format!("cargo {arguments}"), || Ok(cmd!(sh, "cargo {words...}").quiet().run()?))
    };

    cargo("fmt --all --check")?;
    cargo(&format!("fmt {FUZZ} --check"))?;
    step("cargo xtask layers", || layers::run(layers::Args {}))?;
    cargo("clippy --workspace --all-targets --all-features -- -D warnings")?;
    // All else has serde on, since `timefinger-testing` asks for it.
    cargo("check --package timefinger")?;
    cargo("check --package timefinger --features=keyed")?;
    cargo("test --workspace --all-features")?;
    cargo("test --workspace --all-features --bench *")?;
    for clock in ["", "async-io"] {
        cargo(&format!(
            "test --package timefinger-delay --no-default-features --features={clock}"
        ))?;
    }
    // This also tests the clock of tokio alone.
    step("cargo xtask tokio-versions", || tokio_versions::run(tokio_versions::Args::default()))?;
    sh.set_var("RUSTDOCFLAGS", "-D warnings");
    cargo("doc --workspace --all-features --no-deps")?;
    cargo(&format!("clippy {FUZZ} --all-targets --target-dir target -- -D warnings"))?;
    step("cargo xtask package", || package::run(package::Args {}))?;
    println!("All checks passed.");
    Ok(())
}

fn step(name: &str, check: impl FnOnce() -> Result<()>) -> Result<()> {
    println!("==> {name}");
    let start = Instant::now();
    check().with_context(|| format!("`{name}` failed"))?;
    println!("==> passed in {} s\n", start.elapsed().as_secs());
    Ok(())
}
