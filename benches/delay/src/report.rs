//! The command line, the race and the tables.

use std::io::Write;
use std::num::NonZeroUsize;

use anyhow::{Context, Result};
use clap::{Parser, ValueEnum};
use timefinger_harness::{Table, Times, same};

use crate::contender::{Contender, Ours, Theirs};
use crate::workload::{Calls, Case, Task, Workload};

const OURS: &str = "ours";
const THEIRS: &str = "tokio-util";

/// Races timefinger-delay against tokio-util's `DelayQueue`, and prints Markdown tables.
#[derive(Debug, Parser)]
pub struct Args {
    /// The workloads [default: all]
    #[arg(short, long, value_delimiter = ',')]
    workload: Vec<Workload>,
    /// The numbers of waiting entries
    #[arg(short, long, value_delimiter = ',', default_value = "1000,1000000")]
    n: Vec<NonZeroUsize>,
    /// How deadlines are given
    #[arg(short, long, value_delimiter = ',', default_value = "at,after")]
    calls: Vec<Calls>,
    /// The rounds of each race
    #[arg(short, long, default_value = "5")]
    rounds: NonZeroUsize,
    /// The steps of a round
    #[arg(long, default_value = "1000000")]
    steps: NonZeroUsize,
    /// The steps of a round of the two expire workloads
    #[arg(long, default_value = "50000")]
    burst: NonZeroUsize,
}

impl Args {
    /// Writes a row for each workload and size. Progress goes to standard error.
    ///
    /// # Errors
    /// If the queues disagree, or `out` fails.
    pub fn report(&self, out: &mut impl Write) -> Result<()> {
        let (all, mut rows) = (Workload::value_variants(), Vec::new());
        for n in self.n.iter().map(|n| n.get()) {
            for &workload in if self.workload.is_empty() { all } else { &self.workload } {
                let name = workload.to_possible_value().expect("no workload is hidden");
                for &task in workload.tasks() {
                    let place = if task == Task::Spawned { ", spawned" } else { "" };
                    let name = format!("{}{place}", name.get_name());
                    eprintln!("{name}, n = {n}");
                    rows.push((self.row(workload, task, n)?, name, n));
                }
            }
        }

        let mut table = Table::of_cases(rows);
        for (index, &calls) in self.calls.iter().enumerate() {
            let calls = if calls == Calls::At { "at" } else { "from now" };
            table.ratios(format!("{calls}, ratio"), |row| row.times[index].ratio(OURS, THEIRS));
            for name in [OURS, THEIRS] {
                table.nanos(format!("{calls}, {name}"), |row| row.times[index].median(name));
            }
        }
        table.bytes(OURS, |row| Some(row.our_bytes));
        table.bytes(THEIRS, |row| Some(row.their_bytes));
        Ok(writeln!(out, "{}", table.render())?)
    }

    fn row(&self, workload: Workload, task: Task, n: usize) -> Result<Row> {
        let steps = if workload.is_burst() { self.burst } else { self.steps }.get();
        let case = Case { workload, task, calls: Calls::At, n, steps };
        let race = |&calls| race::<Ours, Theirs>(Case { calls, ..case }, self.rounds.get());
        Ok(Row {
            times: self.calls.iter().map(race).collect::<Result<_>>()?,
            our_bytes: case.bytes::<Ours>()?,
            their_bytes: case.bytes::<Theirs>()?,
        })
    }
}

/// The figures of one workload at one size.
struct Row {
    /// For each way of giving deadlines.
    times: Vec<Times<&'static str>>,
    our_bytes: f64,
    their_bytes: f64,
}

/// `A` runs as ours, and `B` as theirs.
fn race<A: Contender, B: Contender>(case: Case, rounds: usize) -> Result<Times<&'static str>> {
    let run = |name| if name == OURS { case.time::<A>() } else { case.time::<B>() };
    Times::measure(&[OURS, THEIRS], rounds, same, run).with_context(|| format!("{case:?}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_queue_that_gives_other_values_is_caught() {
        let case = Case {
            workload: Workload::InOrder,
            task: Task::Main,
            calls: Calls::At,
            n: 10,
            steps: 300,
        };
        let error = race::<timefinger_delay::DelayQueue<u8>, Theirs>(case, 1).unwrap_err();
        assert!(format!("{error:#}").ends_with("give different answers"), "{error}");
    }
}
