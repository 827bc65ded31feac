//! Races `KeyedQueue` against `priority-queue` and `keyed_priority_queue`, and prints a Markdown
//! table.
//!
//! ```sh
//! cargo run --release -p timefinger-benches-keyed               # every row
//! cargo run --release -p timefinger-benches-keyed -- hold 1000  # one workload, at one size
//! ```

mod contender;
mod race;
mod workload;

use std::io::{self, Write};
use std::num::NonZeroU32;

use anyhow::{Context, Result, bail};
use timefinger_harness::Table;

use crate::contender::{Contender, KeyedPriority, Ours, Priority};
use crate::race::Race;
use crate::workload::{Workload, start};

const USAGE: &str = "the arguments are any of fifo, keep-alive and hold, and any sizes from 1";
const SIZES: [u64; 2] = [1_000, 1_000_000];
/// In each round.
const STEPS: u64 = 150_000;

fn main() -> Result<()> {
    report(std::env::args().skip(1), STEPS, &mut io::stdout())
}

fn report(arguments: impl Iterator<Item = String>, steps: u64, out: &mut impl Write) -> Result<()> {
    let (mut workloads, mut sizes) = (Vec::new(), Vec::new());
    for argument in arguments {
        if let Some(workload) = Workload::ALL.into_iter().find(|it| it.name() == argument) {
            workloads.push(workload);
        } else if let Ok(n) = argument.parse::<NonZeroU32>() {
            sizes.push(n.get().into());
        } else {
            bail!("unknown argument `{argument}`: {USAGE}");
        }
    }
    let mut rows = Vec::new();
    for &workload in if workloads.is_empty() { &Workload::ALL[..] } else { &workloads } {
        for &n in if sizes.is_empty() { &SIZES[..] } else { &sizes } {
            let case = format!("{}, n = {n}", workload.name());
            eprintln!("{case}");
            let starts = [start::<Ours>, start::<Priority>, start::<KeyedPriority>];
            let runners = starts.map(|start| start(workload, n)).into();
            let race = Race::measure(runners, n, steps).context(case)?;
            rows.push((race, workload.name(), n as usize));
        }
    }

    let names = [Ours::NAME, Priority::NAME, KeyedPriority::NAME];
    let mut table = Table::of_cases(rows);
    table.ratios("ratio to the faster peer", |race| race.times.lead(Ours::NAME));
    for name in names {
        table.nanos(name, |race| race.times.median(name));
    }
    for name in names {
        table.bytes(name, |race| race.bytes(name));
    }
    Ok(writeln!(out, "{}", table.render())?)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(arguments: &str) -> Result<String> {
        let mut out = Vec::new();
        report(arguments.split(' ').map(String::from), 500, &mut out)?;
        Ok(String::from_utf8(out)?)
    }

    #[test]
    fn the_contenders_agree_and_fill_the_table() {
        let table = printed("1 600").unwrap();
        assert_eq!(table.lines().count(), 2 + 3 * 2, "{table}");
        assert!(table.lines().all(|line| line.matches('|').count() == 10), "{table}");
    }

    #[test]
    fn an_unknown_argument_is_named() {
        assert!(printed("hold 0").unwrap_err().to_string().starts_with("unknown argument `0`"));
    }
}
