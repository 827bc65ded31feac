//! Prints the tables. The library's front page gives the method.

use clap::Parser;

fn main() -> anyhow::Result<()> {
    timefinger_benches_delay::Args::parse().report(&mut std::io::stdout())
}
