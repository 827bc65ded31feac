//! Tells a user whether the queue suits their workload, from a trace of it.

mod counted;
mod profile;
mod race;
mod script;

use std::io::{Write, stdout};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::Result;
use timefinger_benches::trace::Trace;

use profile::Profile;
use race::Race;
use script::Script;

/// Work that ends sooner than this shows no progress.
const PATIENCE: Duration = Duration::from_secs(1);

/// Replay a trace of queue operations on TimeFingerQueue and its peers.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// Text, plain or gzipped, with one operation a line: `push KEY [NAME]`, `pop`, `remove NAME`,
    /// `set-key NAME KEY` or `finger`
    file: PathBuf,
}

pub(crate) fn run(args: Args) -> Result<()> {
    let start = Instant::now();
    let progress = |stage: &str| {
        if start.elapsed() >= PATIENCE {
            eprintln!("[{:>4} s] {stage}", start.elapsed().as_secs());
        }
    };

    let trace = Trace::read(&args.file, |line| progress(&format!("reading line {line}")))?;
    progress("measuring distances");
    let profile = Profile::new(&trace);
    drop(trace);
    writeln!(stdout(), "{profile}")?;

    let script = Script::new(&profile.effective, profile.peak);
    drop(profile);
    let race = Race::run(&script, progress)?;
    Ok(write!(stdout(), "{race}")?)
}
