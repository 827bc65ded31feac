//! The benchmark tables, and charts drawn from the same figures.
//!
//! `timefinger_benches` does the measuring, and its front page gives the method.

mod grid;
mod headline;
mod lines;
mod scaling;
mod tail;

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use timefinger_benches::report::{self, Section};

/// Race the queues against their peers, and print the tables as Markdown.
#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    measure: Box<report::Args>,
    /// Also run main, grid, latency and scaling, and draw them as SVG in DIR [default: docs/charts]
    #[arg(long, value_name = "DIR")]
    charts: Option<Option<PathBuf>>,
    /// What the headline chart says of the trace, such as "real server, made-up load"
    #[arg(long, value_name = "TEXT", default_value = "a trace", requires = "trace")]
    trace_label: String,
}

pub(crate) fn run(Args { mut measure, charts, trace_label }: Args) -> Result<()> {
    let Some(folder) = charts else { return report::run(&measure).map(drop) };
    let folder = folder.unwrap_or_else(|| crate::workspace::root().join("docs/charts"));
    fs::create_dir_all(&folder).with_context(|| format!("{}: cannot create", folder.display()))?;

    measure.add_sections(&[Section::Main, Section::Grid, Section::Latency, Section::Scaling]);
    let report = report::run(&measure)?;
    for (name, svg) in [
        ("headline.svg", headline::draw(&report.races(Section::Main), &trace_label)?),
        ("grid.svg", grid::draw(&report.races(Section::Grid))?),
        ("scaling.svg", scaling::draw(&report.races(Section::Scaling))?),
        ("latency.svg", tail::draw(&report)?),
    ] {
        let path = folder.join(name);
        let Some(svg) = svg else {
            eprintln!("skipping {name}: the filters leave nothing to draw");
            continue;
        };
        fs::write(&path, svg).with_context(|| format!("{}: cannot write", path.display()))?;
        eprintln!("drew {}", path.display());
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use clap::Parser;
    use tempfile::TempDir;

    use super::*;

    fn draw(words: &str, folder: &TempDir) {
        crate::Command::parse_from(words.split(' ').chain(folder.path().to_str())).run().unwrap();
    }

    #[test]
    fn the_grid_and_the_headline_are_against_the_fair_peers() {
        let folder = tempfile::tempdir().unwrap();
        draw("xtask bench -w fifo --keys few -n 16 --fair -r 1 --steps 50 --charts", &folder);
        for (name, label) in [("grid.svg", "few"), ("headline.svg", "fifo")] {
            let svg = fs::read_to_string(folder.path().join(name)).unwrap();
            assert!(svg.contains("fair peer") && svg.contains(label), "{name}: {svg}");
        }
    }

    #[test]
    fn a_trace_has_a_labelled_bar_in_the_headline() {
        let folder = tempfile::tempdir().unwrap();
        let trace = "--trace data/sample.trace --trace-label invented";
        draw(&format!("xtask bench -w trace {trace} -r 1 --steps 50 --charts"), &folder);
        let svg = fs::read_to_string(folder.path().join("headline.svg")).unwrap();
        assert!(svg.contains("trace") && svg.contains("×, invented"), "{svg}");
    }

    #[test]
    fn each_chart_names_what_was_measured() {
        let folder = tempfile::tempdir().unwrap();
        let words = "xtask bench -w hold -n 16,64 -c time-finger,orx -r 1 --steps 50 --charts";
        draw(words, &folder);
        for (name, label) in [
            ("headline.svg", "64 entries"),
            ("scaling.svg", "orx-priority-queue"),
            ("latency.svg", "hold, n = 64"),
        ] {
            let svg = fs::read_to_string(folder.path().join(name)).unwrap();
            assert!(svg.contains("hold") && svg.contains(label), "{name}: {svg}");
        }
    }
}
