//! Uses the crates as someone outside the checkout would. Nothing is uploaded.

mod source;

use std::path::Path;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::consumer::Consumer;
use crate::workspace;
use source::Source;

/// Each program's one crate of ours, its other dependencies, and its code, which prints
/// [`EXPECTED`].
const PROGRAMS: [(&str, &str, &str); 3] = [
    ("timefinger", "", include_str!("consumers/facade.rs")),
    ("timefinger-working-set", "", include_str!("consumers/working_set.rs")),
    // With no features, so that the layer must ask for those it needs.
    ("timefinger-delay", "tokio = '1'", include_str!("consumers/delay.rs")),
];
const EXPECTED: &str = r#"[(5, "retry"), (10, "ping")]"#;

/// What the manifest of the `no_std` consumer needs besides the facade.
const NO_STD_MANIFEST: &str = r#"
serde = { version = "1", default-features = false, optional = true }
slotmap = { version = "1", optional = true }

[features]
serde = ["dep:serde", "timefinger/serde"]
leak-std = ["dep:slotmap"]
"#;

/// Package the six crates, then run an example and other programs on them outside the checkout.
#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: Args) -> Result<()> {
    let sh = workspace::shell()?;
    let scratch = tempfile::tempdir()?;
    let scratch = scratch.path();
    let folder = Source::unpack(&sh, scratch)?;
    check_example(&folder, &scratch.join("target"))?;
    let packages = Source::Packages(folder);

    for source in [&packages, &Source::git(&sh)?] {
        for (layer, more, code) in PROGRAMS {
            let name = format!("{layer}-from-{}", source.name());
            let consumer = Consumer::new(scratch, &name, &source.manifest(layer, more))?;
            consumer.write("src/main.rs", code)?;
            let printed = consumer.cargo("run").read()?;
            ensure!(printed == EXPECTED, "{name} printed {printed}, not {EXPECTED}");
            println!("ok: {layer} runs from {}", source.name());
        }
    }

    let manifest = packages.manifest("timefinger", "");
    check_float_keys(&Consumer::new(scratch, "float-keys", &manifest)?)?;
    let manifest = packages.manifest("timefinger", NO_STD_MANIFEST);
    check_no_std(&Consumer::new(scratch, "without-std", &manifest)?)
}

/// Runs `jobs` inside the facade's package, which must hold the readers and the data too.
fn check_example(packages: &Path, target: &Path) -> Result<()> {
    let sh = Shell::new()?;
    sh.change_dir(source::unpacked(packages, "timefinger"));
    let patches = source::patches(packages, "timefinger-queueish");
    let patches = patches.iter().map(|patch| format!("--config=patch.crates-io.{patch}"));
    let run = cmd!(sh, "cargo run --quiet {patches...} --target-dir {target} --example jobs");
    let printed = run.arg("examples/data/night.swf").read()?;
    ensure!(printed.starts_with("jobs 6\npeak 4\n"), "the packaged `jobs` printed {printed}");
    println!("ok: the example jobs runs from its package");
    Ok(())
}

fn check_float_keys(consumer: &Consumer) -> Result<()> {
    consumer.write("src/main.rs", include_str!("consumers/float_keys.rs"))?;
    let message = consumer.cargo("build").ignore_status().read_stderr()?;
    ensure!(message.contains("`TotalCmp`"), "`f64` keys get no hint:\n{message}");
    println!("ok: the compiler points `f64` keys to `TotalCmp`");
    Ok(())
}

/// The consumer has a panic handler of its own, which clashes with that of `std` if any crate
/// below it links `std`. So this needs no embedded target.
fn check_no_std(consumer: &Consumer) -> Result<()> {
    consumer.write("src/lib.rs", include_str!("consumers/no_std.rs"))?;
    consumer.cargo("build").run()?;
    println!("ok: builds without std");
    consumer.cargo("build").arg("--features=serde").run()?;
    println!("ok: builds without std, with serde");

    let leak = consumer.cargo("build").arg("--features=leak-std").ignore_status().read_stderr()?;
    ensure!(leak.contains("E0152"), "the no_std check does not notice std:\n{leak}");
    println!("ok: the same build fails when a dependency links std");
    Ok(())
}
