//! The benchmark tables, and charts drawn from the same figures.
//!
//! `timefinger_benches` does the measuring, and its front page gives the method.

mod real;
mod scaling;

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use timefinger_benches::report::{self, Section};

/// Race the queues against their peers, and print the tables as Markdown.
#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    measure: Box<report::Args>,
    /// Draw the sections scaling and real as SVG in DIR. Without --section, also run them [default: docs/charts]
    #[arg(long, value_name = "DIR")]
    charts: Option<Option<PathBuf>>,
    /// What the chart calls a trace, such as "nginx: real server, made-up load". One for each --trace, in order
    #[arg(long, value_name = "TEXT", requires = "trace")]
    trace_label: Vec<String>,
}

pub(crate) fn run(Args { mut measure, charts, trace_label }: Args) -> Result<()> {
    let Some(folder) = charts else { return report::run(&measure).map(drop) };
    let folder = folder.unwrap_or_else(|| crate::workspace::root().join("docs/charts"));
    fs::create_dir_all(&folder).with_context(|| format!("{}: cannot create", folder.display()))?;

    measure.suggest_sections(&[Section::Scaling, Section::Real]);
    let report = report::run(&measure)?;
    for (name, svg) in [
        ("scaling.svg", scaling::draw(&report.races(Section::Scaling))?),
        ("real.svg", real::draw(&report.races(Section::Real), &trace_label)?),
    ] {
        let path = folder.join(name);
        let Some(svg) = svg else {
            eprintln!("skipping {name}: its section has no ratio to a fair peer");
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

    /// The name and the text of each chart that the command draws.
    fn charts(words: &str) -> Vec<(String, String)> {
        let folder = tempfile::tempdir().unwrap();
        let words = format!("xtask bench {words} -r 1 --steps 50 --charts");
        crate::Command::parse_from(words.split(' ').chain(folder.path().to_str())).run().unwrap();
        let read = |file: std::fs::DirEntry| {
            (file.file_name().into_string().unwrap(), std::fs::read_to_string(file.path()).unwrap())
        };
        folder.path().read_dir().unwrap().flatten().map(read).collect()
    }

    #[test]
    fn speed_against_size_has_a_panel_for_each_use_that_was_measured() {
        let [(name, svg)] = &charts("-w hold,fifo -n 16,1000")[..] else { panic!("one chart") };
        assert_eq!(name, "scaling.svg");
        for words in ["Simulations", "hold", "Caches", "fifo", "1k"] {
            assert!(svg.contains(words), "{words}: {svg}");
        }
        assert!(!svg.contains("Timers"), "{svg}");
    }

    #[test]
    fn each_trace_has_a_bar_under_its_label_or_else_its_name() {
        let traces = "--trace data/sample.trace --trace data/sample.trace --trace-label invented";
        let [(name, svg)] = &charts(&format!("-s real {traces}"))[..] else { panic!("one chart") };
        assert_eq!(name, "real.svg");
        assert!(svg.contains("invented") && svg.contains("trace sample"), "{svg}");
        assert_eq!(svg.matches("up to 8 entries").count(), 2);
    }
}
