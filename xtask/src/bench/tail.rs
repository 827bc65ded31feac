//! The latency tail, a panel for each case.

use std::iter;

use anyhow::Result;
use timefinger_benches::report::Report;
use timefinger_benches::{Latencies, Tails};

use super::lines::{Layout, Panel};
use crate::chart::short;

/// A point at `x` is the time that one call in `x` exceeds.
const ONE_IN: [f64; 8] = [2.0, 10.0, 30.0, 100.0, 300.0, 1_000.0, 3_000.0, 10_000.0];

const LAYOUT: Layout = Layout {
    title: "The latency tail",
    subtitle: "Nanoseconds for one call of any kind, with capacity reserved; lower is better.",
    x_name: "percentile",
    x_label: |one_in| format!("{}", (100.0 - 100.0 / one_in) as f32),
    panel_height: 380,
};

pub(super) fn draw(report: &Report) -> Result<Option<String>> {
    let Some(clock) = &report.clock else { return Ok(None) };
    let panel = |tails: &Tails| {
        let queues = tails.entrants.iter().map(|(entrant, times)| (Some(*entrant), curve(times)));
        Panel {
            title: format!("{}, n = {}", tails.workload, short(tails.n as f64)),
            lines: queues.chain(iter::once((None, curve(clock)))).collect(),
        }
    };
    LAYOUT.draw(&report.tails.iter().map(panel).collect::<Vec<_>>())
}

/// A coarse clock can read 0, which has no place on a logarithmic axis.
fn curve(times: &Latencies) -> Vec<(f64, f64)> {
    ONE_IN.iter().map(|&x| (x, times.quantile(1.0 - 1.0 / x).max(1) as f64)).collect()
}
