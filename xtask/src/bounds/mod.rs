//! The counted bounds at sizes too large for the tests, and the figures of `docs/bounds.md`.

mod plot;
mod survey;
mod tables;

use std::fs;

use anyhow::{Context, Result, ensure};
use timefinger::{OneEnded, Stretches, TwoEnded};
use timefinger_testing::bounds::subject::Setup;
use timefinger_testing::{Queueish, TimeFinger, WorkingSet};

use crate::{access, markdown, workspace};
use survey::Survey;

/// Count the work of every call on queues of 2^10 to 2^20 entries, and fail if a bound is missed.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// Stop at 2^LG entries
    #[arg(long, value_name = "LG", default_value_t = 20, value_parser = clap::value_parser!(u32).range(10..=24))]
    largest: u32,
    /// Put the figures into docs/bounds.md, docs/access-bounds.md and docs/charts/comparisons.svg
    #[arg(long)]
    write: bool,
}

/// Every queue, weakest first, with the setups of [`Setup::all`].
fn all_queues() -> [[Setup; 4]; 3] {
    [
        Setup::all::<WorkingSet<OneEnded>>(),
        Setup::all::<Queueish<TwoEnded>>(),
        Setup::all::<TimeFinger<Stretches>>(),
    ]
}

pub(crate) fn run(Args { largest, write }: Args) -> Result<()> {
    let survey = Survey::run(largest);
    let ratios = access::Report::measure();
    let (theorems, shares) = (tables::theorems(&survey, &ratios), tables::shares(&survey));
    println!("{theorems}\n{shares}\n{ratios}");

    if write {
        let docs = workspace::root().join("docs");
        markdown::regenerate(&docs.join("bounds.md"), "theorems", &theorems)?;
        markdown::regenerate(&docs.join("bounds.md"), "limits", &tables::limits())?;
        markdown::regenerate(&docs.join("access-bounds.md"), "ratios", &ratios.longest())?;
        let chart = docs.join("charts/comparisons.svg");
        fs::write(&chart, plot::draw(&survey)?)
            .with_context(|| format!("{}: cannot write", chart.display()))?;
    }

    let misses = survey.misses();
    ensure!(misses.is_empty(), "{} limits were missed:\n{}", misses.len(), misses.join("\n"));
    ratios.check()?;
    println!("Every bound holds.");
    Ok(())
}
