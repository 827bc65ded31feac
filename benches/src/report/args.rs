//! The command line.

use std::path::PathBuf;

use clap::builder::RangedU64ValueParser;
use clap::{ValueEnum, value_parser};

use super::Section;
use crate::{Entrant, Exit, Keys, Mix, Workload};

/// What to measure. Lists are separated by commas, and replace those of each section; but a section
/// that is about certain workloads runs no others.
#[derive(Clone, Debug, clap::Args)]
#[group(skip)]
pub struct Args {
    /// The tables to print [default: main to latency; with a filter, its own table]
    #[arg(short, long, value_delimiter = ',')]
    section: Vec<Section>,
    /// Print every section.
    #[arg(long, conflicts_with = "section")]
    all: bool,
    /// Filter: run these workloads.
    #[arg(short, long, value_delimiter = ',')]
    workload: Vec<Workload>,
    /// Filter: run these rows of the grid.
    #[arg(long, value_delimiter = ',')]
    keys: Vec<Keys>,
    /// Filter: run these columns of the grid.
    #[arg(long, value_delimiter = ',')]
    exit: Vec<Exit>,
    /// Filter: run these mixes.
    #[arg(long, value_delimiter = ',')]
    mix: Vec<Mix>,
    /// Filter: run the made-up timers with these numbers of delays.
    #[arg(long, value_delimiter = ',', value_parser = value_parser!(u32).range(1..))]
    delays: Vec<u32>,
    /// Filter: run the made-up timers with this many in 100 cancelled. Their size is in connections.
    #[arg(long, value_delimiter = ',', value_parser = value_parser!(u8).range(..=100))]
    cancelled: Vec<u8>,
    /// Filter: run at these sizes. roads, jobs and trace take theirs from their files.
    #[arg(short, long, value_delimiter = ',', value_parser = count())]
    n: Vec<usize>,
    /// Filter: run these queues.
    #[arg(short, long, value_delimiter = ',')]
    contender: Vec<Entrant>,
    /// Filter: run only our queues and the two fair peers.
    #[arg(long, conflicts_with = "contender")]
    fair: bool,
    /// How often each contender runs each case [default: 3; 5 in middle and real]
    #[arg(short, long, value_parser = count())]
    rounds: Option<usize>,
    /// The steps to time in each run [default: a million, or n if more; 300,000 where the queue is kept between rounds]
    #[arg(long, value_parser = count())]
    pub(super) steps: Option<usize>,
    /// A road network for the roads workload: a DIMACS .gr file, plain or gzipped.
    #[arg(long, value_name = "FILE")]
    pub(super) roads: Option<PathBuf>,
    /// A job log for the jobs workload: an .swf file, plain or gzipped.
    #[arg(long, value_name = "FILE")]
    pub(super) jobs: Option<PathBuf>,
    /// A trace for the trace workload, as `cargo xtask replay` takes it. May be repeated.
    #[arg(long, value_name = "FILE")]
    pub(super) trace: Vec<PathBuf>,
}

/// A script names its entries in 29 bits.
fn count() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=500_000_000)
}

impl Args {
    /// Unless sections were named, prints `sections` as well as those that would be printed anyway.
    pub fn suggest_sections(&mut self, sections: &[Section]) {
        if self.section.is_empty() {
            self.section = [&self.sections(), sections].concat();
        }
    }

    pub(super) fn rounds(&self, section: Section) -> usize {
        self.rounds.unwrap_or(section.rounds())
    }

    pub(super) fn sections(&self) -> Vec<Section> {
        let cells = !self.keys.is_empty() || !self.exit.is_empty();
        let mixes = !self.mix.is_empty();
        let timers = self.asks_for_timers();
        let small = self.workload.iter().any(|it| Workload::SMALL.contains(it));
        let named = self.workload.iter().any(|it| !Workload::SMALL.contains(it));
        let narrowed = !self.n.is_empty() || !self.contender.is_empty();
        let main = named || (narrowed && !(cells || mixes || timers || small));
        let filtered = [
            (main, Section::Main),
            (cells, Section::Grid),
            (mixes, Section::Mixes),
            (timers, Section::Timers),
            (small, Section::Small),
        ];
        let filtered: Vec<_> = filtered.iter().filter(|it| it.0).map(|it| it.1).collect();
        let default = match self.all {
            true => Section::value_variants().to_vec(),
            false => given_or(&filtered, Section::USUAL.to_vec()),
        };
        in_order(given_or(&self.section, default))
    }

    pub(super) fn workloads(&self, section: Section) -> Vec<Workload> {
        if section.takes_any_workload() {
            let mut workloads = given_or(&self.workload, section.workloads());
            workloads.retain(|it| !Workload::SMALL.contains(it));
            return workloads;
        }
        let unnamed = self.workload.is_empty();
        let wanted = |workload: &Workload| match workload {
            Workload::Cell(keys, exit) => {
                let asked = unnamed || !self.keys.is_empty() || !self.exit.is_empty();
                asked && allows(&self.keys, keys) && allows(&self.exit, exit)
            }
            Workload::Mix(mix) => (unnamed || !self.mix.is_empty()) && allows(&self.mix, mix),
            Workload::Timers(_) => unnamed || self.asks_for_timers(),
            named => allows(&self.workload, named),
        };
        let workloads = match section {
            Section::Timers => Section::timers(
                &given_or(&self.delays, Section::DELAYS.to_vec()),
                &given_or(&self.cancelled, Section::CANCELLED.to_vec()),
            ),
            _ => section.workloads(),
        };
        workloads.into_iter().filter(wanted).collect()
    }

    fn asks_for_timers(&self) -> bool {
        !self.delays.is_empty() || !self.cancelled.is_empty()
    }

    pub(super) fn sizes(&self, section: Section) -> Vec<usize> {
        given_or(&self.n, section.sizes())
    }

    /// Whether `workload` runs at `n`, which is one of the [sizes](Self::sizes).
    pub(super) fn runs_at(&self, section: Section, workload: Workload, n: usize) -> bool {
        !self.n.is_empty() || section.runs_at(workload, n)
    }

    pub(super) fn entrants(&self, section: Section, workload: Workload) -> Vec<Entrant> {
        let mut entrants = in_order(given_or(&self.contender, section.entrants()));
        entrants.retain(|entrant| entrant.takes_part_in(workload));
        entrants.retain(|entrant| !self.fair || entrant.is_fair());
        entrants
    }
}

/// An empty filter allows everything.
fn allows<T: PartialEq>(filter: &[T], item: &T) -> bool {
    filter.is_empty() || filter.contains(item)
}

fn given_or<T: Copy>(given: &[T], default: Vec<T>) -> Vec<T> {
    if given.is_empty() { default } else { given.to_vec() }
}

fn in_order<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort();
    items.dedup();
    items
}
