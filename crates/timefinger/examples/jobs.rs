//! Plays back a cluster's job log, with the running jobs in a queue keyed by when they end.
//!
//! ```sh
//! cargo run --release -p timefinger --example jobs crates/timefinger/examples/data/night.swf
//! ```
//!
//! The file is in the Standard Workload Format of the Parallel Workloads Archive, plain or
//! gzipped. `peak` is the most jobs running at once. `checksum` sums each job's number times its
//! place in the order of finishing, so it also depends on equal ends leaving in push order.
//! Jobs are played in file order, with a warning if their submit times go backwards.

pub mod input;

use std::process::ExitCode;

use input::Job;
use timefinger::TimeFingerQueue;

/// The job numbers in the order they finish, and the most that ran at once.
fn simulate(jobs: &[Job]) -> (Vec<u64>, usize) {
    let mut running = TimeFingerQueue::new();
    let mut finished = Vec::new();
    let mut peak = 0;
    for job in jobs {
        finished.extend(running.pop_while(|&end, _| end <= job.submit).map(|(_, number)| number));
        running.push(job.end, job.number);
        peak = peak.max(running.len());
    }
    finished.extend(running.into_iter().map(|(_, number)| number));
    (finished, peak)
}

fn main() -> ExitCode {
    input::with_file_argument("jobs FILE.swf[.gz]", |path| {
        let (finished, peak) = simulate(&input::read_jobs(path)?);
        let terms = finished.iter().zip(1..).map(|(&number, place)| u128::from(number) * place);
        println!("jobs {}", finished.len());
        println!("peak {peak}");
        println!("checksum {}", terms.sum::<u128>());
        Ok(())
    })
}
