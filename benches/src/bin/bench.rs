//! `cargo xtask bench` without the charts: quicker to build, and one process to profile.

use std::process::ExitCode;

use clap::Parser;
use timefinger_benches::report;

/// Races timefinger's queues against their peers, and prints the tables as Markdown.
#[derive(Parser)]
struct Command {
    #[command(flatten)]
    args: report::Args,
}

fn main() -> ExitCode {
    let Err(error) = report::run(&Command::parse().args) else { return ExitCode::SUCCESS };
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}
