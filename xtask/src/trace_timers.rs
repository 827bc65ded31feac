//! Makes up a trace for `cargo xtask replay`.

use std::io::{self, BufWriter};

use anyhow::Result;
use clap::value_parser;
use timefinger_benches::trace::Timers;

/// Print a made-up trace of a server's timers, from its start.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// How many different delays its timers have
    #[arg(long, default_value_t = 4, value_parser = value_parser!(u32).range(1..))]
    delays: u32,
    /// How many connections it has, each with one timer
    #[arg(long, default_value_t = 4_000, value_parser = value_parser!(u32).range(1..=1_000_000))]
    connections: u32,
    /// How many timers in 100 are cancelled
    #[arg(long, default_value_t = 97, value_parser = value_parser!(u8).range(..=100))]
    cancelled: u8,
    /// How many operations follow its first ten seconds
    #[arg(long, default_value_t = 500_000, value_parser = value_parser!(u32).range(..=100_000_000))]
    calls: u32,
}

pub(crate) fn run(Args { delays, connections, cancelled, calls }: Args) -> Result<()> {
    let (trace, _) = Timers { delays, cancelled }.trace(connections as usize, calls as usize);
    Ok(trace.write(BufWriter::new(io::stdout().lock()))?)
}
