//! Project automation, run as `cargo xtask COMMAND`.
//!
//! Each command is a module with its `Args` and a `run` function.

mod access;
mod bench;
mod bounds;
mod chart;
mod ci;
mod consumer;
mod layers;
mod markdown;
mod package;
mod replay;
mod size;
mod tally;
mod tokio_versions;
mod trace_jobs;
mod trace_timers;
mod workspace;

use std::io::{self, ErrorKind};
use std::process::ExitCode;

use clap::Parser;

/// Checks, measurements and reports for timefinger.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    Access(access::Args),
    Bench(bench::Args),
    Bounds(bounds::Args),
    Ci(ci::Args),
    Layers(layers::Args),
    Package(package::Args),
    Replay(replay::Args),
    Size(size::Args),
    TokioVersions(tokio_versions::Args),
    TraceJobs(trace_jobs::Args),
    TraceTimers(trace_timers::Args),
}

impl Command {
    fn run(self) -> anyhow::Result<()> {
        match self {
            Command::Access(args) => access::run(args),
            Command::Bench(args) => bench::run(args),
            Command::Bounds(args) => bounds::run(args),
            Command::Ci(args) => ci::run(args),
            Command::Layers(args) => layers::run(args),
            Command::Package(args) => package::run(args),
            Command::Replay(args) => replay::run(args),
            Command::Size(args) => size::run(args),
            Command::TokioVersions(args) => tokio_versions::run(args),
            Command::TraceJobs(args) => trace_jobs::run(args),
            Command::TraceTimers(args) => trace_timers::run(args),
        }
    }
}

fn main() -> ExitCode {
    match Command::parse().run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

/// The reader of our output has seen enough, as `head` does.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
}
