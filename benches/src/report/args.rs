//! The command line.

use std::path::PathBuf;

use clap::ValueEnum;
use clap::builder::RangedU64ValueParser;

use super::Section;
use crate::{Entrant, Workload};

/// What to measure. Lists are separated by commas, and replace those of each section.
#[derive(Clone, Debug, clap::Args)]
#[group(skip)]
pub struct Args {
    /// The tables to print [default: main, memory and latency; main alone with a filter]
    #[arg(short, long, value_delimiter = ',')]
    section: Vec<Section>,
    /// Print every section.
    #[arg(long, conflicts_with = "section")]
    all: bool,
    /// Filter: run these workloads.
    #[arg(short, long, value_delimiter = ',')]
    workload: Vec<Workload>,
    /// Filter: run at these sizes. roads and jobs take theirs from their files.
    #[arg(short, long, value_delimiter = ',', value_parser = count())]
    n: Vec<usize>,
    /// Filter: run these queues.
    #[arg(short, long, value_delimiter = ',')]
    contender: Vec<Entrant>,
    /// How often each contender runs each case.
    #[arg(short, long, default_value_t = 5, value_parser = count())]
    pub(super) rounds: usize,
    /// The steps to time in each run [default: a million, or n if that is more]
    #[arg(long, value_parser = count())]
    pub(super) steps: Option<usize>,
    /// A road network for the roads workload: a DIMACS .gr file, plain or gzipped.
    #[arg(long, value_name = "FILE")]
    pub(super) roads: Option<PathBuf>,
    /// A job log for the jobs workload: an .swf file, plain or gzipped.
    #[arg(long, value_name = "FILE")]
    pub(super) jobs: Option<PathBuf>,
}

/// `DelayQueue` holds fewer than 2^30 entries, and its keys must stay below 2^32.
fn count() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=500_000_000)
}

impl Args {
    /// Prints `sections` as well as those that would be printed anyway.
    pub fn add_sections(&mut self, sections: &[Section]) {
        self.section = [&self.sections(), sections].concat();
    }

    pub(super) fn sections(&self) -> Vec<Section> {
        let unfiltered = self.workload.is_empty() && self.n.is_empty() && self.contender.is_empty();
        let default = match (self.all, unfiltered) {
            (true, _) => Section::value_variants(),
            (false, true) => &[Section::Main, Section::Memory, Section::Latency],
            (false, false) => &[Section::Main],
        };
        in_order(given_or(&self.section, default.to_vec()))
    }

    pub(super) fn workloads(&self, section: Section) -> Vec<Workload> {
        given_or(&self.workload, section.workloads())
    }

    pub(super) fn sizes(&self, section: Section) -> Vec<usize> {
        given_or(&self.n, section.sizes())
    }

    pub(super) fn entrants(&self, section: Section, workload: Workload) -> Vec<Entrant> {
        let mut entrants = in_order(given_or(&self.contender, section.entrants()));
        entrants.retain(|entrant| entrant.takes_part_in(workload));
        entrants
    }
}

fn given_or<T: Copy>(given: &[T], default: Vec<T>) -> Vec<T> {
    if given.is_empty() { default } else { given.to_vec() }
}

fn in_order<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort();
    items.dedup();
    items
}
