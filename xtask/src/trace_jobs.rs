//! Turns a job log into a trace for `cargo xtask replay`.
//!
//! Jobs are taken in file order, with one warning if their submit times go backwards.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::Result;
use timefinger_benches::input::{Job, read_jobs};

/// Print a job log as a trace: a push when a job is submitted, a pop when it ends.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// A log in the Standard Workload Format, plain or gzipped
    file: PathBuf,
}

pub(crate) fn run(args: Args) -> Result<()> {
    Ok(write_trace(&read_jobs(&args.file)?, BufWriter::new(io::stdout().lock()))?)
}

fn write_trace(jobs: &[Job], mut out: impl Write) -> io::Result<()> {
    let mut ends = BinaryHeap::new();
    for job in jobs {
        while ends.peek().is_some_and(|&Reverse(end)| end <= job.submit) {
            ends.pop();
            writeln!(out, "pop")?;
        }
        ends.push(Reverse(job.end));
        writeln!(out, "push {}", job.end)?;
    }
    write!(out, "{}", "pop\n".repeat(ends.len()))?;
    out.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_job_is_popped_before_the_first_submitted_at_or_after_its_end() {
        let times = [(0, 30), (5, 15), (14, 14), (15, 20)];
        let jobs = times.map(|(submit, end)| Job { number: 0, submit, end });
        let mut trace = Vec::new();
        write_trace(&jobs, &mut trace).unwrap();
        assert_eq!(trace, b"push 30\npush 15\npush 14\npop\npop\npush 20\npop\npop\n");
    }
}
