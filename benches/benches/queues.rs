//! Every named workload with every entrant, named `WORKLOAD/ENTRANT/N`:
//!
//! ```sh
//! cargo bench -p timefinger-benches -- '^hold/(time-finger|orx)/1000$'
//! ```
//!
//! An iteration fills a new queue and times its steps; the throughput is in steps.
//! roads, jobs and trace run when `TIMEFINGER_ROADS`, `TIMEFINGER_JOBS` and `TIMEFINGER_TRACE` name
//! their files. As tests they fall back on tiny samples.

use std::cell::LazyCell;
use std::env;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::ValueEnum;
use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use timefinger_benches::{Case, Entrant, Inputs, Workload};

/// Every run must agree with this one.
const REFERENCE: Entrant = Entrant::BtreeSet;

fn main() -> Result<()> {
    let roads = file(Workload::Roads, "crates/timefinger/examples/data/village.gr");
    let jobs = file(Workload::Jobs, "crates/timefinger/examples/data/night.swf");
    let trace = file(Workload::Trace, "xtask/data/sample.trace");
    let inputs = Inputs::read(roads.as_deref(), jobs.as_deref(), trace.as_slice())?;
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for &workload in Workload::value_variants() {
        if inputs.cases_of(workload) == 0 {
            eprintln!("skipping {workload}: give its file in {}", variable(workload));
            continue;
        }
        for (n, steps) in sizes(workload) {
            bench(&mut criterion, workload, n, steps, &inputs);
        }
    }
    criterion.final_summary();
    Ok(())
}

fn variable(workload: Workload) -> String {
    format!("TIMEFINGER_{workload}").to_uppercase()
}

fn is_testing() -> bool {
    let flag = |flag| env::args().any(|argument| argument == flag);
    !flag("--bench") || flag("--test")
}

fn file(workload: Workload, tiny: &str) -> Option<PathBuf> {
    const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
    let given = env::var_os(variable(workload)).map(PathBuf::from);
    given.or_else(|| is_testing().then(|| PathBuf::from(ROOT).join(tiny)))
}

/// The sizes, each with its number of steps. Both are small when Criterion only tests.
fn sizes(workload: Workload) -> Vec<(usize, usize)> {
    let testing = is_testing();
    let sizes: &[usize] = match workload {
        _ if Workload::REAL.contains(&workload) => &[1],
        _ if Workload::SMALL.contains(&workload) => {
            if testing {
                &[3]
            } else {
                &[3, 10, 40]
            }
        }
        _ if testing => &[16, 1_000],
        _ if Workload::SAMPLE.contains(&workload) => &[16, 1_000, 1_000_000, 10_000_000],
        _ => &[16, 1_000, 1_000_000],
    };
    sizes
        .iter()
        .map(|&n| (n, if testing { 3_000 } else { Case::usual_steps(workload, n) }))
        .collect()
}

fn bench(criterion: &mut Criterion, workload: Workload, n: usize, steps: usize, inputs: &Inputs) {
    // Lazy, so that the benches a filter leaves out cost nothing.
    let case = LazyCell::new(|| Case::new(workload, n, steps, inputs));
    let expected = LazyCell::new(|| (REFERENCE, case.time(REFERENCE).1));
    let size = if Workload::REAL.contains(&workload) { "file".into() } else { n.to_string() };

    let mut group = criterion.benchmark_group(workload.to_string());
    group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(steps as u64));
    for entrant in Entrant::all().filter(|entrant| entrant.takes_part_in(workload)) {
        let name = entrant.to_possible_value().expect("no entrant is hidden");
        group.bench_function(BenchmarkId::new(name.get_name(), &size), |bencher| {
            let expected = *expected;
            let run = |_| {
                let (elapsed, outcome) = case.time(entrant);
                case.check(expected, (entrant, outcome)).unwrap();
                // A run rounds its steps up to whole bursts or passes over a file.
                elapsed.mul_f64(steps as f64 / outcome.steps as f64)
            };
            bencher.iter_custom(|runs| (0..runs).map(run).sum());
        });
    }
    group.finish();
}
