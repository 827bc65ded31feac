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

use crate::contender::{KeyedPriority, Ours, Priority};
use crate::workload::{Workload, start};

const USAGE: &str = "the arguments are any of fifo, keep-alive and hold, and any sizes from 1";
const SIZES: [u64; 2] = [1_000, 1_000_000];
/// In each round.
const STEPS: u64 = 150_000;

const HEADER: &str = "\
| Workload | n | `KeyedQueue`, ns | `priority-queue`, ns | `keyed_priority_queue`, ns \
| Times as fast as the faster | Bytes an entry, in that order |
| --- | ---: | ---: | ---: | ---: | ---: | ---: |";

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
    writeln!(out, "{HEADER}")?;
    for &workload in if workloads.is_empty() { &Workload::ALL[..] } else { &workloads } {
        for &n in if sizes.is_empty() { &SIZES[..] } else { &sizes } {
            let starts = [start::<Ours>, start::<Priority>, start::<KeyedPriority>];
            let cells = race::race(starts.map(|start| start(workload, n)), n, steps)
                .with_context(|| format!("{}, n = {n}", workload.name()))?;
            writeln!(out, "| {} | {n} | {cells} |", workload.name())?;
        }
    }
    Ok(())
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
        assert!(table.lines().all(|line| line.matches('|').count() == 8), "{table}");
    }

    #[test]
    fn an_unknown_argument_is_named() {
        assert!(printed("hold 0").unwrap_err().to_string().starts_with("unknown argument `0`"));
    }
}
