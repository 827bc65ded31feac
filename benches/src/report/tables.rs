//! Figures as Markdown.

use std::collections::BTreeSet;

use thousands::Separable;
use timefinger_harness::Table;

use crate::Entrant::{BinaryHeap, BtreeSet, RadixHeap, TimeFinger, TimerQueue, Unmarked};
use crate::{Call, Entrant, Latencies, Race, Role, Tails, Workload};

/// The opponents beside the peers. Each gets a ratio of its own, wherever it ran.
pub(super) const OPPONENTS: [Entrant; 4] = [BinaryHeap, TimerQueue, RadixHeap, Unmarked];

const QUANTILES: [f64; 3] = [0.5, 0.999, 0.9999];

/// Each entrant's bytes an entry at the end of one case.
pub(super) struct Footprint {
    pub(super) workload: Workload,
    pub(super) n: usize,
    pub(super) bytes: Vec<(Entrant, f64)>,
}

pub(super) fn speed(races: &[&Race], rounds: usize) -> String {
    paragraphs([ratios(races, rounds), Some(times(races, rounds))])
}

pub(super) fn times(races: &[&Race], rounds: usize) -> String {
    let mut table = rows(races);
    for entrant in entrants(races) {
        table.nanos(entrant, |race| race.time(entrant));
    }
    format!("Nanoseconds a step, the median of {rounds}:\n\n{}", table.render())
}

/// Nothing, unless one of ours ran beside an opponent.
fn ratios(races: &[&Race], rounds: usize) -> Option<String> {
    let ours: Vec<_> = entrants(races).into_iter().filter(|e| e.role() == Role::Ours).collect();
    let mut table = rows(races);
    for &entrant in &ours {
        let title = if ours == [TimeFinger] { "ratio".into() } else { format!("{entrant}, ratio") };
        table.ratios(title, |race| race.lead(entrant));
    }
    if let &[only] = &ours[..] {
        table.nanos("ours", |race| race.lead(only).and(race.time(only)));
        table.nanos("fair peer", |race| race.time(race.fair_peer()?));
    }
    if table.has_columns() {
        table.column("fair peer", |race| Some(race.fair_peer()?.to_string()));
    }
    if let &[only] = &ours[..] {
        table.ratios("ratio to any addressable peer", |race| race.lead_over_any(only));
        for other in OPPONENTS {
            table.ratios(format!("ratio to {other}"), |race| race.ratio(only, other));
        }
    }
    table.has_columns().then(|| format!("{}\n\n{}", what_a_ratio_is(rounds), table.render()))
}

pub(super) fn what_a_ratio_is(rounds: usize) -> String {
    format!(
        "The faster fair peer's time over ours, unless another is named: the median of {rounds}, \
         with the\nlowest and highest. Above 1 we are faster."
    )
}

fn rows<'a>(races: &[&'a Race]) -> Table<&'a Race> {
    Table::of_cases(races.iter().map(|&race| (race, &race.name, race.n)))
}

fn entrants(races: &[&Race]) -> BTreeSet<Entrant> {
    races.iter().flat_map(|race| race.entrants()).collect()
}

pub(super) fn paragraphs(parts: impl IntoIterator<Item = Option<String>>) -> String {
    parts.into_iter().flatten().collect::<Vec<_>>().join("\n\n")
}

pub(super) fn small(races: &[&Race], rounds: usize) -> String {
    let mut table = rows(races);
    table.ratios("ratio to BTreeSet", |race| race.ratio(TimeFinger, BtreeSet));
    for entrant in entrants(races) {
        table.nanos(entrant, |race| race.time(entrant));
    }
    for entrant in entrants(races) {
        table.bytes(entrant, |race| Some(race.bytes(entrant)? as f64));
    }
    format!(
        "{} Bytes are those of one queue, struct and heap.\n\n{}",
        what_a_ratio_is(rounds),
        table.render()
    )
}

pub(super) fn memory(footprints: &[Footprint]) -> String {
    let mut table = Table::of_cases(footprints.iter().map(|row| (&row.bytes, row.workload, row.n)));
    for entrant in Entrant::all() {
        table.bytes(entrant, |row| row.iter().find(|of| of.0 == entrant).map(|of| of.1));
    }
    format!(
        "Heap bytes an entry after the steps, with its key and value and all spare capacity.\n\
         Handles that the caller keeps are not counted.\n\n{}",
        table.render()
    )
}

pub(super) fn latency(tails: &[Tails], clock: &Latencies) -> String {
    let cases = tails.iter().flat_map(|of| of.entrants.iter().map(|row| (row, of.workload, of.n)));
    let mut table = Table::of_cases(cases);
    table.column("queue", |(entrant, _)| Some(entrant.to_string()));
    for (call, name) in Call::ALL {
        table.column(format!("{name}, ns"), |(_, times)| quantiles(|q| times.quantile_of(call, q)));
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
