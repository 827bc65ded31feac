//! Job logs in the Standard Workload Format: `;` starts a comment, and of a job's columns the
//! first is its number, the second its submit time and the fourth its run time.

use std::path::Path;

use anyhow::{Result, ensure};

use super::for_each_line;

/// The run time of a job for which none was recorded.
const UNKNOWN: i64 = -1;

/// A job, with its times in seconds since the start of the log.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Job {
    /// Its number in the log.
    pub number: u64,
    /// When it was submitted.
    pub submit: u64,
    /// Its submit time plus its run time.
    pub end: u64,
}

/// Reads an `.swf` file: the jobs whose run time is known, in file order.
///
/// The first of them that was submitted before the one above it draws a warning on standard error.
pub fn read_jobs(path: &Path) -> Result<Vec<Job>> {
    let mut jobs: Vec<Job> = Vec::new();
    let mut width = None;
    let mut warned = false;
    for_each_line(path, ';', |line| {
        // A line that was cut short can still parse, so hold each to the width of the first.
        let columns = line.remaining();
        let width = *width.get_or_insert(columns);
        ensure!(columns == width, "{columns} columns, where the first job has {width}");
        let number = line.integer("job number")?;
        let submit: i64 = line.integer("submit time")?;
        line.word("wait time")?;
        let run: i64 = line.integer("run time")?;
        if run != UNKNOWN {
            ensure!(submit >= 0, "the submit time {submit} is negative");
            ensure!(run >= 0, "the run time {run} is negative, and only -1 means unknown");
            let submit = submit as u64;
            if !warned && let Some(last) = jobs.last().filter(|last| last.submit > submit) {
                warned = true;
                eprintln!(
                    "warning: {}:{}: the submit time goes back from {} to {submit}. Jobs are \
                     played in file order, so sort the log by its second column.",
                    path.display(),
                    line.number(),
                    last.submit
                );
            }
            jobs.push(Job { number, submit, end: submit + run as u64 });
        }
        Ok(())
    })?;
    ensure!(!jobs.is_empty(), "{}: no job with a known run time", path.display());
    Ok(jobs)
}
