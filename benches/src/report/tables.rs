//! Figures as Markdown.

use std::collections::BTreeSet;

use comfy_table::presets::ASCII_MARKDOWN;
use thousands::Separable;

use crate::Entrant::{BinaryHeap, TimeFinger};
use crate::{Call, Entrant, Latencies, Race, Role, Spread, Tails, Workload};

const QUANTILES: [f64; 3] = [0.5, 0.999, 0.9999];

/// Each entrant's bytes an entry at the end of one case.
pub(super) struct Footprint {
    pub(super) workload: Workload,
    pub(super) n: usize,
    pub(super) bytes: Vec<(Entrant, f64)>,
}

pub(super) fn speed(races: &[&Race], rounds: usize) -> String {
    let entrants: BTreeSet<_> = races.iter().flat_map(|race| race.entrants()).collect();
    let ours: Vec<_> = entrants.iter().copied().filter(|e| e.role() == Role::Ours).collect();
    let mut times = Table::new(races.iter().map(|race| (race, race.workload, race.n)));
    for &entrant in &entrants {
        times.column(entrant, |race| race.time(entrant).map(tenths));
    }
    let times = format!("Nanoseconds a step, the median of {rounds}:\n\n{}", times.render());
    if !races.iter().any(|race| ours.iter().any(|&entrant| race.lead(entrant).is_some())) {
        return times;
    }
    format!(
        "The fastest addressable peer's time over ours: the median of {rounds}, with the lowest and \
         highest.\nAbove 1 we are faster.\n\n{}\n\n{times}",
        ratios(races, &ours)
    )
}

fn ratios(races: &[&Race], ours: &[Entrant]) -> String {
    let mut table = Table::new(races.iter().map(|race| (race, race.workload, race.n)));
    if ours == [TimeFinger] {
        table.column("ratio", |race| race.lead(TimeFinger).map(ratio));
        table.column("target", |race| Some(race.workload.target(race.n)?.to_string()));
        table.column("met", |race| {
            let met = race.lead(TimeFinger)?.median >= race.workload.target(race.n)?;
            Some(if met { "yes" } else { "**no**" }.to_owned())
        });
        table.column("our ns", |race| race.time(TimeFinger).map(tenths));
        table.column("peer's ns", |race| race.time(race.fastest_peer()?).map(tenths));
    } else {
        for &entrant in ours {
            table.column(entrant, |race| race.lead(entrant).map(ratio));
        }
    }
    table.column("fastest peer", |race| Some(race.fastest_peer()?.to_string()));
    if let &[only] = ours {
        table.column("against BinaryHeap", |race| race.ratio(only, BinaryHeap).map(ratio));
    }
    table.render()
}

pub(super) fn memory(footprints: &[Footprint]) -> String {
    let mut table = Table::new(footprints.iter().map(|row| (&row.bytes, row.workload, row.n)));
    for entrant in Entrant::all() {
        table.column(entrant, |row| row.iter().find(|of| of.0 == entrant).map(|of| tenths(of.1)));
    }
    format!(
        "Heap bytes an entry after the steps, with its key and value and all spare capacity.\n\
         Handles that the caller keeps are not counted.\n\n{}",
        table.render()
    )
}

pub(super) fn latency(tails: &[Tails], clock: &Latencies) -> String {
    let rows = tails.iter().flat_map(|of| of.entrants.iter().map(|row| (row, of.workload, of.n)));
    let mut table = Table::new(rows);
    table.column("queue", |(entrant, _)| Some(entrant.to_string()));
    for (call, name) in Call::ALL {
        table.column(name, |(_, times)| quantiles(|q| times.quantile_of(call, q)));
    }
    format!(
        "Nanoseconds for one call, with capacity reserved: the 50th / 99.9th / 99.99th percentile.\n\
         They include the clock, which shows {} around no call at all.\n\n{}",
        quantiles(|q| Some(clock.quantile(q))).unwrap_or_default(),
        table.render()
    )
}

fn quantiles(time_at: impl Fn(f64) -> Option<u64>) -> Option<String> {
    let times = QUANTILES.iter().map(|&q| Some(time_at(q)?.separate_with_commas()));
    Some(times.collect::<Option<Vec<_>>>()?.join(" / "))
}

fn ratio(Spread { low, median, high }: Spread) -> String {
    format!("{median:.2} ({low:.2}–{high:.2})")
}

fn tenths(figure: f64) -> String {
    format!("{figure:.1}")
}

/// A table that starts with each row's workload and size, and grows by columns.
struct Table<R> {
    header: Vec<String>,
    rows: Vec<(R, Vec<String>)>,
}

impl<R> Table<R> {
    fn new(rows: impl Iterator<Item = (R, Workload, usize)>) -> Self {
        let row = |(row, workload, n): (R, Workload, usize)| {
            (row, vec![workload.to_string(), n.separate_with_commas()])
        };
        Self { header: vec!["workload".into(), "n".into()], rows: rows.map(row).collect() }
    }

    /// Adds a column, unless all of it would be blank.
    fn column(&mut self, title: impl ToString, cell: impl Fn(&R) -> Option<String>) {
        if self.rows.iter().any(|(row, _)| cell(row).is_some()) {
            self.header.push(title.to_string());
            for (row, cells) in &mut self.rows {
                cells.push(cell(row).unwrap_or_default());
            }
        }
    }

    fn render(self) -> String {
        let mut table = comfy_table::Table::new();
        table.load_preset(ASCII_MARKDOWN).set_header(self.header);
        table.add_rows(self.rows.into_iter().map(|(_, cells)| cells)).to_string()
    }
}
