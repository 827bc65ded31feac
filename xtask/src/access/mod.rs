//! The paper's two theorems about access sequences, measured as the sequences grow.
//!
//! - Unified: the working-set bound is within a constant factor of the unified bound.
//! - Merge: it is within a constant factor of the sum of the working-set bounds of two
//!   subsequences that partition the sequence.

mod calculate;
mod sequences;

use anyhow::{Result, ensure};
use fastrand::Rng;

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
    report()
}

/// Prints a Markdown table of the bounds and both ratios, and fails if a ratio keeps growing.
pub(crate) fn report() -> Result<()> {
    println!(
        "| Sequence | m | Working set | Static finger | Static optimality | Unified \
         | Working set / unified | Whole / parts |"
    );
    println!("| --- |{}", " ---: |".repeat(7));
    FAMILIES.into_iter().try_for_each(|(name, family)| {
        let rows = LENGTHS.map(|lg| Row::measure(family, lg));
        rows.iter().for_each(|row| row.print(name));
        check_theorems(name, &rows)
    })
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

    fn print(&self, name: &str) {
        let Bounds { working_set, static_finger, static_optimality, unified } = self.bounds;
        print!("| {name} | 2^{} |", self.lg_length);
        for sum in [working_set, static_finger, static_optimality, unified] {
            print!(" {:.2} |", sum / f64::from(1 << self.lg_length));
        }
        println!(" {:.3} | {:.3} |", self.unified_ratio(), self.merge_ratio());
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
