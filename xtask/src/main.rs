//! Project automation, run as `cargo xtask COMMAND`.
//!
//! Each command is a module with its `Args` and a `run` function.

use std::process::ExitCode;

use clap::Parser;

/// Checks, measurements and reports for timefinger.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {}

impl Command {
    fn run(self) -> anyhow::Result<()> {
        match self {}
    }
}

fn main() -> ExitCode {
    match Command::try_parse().map_or_else(|usage| usage.exit(), Command::run) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
