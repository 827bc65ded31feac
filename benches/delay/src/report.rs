//! The command line, the race and the tables.

use std::io::Write;
use std::num::NonZeroUsize;

use anyhow::{Result, ensure};
use clap::{Parser, ValueEnum};
use thousands::Separable;

use crate::contender::{Contender, Ours, Theirs};
use crate::workload::{Calls, Case, Workload};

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
    /// Writes a row for each workload and size, as soon as it is measured.
    ///
    /// # Errors
    /// If the queues disagree, or `out` fails.
    pub fn report(&self, out: &mut impl Write) -> Result<()> {
        let mut header = vec!["workload".to_owned(), "n".to_owned()];
        for calls in &self.calls {
            let ratio = if *calls == Calls::At { "ratio, `_at`" } else { "ratio, from now" };
            header.extend([ratio, "our ns", "their ns"].map(str::to_owned));
        }
        header.extend(["our bytes", "their bytes"].map(str::to_owned));
        writeln!(out, "| {} |\n|{}", header.join(" | "), " --- |".repeat(header.len()))?;

        let all = Workload::value_variants();
        for n in &self.n {
            for &workload in if self.workload.is_empty() { all } else { &self.workload } {
                writeln!(out, "| {} |", self.row(workload, n.get())?.join(" | "))?;
            }
        }
        Ok(())
    }

    fn row(&self, workload: Workload, n: usize) -> Result<Vec<String>> {
        let steps = if workload.is_burst() { self.burst } else { self.steps }.get();
        let case = Case { workload, calls: Calls::At, n, steps };
        let name = workload.to_possible_value().expect("no workload is hidden");
        let mut cells = vec![name.get_name().to_owned(), n.separate_with_commas()];
        for &calls in &self.calls {
            let rounds = race::<Ours, Theirs>(Case { calls, ..case }, self.rounds.get())?;
            let [low, ratio, high] = spread(rounds.iter().map(|(ours, theirs)| theirs / ours));
            cells.push(format!("{ratio:.2} ({low:.2}–{high:.2})"));
            cells.push(format!("{:.1}", spread(rounds.iter().map(|it| it.0))[1]));
            cells.push(format!("{:.1}", spread(rounds.iter().map(|it| it.1))[1]));
        }
        cells.extend([case.bytes::<Ours>()?, case.bytes::<Theirs>()?].map(|it| format!("{it:.0}")));
        Ok(cells)
    }
}

/// The nanoseconds a step of `A` and `B` in each round.
fn race<A: Contender, B: Contender>(case: Case, rounds: usize) -> Result<Vec<(f64, f64)>> {
    let round = |round: usize| {
        let early = round.is_multiple_of(2).then(|| case.time::<B>()).transpose()?;
        let (a, b) = (case.time::<A>()?, early.map_or_else(|| case.time::<B>(), Ok)?);
        ensure!(a.1 == b.1, "the queues give different values in {case:?}");
        Ok((a.0, b.0))
    };
    (0..rounds).map(round).collect()
}

/// The lowest, the median and the highest.
fn spread(figures: impl Iterator<Item = f64>) -> [f64; 3] {
    let mut sorted: Vec<f64> = figures.collect();
    sorted.sort_by(f64::total_cmp);
    let last = sorted.len() - 1;
    [sorted[0], sorted[last / 2].midpoint(sorted[last.div_ceil(2)]), sorted[last]]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_queue_that_gives_other_values_is_caught() {
        let case = Case { workload: Workload::InOrder, calls: Calls::At, n: 10, steps: 300 };
        let error = race::<timefinger_delay::DelayQueue<u8>, Theirs>(case, 1).unwrap_err();
        assert!(error.to_string().starts_with("the queues give different values"), "{error}");
    }
}
