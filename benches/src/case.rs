//! A workload at one size, with its input ready.

use std::cell::OnceCell;
use std::fmt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use thousands::Separable;
use timefinger_harness::take_turns;

use crate::contender::BTree;
use crate::input::{Graph, Job, read_graph, read_jobs};
use crate::meter::{Peak, Stopwatch};
use crate::trace::{Op, Trace, untied};
use crate::workload::script::Recipe;
use crate::workload::traffic::Traffic;
use crate::workload::{real, stream};
use crate::{Entrant, Workload};

/// The files of the real workloads, parsed.
#[derive(Debug, Default)]
pub struct Inputs {
    graph: Option<Graph>,
    jobs: Option<Vec<Job>>,
    /// Each with the name of its file, up to the first dot.
    traces: Vec<(String, Trace)>,
}

impl Inputs {
    /// Reads a `.gr` file, an `.swf` file and traces, where given.
    pub fn read(roads: Option<&Path>, jobs: Option<&Path>, traces: &[PathBuf]) -> Result<Self> {
        let named = |path: &PathBuf| {
            let file = path.file_name().unwrap_or_default().to_string_lossy();
            let name = file.split('.').next().unwrap_or_default();
            Ok((name.to_owned(), Trace::read(path, |_| ())?))
        };
        Ok(Self {
            graph: roads.map(read_graph).transpose()?,
            jobs: jobs.map(read_jobs).transpose()?,
            traces: traces.iter().map(named).collect::<Result<_>>()?,
        })
    }

    /// How many cases `workload` has at one size: one for each of its files, if it needs any.
    pub fn cases_of(&self, workload: Workload) -> usize {
        match workload {
            Workload::Roads => self.graph.iter().len(),
            Workload::Jobs => self.jobs.iter().len(),
            Workload::Trace => self.traces.len(),
            _ => 1,
        }
    }
}

/// What is left of one run of a case.
#[derive(Clone, Copy, Debug)]
pub struct Outcome {
    /// The steps measured: those asked for, rounded up to whole bursts or passes over a file.
    pub steps: usize,
    /// A hash of the keys popped, in order, and of the entries removed.
    pub keys: u64,
    /// A hash of the keys peeked at, in order.
    pub peeked_keys: u64,
    /// A hash of the values popped and peeked at, in order.
    pub values: u64,
    /// The heap bytes that the queue held at the end. A lap is not weighed, and has 0.
    /// A small queue counts its struct too.
    pub bytes: usize,
}

/// A workload at one size. Every run of it makes the same calls.
#[derive(Debug)]
pub struct Case<'a> {
    workload: Workload,
    n: usize,
    steps: usize,
    inputs: &'a Inputs,
    /// Which of the traces [`Workload::Trace`] plays.
    file: usize,
    epoch: Instant,
    strings: Vec<String>,
    /// The operations of [`Workload::Timers`], and how many of the first are not timed.
    timers: (Trace, usize),
    traffic: OnceCell<Traffic>,
    untied_traffic: OnceCell<Traffic>,
}

impl<'a> Case<'a> {
    /// The steps to measure at size `n`: enough to time, and to replace every entry, unless the
    /// workload has done that before the clock starts.
    pub fn usual_steps(workload: Workload, n: usize) -> usize {
        if workload.runs_in_laps() { 300_000 } else { n.max(1_000_000) }
    }

    /// A real workload takes its size from its file instead: the most entries it holds at once.
    ///
    /// # Panics
    ///
    /// If `n` is 0, or `inputs` lack the workload's file.
    pub fn new(workload: Workload, n: usize, steps: usize, inputs: &'a Inputs) -> Self {
        Self::of_file(workload, 0, n, steps, inputs)
    }

    /// The same for any of the workload's [cases](Inputs::cases_of), not only the first.
    pub fn of_file(
        workload: Workload,
        file: usize,
        n: usize,
        steps: usize,
        inputs: &'a Inputs,
    ) -> Self {
        assert!(n > 0, "a queue of no entries has nothing to pop");
        let (epoch, (strings, timers, traffic, untied_traffic)) =
            (Instant::now(), Default::default());
        let mut case = Self {
            workload,
            n,
            steps: 1,
            inputs,
            file,
            epoch,
            strings,
            timers,
            traffic,
            untied_traffic,
        };
        let mut peak = Peak::default();
        match workload {
            Workload::Roads => _ = real::roads::<BTree<_>>(&case, &mut peak),
            Workload::Jobs => _ = real::jobs::<BTree<_>>(&case, &mut peak),
            Workload::Trace => peak.most = case.traffic().slots,
            Workload::Timers(timers) => case.timers = timers.trace(n, steps),
            Workload::StringKeys => case.strings = stream::strings(n + steps),
            _ => {}
        }
        let n = if Workload::REAL.contains(&workload) { peak.most } else { n };
        Self { n, steps, ..case }
    }

    /// What is run.
    pub fn workload(&self) -> Workload {
        self.workload
    }

    /// The workload's name, and for a trace that of its file.
    pub fn name(&self) -> String {
        match self.workload {
            Workload::Trace => format!("trace {}", self.trace().0),
            workload => workload.to_string(),
        }
    }

    /// The size it runs at.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The least number of steps that a run measures.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// Runs the case once, and returns the time its steps took.
    ///
    /// # Panics
    ///
    /// If the entrant does not [take part](Entrant::takes_part_in) in the workload.
    pub fn time(&self, entrant: Entrant) -> (Duration, Outcome) {
        self.timer(entrant)()
    }

    /// Each call of the result times one round. A workload that runs in laps is made ready here;
    /// any other starts afresh.
    pub(crate) fn timer(&self, entrant: Entrant) -> Box<dyn FnMut() -> (Duration, Outcome) + '_> {
        if self.workload.runs_in_laps() {
            return entrant.warm_up(self);
        }
        Box::new(move || self.time_afresh(entrant))
    }

    /// One run from the fill to the end, after which the queue is weighed.
    pub(crate) fn time_afresh(&self, entrant: Entrant) -> (Duration, Outcome) {
        let mut stopwatch = Stopwatch::default();
        let outcome = entrant.run(self, &mut stopwatch);
        (stopwatch.elapsed, outcome)
    }

    /// Fails unless two runs of this case saw the same keys, and if both are fair the same values.
    pub fn check(&self, one: (Entrant, Outcome), other: (Entrant, Outcome)) -> Result<()> {
        let ((a, of_a), (b, of_b)) = (one, other);
        let same_values = || {
            ensure!(of_a.values == of_b.values, "{self}: {a} and {b} give different values");
            Ok(())
        };
        // Without its finger a round may pop an entry that it has pushed itself.
        if self.workload == Workload::FourClassRounds && [a, b].contains(&Entrant::Unmarked) {
            return Ok(());
        }
        // One that is not fair has other keys for a trace, under which the same entries leave.
        if self.workload.is_traffic() && a.is_fair() != b.is_fair() {
            return same_values();
        }
        ensure!(of_a.keys == of_b.keys, "{self}: {a} and {b} pop different keys");
        // A wheel's peek is only a bound.
        if ![a, b].contains(&Entrant::TimerQueue) {
            let same = of_a.peeked_keys == of_b.peeked_keys;
            ensure!(same, "{self}: {a} and {b} peek at different keys");
        }
        if a.is_fair() && b.is_fair() { same_values() } else { Ok(()) }
    }

    /// Has the entrants take turns at `run`, with a record for each to add to, and checks them.
    pub(crate) fn take_turns<R: Default>(
        &self,
        entrants: &[Entrant],
        rounds: usize,
        mut run: impl FnMut(Entrant, &mut R) -> Outcome,
    ) -> Result<Vec<(Entrant, R)>> {
        let check = |one, other| self.check(one, other);
        take_turns(entrants, rounds, check, |entrant, record| Ok(run(entrant, record)))
    }

    pub(crate) fn recipe(&self) -> Recipe {
        self.workload.recipe().expect("the workload has a script")
    }

    pub(crate) fn graph(&self) -> &Graph {
        self.inputs.graph.as_ref().expect("roads needs a file")
    }

    pub(crate) fn jobs(&self) -> &[Job] {
        self.inputs.jobs.as_ref().expect("jobs needs a file")
    }

    pub(crate) fn traffic(&self) -> &Traffic {
        self.traffic.get_or_init(|| Traffic::new(self.ops(), self.timers.1))
    }

    pub(crate) fn untied_traffic(&self) -> &Traffic {
        self.untied_traffic.get_or_init(|| Traffic::new(&untied(self.ops()), self.timers.1))
    }

    fn ops(&self) -> &[Op] {
        match self.workload {
            Workload::Timers(_) => &self.timers.0.ops,
            _ => &self.trace().1.ops,
        }
    }

    fn trace(&self) -> &(String, Trace) {
        self.inputs.traces.get(self.file).expect("trace needs a file")
    }

    /// What `Instant` keys count from.
    pub(crate) fn epoch(&self) -> Instant {
        self.epoch
    }

    pub(crate) fn strings(&self) -> &[String] {
        &self.strings
    }
}

impl fmt::Display for Case<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}, n = {}", self.name(), self.n.separate_with_commas())
    }
}
