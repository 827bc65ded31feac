//! The command line, the race and the tables.

use std::io::Write;
use std::num::NonZeroUsize;

use anyhow::{Context, Result};
use clap::{Parser, ValueEnum};
use timefinger_harness::{Table, Times, same};

use crate::contender::{Contender, OurMap, OurQueue, TheirMap, TheirQueue};
use crate::workload::{Calls, Case, Task, Workload};

const OURS: &str = "ours";
const THEIRS: &str = "theirs";
const OF_MAPS: [Workload; 4] =
    [Workload::Cancel, Workload::InOrder, Workload::Reset, Workload::Expire];

/// Races timefinger-delay against tokio-util and `delay_map`, and prints Markdown tables.
#[derive(Debug, Parser)]
pub struct Args {
    /// What to race
    #[arg(short, long, value_delimiter = ',', default_value = "queue,map")]
    types: Vec<Type>,
    /// The workloads [default: all for the queue, and the first four for the map]
    #[arg(short, long, value_delimiter = ',')]
    workload: Vec<Workload>,
    /// The numbers of waiting entries
    #[arg(short, long, value_delimiter = ',', default_value = "1000,1000000")]
    n: Vec<NonZeroUsize>,
    /// How the queues are given deadlines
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

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Type {
    /// `DelayQueue`, against tokio-util's
    Queue,
    /// `DelayMap`, against `delay_map`
    Map,
}

impl Args {
    /// Writes a table for each type, with a row for each workload and size. Progress goes to
    /// standard error.
    ///
    /// # Errors
    /// If the contenders disagree, or `out` fails.
    pub fn report(&self, out: &mut impl Write) -> Result<()> {
        for kind in &self.types {
            let table = match kind {
                Type::Queue => {
                    let all = Workload::value_variants();
                    self.table::<OurQueue, TheirQueue>("tokio-util", all, &self.calls)?
                }
                Type::Map => {
                    self.table::<OurMap, TheirMap>("delay_map", &OF_MAPS, &[Calls::After])?
                }
            };
            writeln!(out, "{table}\n")?;
        }
        Ok(())
    }

    /// `A` runs as ours and `B` as the `peer`, on the `usual` workloads unless others were named.
    fn table<A: Contender, B: Contender>(
        &self,
        peer: &str,
        usual: &[Workload],
        calls: &[Calls],
    ) -> Result<String> {
        let mut rows = Vec::new();
        for n in self.n.iter().map(|n| n.get()) {
            for &workload in if self.workload.is_empty() { usual } else { &self.workload } {
                let name = workload.to_possible_value().expect("no workload is hidden");
                for &task in workload.tasks() {
                    let place = if task == Task::Spawned { ", spawned" } else { "" };
                    let name = format!("{}{place}", name.get_name());
                    eprintln!("{name}, n = {n}, against {peer}");
                    let steps = if workload.is_burst() { self.burst } else { self.steps }.get();
                    let case = Case { workload, task, calls: Calls::At, n, steps };
                    rows.push((Row::measure::<A, B>(case, calls, self.rounds.get())?, name, n));
                }
            }
        }

        let mut table = Table::of_cases(rows);
        for (index, &calls) in calls.iter().enumerate() {
            let calls = if calls == Calls::At { "at" } else { "from now" };
            table.ratios(format!("{calls}, ratio"), |row| row.times[index].ratio(OURS, THEIRS));
            table.nanos(format!("{calls}, {OURS}"), |row| row.times[index].median(OURS));
            table.nanos(format!("{calls}, {peer}"), |row| row.times[index].median(THEIRS));
        }
        table.bytes(OURS, |row| Some(row.our_bytes));
        table.bytes(peer, |row| Some(row.their_bytes));
        Ok(table.render())
    }
}

/// The figures of one workload at one size.
struct Row {
    /// For each way of giving deadlines.
    times: Vec<Times<&'static str>>,
    our_bytes: f64,
    their_bytes: f64,
}

impl Row {
    fn measure<A: Contender, B: Contender>(
        case: Case,
        calls: &[Calls],
        rounds: usize,
    ) -> Result<Self> {
        let race = |&calls| race::<A, B>(Case { calls, ..case }, rounds);
        Ok(Self {
            times: calls.iter().map(race).collect::<Result<_>>()?,
            our_bytes: case.bytes::<A>()?,
            their_bytes: case.bytes::<B>()?,
        })
    }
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
        let error = race::<timefinger_delay::DelayQueue<u8>, TheirQueue>(case, 1).unwrap_err();
        assert!(format!("{error:#}").ends_with("give different answers"), "{error}");
    }
}
