//! Races `KeyedQueue` against `priority-queue`, `keyed_priority_queue`, `lru` and `HashMap`, and
//! prints Markdown tables.
//!
//! ```sh
//! cargo run --release -p timefinger-benches-keyed               # every table
//! cargo run --release -p timefinger-benches-keyed -- hold 1000  # one workload, at one size
//! ```

mod cache;
mod contender;
mod race;
mod slowest;
mod workload;

use std::io::{self, Write};
use std::num::NonZeroU32;

use anyhow::{Context, Result, bail};
use timefinger_harness::Table;

use crate::cache::{Expiring, Lasting, Lru, LruAndSet};
use crate::contender::{KeyedPriority, Ours, Priority};
use crate::race::{Race, Runner};
use crate::workload::{Workload, start};

/// A workload's name, and how to start its contenders at some size, ours first.
type Case = (&'static str, fn(u64) -> Vec<Box<dyn Runner>>);

const QUEUES: &[Case] = &[
    ("fifo", |n| queues(Workload::Fifo, n)),
    ("keep-alive", |n| queues(Workload::KeepAlive, n)),
    ("hold", |n| queues(Workload::Hold, n)),
];
const CACHES: &[Case] = &[
    ("cache", |n| expiring(n, 1.0)),
    ("flat-cache", |n| expiring(n, 0.7)),
    ("lru-only", |n| vec![cache::start::<Lasting>(n, 1.0), cache::start::<Lru>(n, 1.0)]),
];

const SIZES: [u64; 3] = [1_000, 30_000, 1_000_000];
/// In each round.
const STEPS: u64 = 150_000;

fn main() -> Result<()> {
    report(std::env::args().skip(1), STEPS, &mut io::stdout())
}

fn queues(workload: Workload, n: u64) -> Vec<Box<dyn Runner>> {
    [start::<Ours>, start::<Priority>, start::<KeyedPriority>]
        .map(|start| start(workload, n))
        .into()
}

fn expiring(n: u64, skew: f64) -> Vec<Box<dyn Runner>> {
    vec![cache::start::<Expiring>(n, skew), cache::start::<LruAndSet>(n, skew)]
}

fn report(arguments: impl Iterator<Item = String>, steps: u64, out: &mut impl Write) -> Result<()> {
    let known =
        Vec::from_iter(QUEUES.iter().chain(CACHES).map(|case| case.0).chain([slowest::NAME]));
    let (mut names, mut sizes) = (Vec::new(), Vec::new());
    for argument in arguments {
        if let Some(&name) = known.iter().find(|&&name| name == argument) {
            names.push(name);
        } else if let Ok(n) = argument.parse::<NonZeroU32>() {
            sizes.push(n.get().into());
        } else {
            bail!(
                "unknown argument `{argument}`: give sizes from 1, or any of {}",
                known.join(", ")
            );
        }
    }
    let names = if names.is_empty() { known } else { names };
    let sizes = if sizes.is_empty() { SIZES.into() } else { sizes };

    for cases in [QUEUES, CACHES] {
        let cases = Vec::from_iter(cases.iter().copied().filter(|case| names.contains(&case.0)));
        if !cases.is_empty() {
            writeln!(out, "{}\n", table(&cases, &sizes, steps)?)?;
        }
    }
    // A small table has no slow call, so only the greatest size is run.
    if let Some(n) = sizes.into_iter().max().filter(|_| names.contains(&slowest::NAME)) {
        eprintln!("{}, n = {n}", slowest::NAME);
        writeln!(out, "{}\n", slowest::table(n)?)?;
    }
    Ok(())
}

fn table(cases: &[Case], sizes: &[u64], steps: u64) -> Result<String> {
    let (mut rows, mut names) = (Vec::new(), Vec::new());
    for &(workload, start) in cases {
        for &n in sizes {
            let case = format!("{workload}, n = {n}");
            eprintln!("{case}");
            let race = Race::measure(start(n), n, steps).context(case)?;
            names.extend(Vec::from_iter(race.times.entrants().filter(|it| !names.contains(it))));
            rows.push((race, workload, n as usize));
        }
    }

    let mut table = Table::of_cases(rows);
    table.ratios("ratio to the faster peer", |race| race.times.lead(names[0]));
    for &name in &names {
        table.nanos(name, |race| race.times.median(name));
    }
    for &name in &names {
        table.bytes(name, |race| race.bytes(name));
    }
    Ok(table.render())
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
    fn the_contenders_agree_and_fill_the_tables() {
        let text = printed("1 600").unwrap();
        let shape = |table: &str| {
            (table.lines().count() - 2, table.matches('|').count() / table.lines().count() - 1)
        };
        assert!(text.trim_end().split("\n\n").map(shape).eq([(6, 9), (6, 9), (1, 6)]), "{text}");
    }

    #[test]
    fn a_name_picks_its_rows() {
        assert_eq!(printed("cache 50").unwrap().trim_end().lines().count(), 3);
    }

    #[test]
    fn an_unknown_argument_is_named() {
        assert!(printed("hold 0").unwrap_err().to_string().starts_with("unknown argument `0`"));
    }
}
