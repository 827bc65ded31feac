//! The front end: measures the sections asked for, and prints each as Markdown when it is done.
//!
//! Tables go to standard output, and progress to standard error.

mod args;
mod grid;
mod section;
mod tables;

use std::collections::HashMap;
use std::io::{self, Write};

use anyhow::{Result, ensure};

pub use args::Args;
pub use section::Section;

use crate::{Case, Entrant, Inputs, Latencies, Race, Tails, Workload};
use tables::Footprint;

/// The figures behind the tables, for drawing.
#[derive(Debug, Default)]
pub struct Report {
    /// Each race, with the section it was shown in.
    races: Vec<(Section, Race)>,
}

impl Report {
    /// The races of one section, in the order of its table.
    pub fn races(&self, section: Section) -> Vec<&Race> {
        self.races.iter().filter(|(of, _)| *of == section).map(|(_, race)| race).collect()
    }
}

/// Measures and prints. Fails on a bad file, or if the contenders disagree.
pub fn run(args: &Args) -> Result<Report> {
    if cfg!(debug_assertions) {
        eprintln!("warning: this is a debug build, so the times mean little");
    }
    let inputs = Inputs::read(args.roads.as_deref(), args.jobs.as_deref(), &args.trace)?;
    let mut reporter = Reporter { args, inputs: &inputs, raced: HashMap::new() };
    let mut report = Report::default();
    let mut printed = false;
    for section in args.sections() {
        let plan = reporter.plan(section);
        if plan.is_empty() {
            continue;
        }
        let tables = match section {
            Section::Memory => reporter.memory(plan)?,
            Section::Latency => reporter.latency(plan)?,
            _ => reporter.speed(section, plan, &mut report)?,
        };
        writeln!(io::stdout(), "## {}\n\n{tables}\n", section.title())?;
        printed = true;
    }
    ensure!(printed, "nothing is left to measure");
    Ok(report)
}

/// One case of a section, and who runs it.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Heat {
    workload: Workload,
    /// Which of the workload's files it reads.
    file: usize,
    n: usize,
    steps: usize,
    rounds: usize,
    entrants: Vec<Entrant>,
}

struct Reporter<'a> {
    args: &'a Args,
    inputs: &'a Inputs,
    /// Sections that share a heat share its figures.
    raced: HashMap<Heat, Race>,
}

impl<'a> Reporter<'a> {
    fn plan(&self, section: Section) -> Vec<Heat> {
        let args = self.args;
        let mut plan = Vec::new();
        for workload in args.workloads(section) {
            if !self.can_run(section, workload) {
                continue;
            }
            let mut sizes = args.sizes(section);
            sizes.retain(|&n| args.runs_at(section, workload, n));
            if Workload::REAL.contains(&workload) {
                sizes = vec![1];
            }
            for file in 0..self.inputs.cases_of(workload) {
                plan.extend(sizes.iter().map(|&n| Heat {
                    workload,
                    file,
                    n,
                    steps: args.steps.unwrap_or(Case::usual_steps(workload, n)),
                    rounds: args.rounds(section),
                    entrants: args.entrants(section, workload),
                }));
            }
        }
        plan
    }

    fn can_run(&self, section: Section, workload: Workload) -> bool {
        let reason = if self.inputs.cases_of(workload) == 0 {
            format!("give its file with --{workload} FILE")
        } else if self.args.entrants(section, workload).is_empty() {
            "none of these contenders takes part in it".to_owned()
        } else if matches!(section, Section::Memory | Section::Latency) && !workload.runs_afresh() {
            "it is only timed as a whole".to_owned()
        } else if section == Section::Memory && workload.entries_left(1).is_none() {
            "it keeps no steady number of entries to weigh".to_owned()
        } else {
            return true;
        };
        eprintln!("{}: skipping {workload}: {reason}", section.title());
        false
    }

    /// Makes each heat's case as it is reached, and shows the progress.
    fn cases(
        &self,
        section: Section,
        plan: Vec<Heat>,
    ) -> impl Iterator<Item = (Case<'a>, Heat)> + use<'a> {
        let (inputs, total) = (self.inputs, plan.len());
        plan.into_iter().zip(1..).map(move |(heat, number)| {
            let case = Case::of_file(heat.workload, heat.file, heat.n, heat.steps, inputs);
            eprintln!("{} {number}/{total}: {case}", section.title());
            (case, heat)
        })
    }

    fn speed(&mut self, section: Section, plan: Vec<Heat>, report: &mut Report) -> Result<String> {
        for (case, heat) in self.cases(section, plan) {
            let race = match self.raced.get(&heat) {
                Some(race) => race.clone(),
                None => Race::measure(&case, &heat.entrants, heat.rounds)?,
            };
            self.raced.insert(heat, race.clone());
            report.races.push((section, race));
        }
        let (races, rounds) = (report.races(section), self.args.rounds(section));
        Ok(match section {
            Section::Grid => grid::cells(&races, rounds),
            Section::Mixes => grid::mixes(&races, rounds),
            Section::Small => tables::small(&races, rounds),
            _ => tables::speed(&races, rounds),
        })
    }

    fn memory(&self, plan: Vec<Heat>) -> Result<String> {
        let mut footprints = Vec::new();
        for (case, Heat { workload, n, entrants, .. }) in self.cases(Section::Memory, plan) {
            let entries = workload.entries_left(n).expect("the plan has passed over the others");
            let bytes = case.take_turns(&entrants, 1, |entrant, bytes| {
                let (_, outcome) = case.time_afresh(entrant);
                *bytes = outcome.bytes as f64 / entries as f64;
                outcome
            })?;
            footprints.push(Footprint { workload, n, bytes });
        }
        Ok(tables::memory(&footprints))
    }

    fn latency(&self, plan: Vec<Heat>) -> Result<String> {
        let calls = plan[0].steps * plan[0].rounds;
        let cases = self.cases(Section::Latency, plan);
        let tails = cases.map(|(case, heat)| Tails::measure(&case, &heat.entrants, heat.rounds));
        let tails: Vec<_> = tails.collect::<Result<_>>()?;
        Ok(tables::latency(&tails, &Latencies::of_the_clock(calls)))
    }
}
