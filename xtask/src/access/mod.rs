//! The paper's two theorems about access sequences, measured as the sequences grow.
//!
//! - Unified: the working-set bound is within a constant factor of the unified bound.
//! - Merge: it is within a constant factor of the sum of the working-set bounds of two
//!   subsequences that partition the sequence.
//!
//! The second ratio is the largest over three partitions: by a coin, odd items from even, and the
//! items near the finger from the rest. The command fails if a ratio leaves the range from 1 to
//! [`CEILING`], or gains more than [`LAST_RISE`] of its value in the last step. Those limits suit
//! these sequences: they are evidence for the theorems, not the theorems' constants.

mod calculate;
mod sequences;

use std::fmt;

use anyhow::{Result, ensure};
use fastrand::Rng;

use crate::markdown;
use calculate::Bounds;
use sequences::{FAMILIES, Family};

/// The lengths measured, as powers of two. Equal steps let a ratio's rises be compared.
const LENGTHS: [u32; 4] = [11, 14, 17, 20];
/// The item that the static finger stays on.
const FINGER: u64 = 0;
/// What no ratio may exceed.
const CEILING: f64 = 2.0;
/// The share of its value that a ratio may still gain in the last step.
const LAST_RISE: f64 = 0.05;

/// Measure the bounds of access sequences against the paper's two theorems.
#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: Args) -> Result<()> {
    let report = Report::measure();
    print!("{report}");
    report.check()
}

/// The bounds of each family of sequences at each length. It displays as a Markdown table.
pub(crate) struct Report([(&'static str, [Row; LENGTHS.len()]); FAMILIES.len()]);

impl Report {
    pub(crate) fn measure() -> Self {
        Report(FAMILIES.map(|(name, family)| (name, LENGTHS.map(|lg| Row::measure(family, lg)))))
    }

    /// Fails if a ratio is too large or keeps growing.
    pub(crate) fn check(&self) -> Result<()> {
        self.0.iter().try_for_each(|(name, rows)| check_theorems(name, rows))
    }

    /// The largest ratios of the merge theorem and of the unified theorem.
    pub(crate) fn largest(&self) -> (f64, f64) {
        let largest = |ratio| self.0.iter().flat_map(|it| &it.1).map(ratio).fold(0.0, f64::max);
        let [merge, unified] = [Row::merge_ratio, Row::unified_ratio].map(largest);
        (merge, unified)
    }

    /// The table for the greatest length alone.
    pub(crate) fn longest(&self) -> String {
        markdown::table(&HEADER, self.0.iter().map(|(name, [.., row])| row.cells(name)))
    }
}

const HEADER: [&str; 8] = [
    "Sequence",
    "m",
    "Working set",
    "Static finger",
    "Static optimality",
    "Unified",
    "Working set / unified",
    "Whole / parts",
];

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.0.iter().flat_map(|(name, rows)| rows.iter().map(|row| row.cells(name)));
        f.write_str(&markdown::table(&HEADER, rows))
    }
}

struct Row {
    lg_length: u32,
    bounds: Bounds,
    /// The least sum of two parts' working-set bounds, over the partitions tried.
    parts: f64,
}

impl Row {
    fn measure(family: Family, lg_length: u32) -> Self {
        let mut random = Rng::with_seed(1);
        let accesses = family(1 << lg_length, &mut random);
        let by_coin = parts(&accesses, |_| random.bool());
        let by_item = parts(&accesses, |item| item % 2 == 0);
        let by_nearness = parts(&accesses, |item| item.abs_diff(FINGER) < 1 << (lg_length / 3));
        let parts = by_coin.min(by_item).min(by_nearness);
        Row { lg_length, bounds: Bounds::new(&accesses, FINGER), parts }
    }

    fn unified_ratio(&self) -> f64 {
        self.bounds.working_set / self.bounds.unified
    }

    fn merge_ratio(&self) -> f64 {
        self.bounds.working_set / self.parts
    }

    fn cells(&self, name: &str) -> Vec<String> {
        let Bounds { working_set, static_finger, static_optimality, unified } = self.bounds;
        let mut cells = vec![name.to_owned(), format!("2^{}", self.lg_length)];
        let sums = [working_set, static_finger, static_optimality, unified];
        cells.extend(sums.map(|sum| format!("{:.2}", sum / f64::from(1 << self.lg_length))));
        cells.extend([self.unified_ratio(), self.merge_ratio()].map(|it| format!("{it:.3}")));
        cells
    }
}

/// The working-set bound of the accesses that `side` picks, plus that of the rest.
fn parts(accesses: &[u64], mut side: impl FnMut(u64) -> bool) -> f64 {
    let (picked, rest): (Vec<u64>, Vec<u64>) = accesses.iter().partition(|&&item| side(item));
    Bounds::new(&picked, FINGER).working_set + Bounds::new(&rest, FINGER).working_set
}

fn check_theorems(name: &str, rows: &[Row]) -> Result<()> {
    check_bounded(&format!("{name}: working set / unified"), rows.iter().map(Row::unified_ratio))?;
    check_bounded(&format!("{name}: whole / parts"), rows.iter().map(Row::merge_ratio))
}

/// The ratios must lie between 1 and the ceiling, and have levelled off by the end.
fn check_bounded(what: &str, ratios: impl IntoIterator<Item = f64>) -> Result<()> {
    let ratios: Vec<f64> = ratios.into_iter().collect();
    ensure!(
        ratios.iter().all(|ratio| (1.0..=CEILING).contains(ratio)),
        "{what} leaves the range from 1 to {CEILING}: {ratios:.3?}"
    );
    if let [.., before, last] = ratios[..] {
        ensure!(last <= before * (1.0 + LAST_RISE), "{what} keeps growing: {ratios:.3?}");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn short_rows(family: Family) -> [Row; 3] {
        [9, 12, 15].map(|lg| Row::measure(family, lg))
    }

    #[test]
    fn both_theorems_hold_on_short_sequences() {
        for (name, family) in FAMILIES {
            check_theorems(name, &short_rows(family)).unwrap();
        }
    }

    /// Static optimality is weaker than the unified bound, and phases show it.
    #[test]
    fn a_false_theorem_is_caught() {
        let (_, phased) = FAMILIES.into_iter().find(|(name, _)| *name == "phased").unwrap();
        let ratios =
            short_rows(phased).map(|Row { bounds, .. }| bounds.static_optimality / bounds.unified);
        let error = check_bounded("", ratios).unwrap_err().to_string();
        assert!(error.contains("leaves the range"), "{error}");

        // Its growth gives it away even when it is scaled to stay under the ceiling.
        let scaled = [1.0, ratios[2] / ratios[1]];
        let error = check_bounded("", scaled).unwrap_err().to_string();
        assert!(error.contains("keeps growing"), "{error}");
    }
}
