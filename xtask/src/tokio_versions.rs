//! The delay queue's tests on the oldest tokio that it admits, and on tokio's alternative timer.
//!
//! They run in a copy of the checkout, whose lock file may change. `--cfg tokio_unstable` adds the
//! alternative timer to the usual one, so one build of the dependencies serves both.

use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::workspace;

/// As in `crates/delay/Cargo.toml`.
const OLDEST: &str = "1.51.0";
/// It exists only if the flag has reached the compiler.
const ALTERNATIVE: &str =
    "queue_expired::shared::swapped::an_earlier_entry_fires_on_the_alternative_timer ... ok";

/// Test the delay queue on tokio's alternative timer, and on the oldest tokio that it admits.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// The version to test besides the lock file's
    #[arg(default_value = OLDEST)]
    version: String,
}

impl Default for Args {
    fn default() -> Self {
        Self { version: OLDEST.to_owned() }
    }
}

pub(crate) fn run(Args { version }: Args) -> Result<()> {
    let sh = copy_of_checkout()?;
    sh.set_var("CARGO_TARGET_DIR", workspace::root().join("target/tokio-versions/target"));
    sh.set_var("CARGO_PROFILE_TEST_OPT_LEVEL", "0");
    sh.set_var("RUSTFLAGS", "--cfg tokio_unstable");
    let test = |only: &[&str]| {
        let test = cmd!(sh, "cargo test --package timefinger-delay {only...}");
        let mut test = Command::from(test);
        let output = test.stderr(Stdio::inherit()).output()?;
        let report = String::from_utf8_lossy(&output.stdout);
        print!("{report}");
        ensure!(output.status.success(), "the delay queue's tests failed");
        ensure!(report.contains(ALTERNATIVE), "no test ran on the alternative timer");
        Ok(())
    };

    test(&["--test=delay", "--", "swapped", "across_runtimes", "on_tokio"])?;
    cmd!(sh, "cargo update tokio --precise {version}").run()?;
    // These take long, and use only the manual clock.
    test(&["--", "--skip=batches::", "--skip=crowds::", "--skip=promises::"])
}

/// A shell that stands in it. Uncommitted changes are included.
fn copy_of_checkout() -> Result<Shell> {
    let (sh, copy) = (workspace::shell()?, workspace::root().join("target/tokio-versions/source"));
    sh.remove_path(&copy)?;
    let files = cmd!(sh, "git ls-files -z --cached --others --exclude-standard").read()?;
    for file in files.split_terminator('\0').filter(|file| sh.path_exists(file)) {
        let to = copy.join(file);
        sh.create_dir(to.parent().expect("it lies in the copy"))?;
        sh.copy_file(file, to)?;
    }
    sh.change_dir(copy);
    Ok(sh)
}
