//! The grid and the mixes as Markdown, each with its means and worst cases.

use std::collections::BTreeSet;

use clap::ValueEnum;
use thousands::Separable;
use timefinger_harness::Table;

use super::tables::{self, OPPONENTS, paragraphs};
use crate::Entrant::{TimeFinger, TimerQueue};
use crate::{Exit, Keys, Race, Summary, Workload};

pub(super) fn cells(races: &[&Race], rounds: usize) -> String {
    let matrices = paragraphs(sizes(races).into_iter().map(|n| matrix(races, n)));
    let intro = tables::what_a_ratio_is(rounds);
    paragraphs([
        (!matrices.is_empty()).then(|| format!("{intro}\n\n{matrices}")),
        summaries(races),
        Some(tables::times(races, rounds)),
    ])
}

pub(super) fn mixes(races: &[&Race], rounds: usize) -> String {
    paragraphs([summaries(races), Some(tables::speed(races, rounds))])
}

fn sizes(races: &[&Race]) -> BTreeSet<usize> {
    races.iter().map(|race| race.n).collect()
}

/// Keys down, and exits across.
fn matrix(races: &[&Race], n: usize) -> Option<String> {
    let lead = |keys, exit| {
        let cell = (Workload::Cell(keys, exit), n);
        races.iter().find(|race| (race.workload, race.n) == cell)?.lead(TimeFinger)
    };
    let exits = Exit::value_variants();
    let ran = |keys: &&Keys| exits.iter().any(|&exit| lead(**keys, exit).is_some());
    let rows = Keys::value_variants().iter().filter(ran).map(|&keys| (keys, [keys.to_string()]));
    let mut table = Table::new([&format!("n = {}", n.separate_with_commas())], rows);
    for &exit in exits {
        table.ratios(exit, |&keys| lead(keys, exit));
    }
    table.has_columns().then(|| table.render())
}

/// A row for each opponent and size.
fn summaries(races: &[&Race]) -> Option<String> {
    let mut rows = Vec::new();
    for opponent in [None].into_iter().chain(OPPONENTS.map(Some)) {
        let name = opponent.map_or("the faster fair peer".into(), |other| other.to_string());
        for n in sizes(races) {
            let ratio = |race: &Race| race.ratio(TimeFinger, opponent.or(race.fair_peer())?);
            let labels = [name.clone(), n.separate_with_commas()];
            rows.extend(Summary::of(races, n, ratio).map(|summary| (summary, labels)));
        }
    }
    let mut table = Table::new(["against", "n"], rows);
    table.column("cases", |summary| Some(summary.cases.to_string()));
    table.column("ratio, geometric mean", |summary| Some(format!("{:.2}", summary.mean)));
    table.column("ratio, worst", |summary| Some(format!("{:.2}", summary.worst.0)));
    table.column("worst case", |summary| Some(summary.worst.1.to_string()));
    let wheel = races.iter().any(|race| race.time(TimerQueue).is_some());
    let note = "timer-queue cannot peek: it is asked only for a bound on its least key.";
    table.has_columns().then(|| paragraphs([Some(table.render()), wheel.then(|| note.into())]))
}
