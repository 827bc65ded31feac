//! Time against size, a panel for each workload.

use anyhow::Result;
use timefinger_benches::{Race, Workload};

use super::lines::{Layout, Panel};
use crate::chart::short;

const LAYOUT: Layout = Layout {
    title: "Time against size",
    subtitle: "Nanoseconds a step; lower is better. Both axes are logarithmic.",
    x_name: "entries",
    x_label: short,
    panel_height: 290,
};

pub(super) fn draw(races: &[&Race]) -> Result<Option<String>> {
    let panel = |&workload: &Workload| {
        let mut races: Vec<_> = races.iter().filter(|race| race.workload == workload).collect();
        races.sort_by_key(|race| race.n);
        let line = |entrant| {
            let points = races.iter().filter_map(|race| Some((race.n as f64, race.time(entrant)?)));
            (Some(entrant), points.collect())
        };
        let lines = races.first()?.entrants().map(line).collect();
        Some(Panel { title: workload.to_string(), lines })
    };
    let sized = [Workload::SYNTHETIC, Workload::PAYLOADS].concat();
    LAYOUT.draw(&sized.iter().filter_map(panel).collect::<Vec<_>>())
}
