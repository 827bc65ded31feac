//! Project automation, run as `cargo xtask COMMAND`.
//!
//! Each command is a module with its `Args` and a `run` function.

mod access;
mod ci;
mod layers;
mod package;
mod tally;
mod workspace;

use std::process::ExitCode;

use clap::Parser;

/// Checks, measurements and reports for timefinger.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    Access(access::Args),
    Ci(ci::Args),
    Layers(layers::Args),
    Package(package::Args),
}

impl Command {
    fn run(self) -> anyhow::Result<()> {
        match self {
            Command::Access(args) => access::run(args),
            Command::Ci(args) => ci::run(args),
            Command::Layers(args) => layers::run(args),
            Command::Package(args) => package::run(args),
        }
    }
}

fn main() -> ExitCode {
    match Command::parse().run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
