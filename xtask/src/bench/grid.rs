//! The grid as a heat map, a panel for each size.

use std::collections::BTreeSet;

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;
use timefinger_benches::{Entrant, Exit, Keys, Race, Summary, Workload};

use crate::chart::{Area, FAIR_PEER, Heading, OURS, page, short, text};

const LEVEL: RGBColor = RGBColor(244, 244, 244);
/// A win or a loss by this factor has the full colour.
const FULL: f64 = 4.0;

const PANELS_ACROSS: usize = 3;
/// Pixels for the names of the rows, on the left of the page.
const NAMES: i32 = 76;
/// Pixels above the cells of a panel, and below them.
const HEAD: i32 = 74;
const FOOT: i32 = 56;
/// The pixels of a cell.
const WIDE: i32 = 55;
const HIGH: i32 = 36;
/// Pixels between panels.
const GAP: i32 = 18;

pub(super) fn draw(races: &[&Race]) -> Result<Option<String>> {
    let cell = |race: &&Race| match race.workload {
        Workload::Cell(keys, exit) => {
            Some((race.n, keys, exit, race.lead(Entrant::TimeFinger)?.median))
        }
        _ => None,
    };
    let cells: Vec<_> = races.iter().filter_map(cell).collect();
    if cells.is_empty() {
        return Ok(None);
    }
    let sizes: BTreeSet<_> = cells.iter().map(|cell| cell.0).collect();
    let axes = Axes {
        rows: cells.iter().map(|cell| cell.1).collect(),
        columns: cells.iter().map(|cell| cell.2).collect(),
    };
    let heading = Heading {
        title: "Every kind of key against every way of leaving",
        subtitle: "The faster fair peer's time over that of TimeFingerQueue. Above 1, in orange, we are faster.",
        legend: [0.25, 0.5, 1.0, 2.0, 4.0].map(|ratio| (format!("{ratio}×"), shade(ratio))).into(),
    };
    let height = HEAD + HIGH * axes.rows.len() as i32 + FOOT;
    let bands = sizes.len().div_ceil(PANELS_ACROSS);
    let svg = page(&heading, bands as u32 * height as u32, |body| {
        for (place, &n) in sizes.iter().enumerate() {
            let (across, down) = ((place % PANELS_ACROSS) as i32, (place / PANELS_ACROSS) as i32);
            let panel = body.margin(down * height, 0, NAMES + across * (5 * WIDE + GAP), 0);
            if across == 0 {
                axes.name_rows(&body.margin(down * height, 0, 0, 0))?;
            }
            axes.frame(&panel, races, n)?;
            for &(_, keys, exit, ratio) in cells.iter().filter(|cell| cell.0 == n) {
                axes.fill(&panel, keys, exit, ratio)?;
            }
        }
        Ok(())
    })?;
    Ok(Some(svg))
}

/// The rows and columns that were measured.
struct Axes {
    rows: BTreeSet<Keys>,
    columns: BTreeSet<Exit>,
}

impl Axes {
    fn top_of(&self, keys: Keys) -> i32 {
        HEAD + HIGH * self.rows.range(..keys).count() as i32
    }

    fn left_of(&self, exit: Exit) -> i32 {
        WIDE * self.columns.range(..exit).count() as i32
    }

    fn name_rows(&self, area: &Area) -> Result<()> {
        for &keys in &self.rows {
            let place = (NAMES - 8, self.top_of(keys) + HIGH / 2);
            area.draw_text(&keys.to_string(), &text(17, HPos::Right), place)?;
        }
        Ok(())
    }

    /// The words above and below a panel's cells.
    fn frame(&self, panel: &Area, races: &[&Race], n: usize) -> Result<()> {
        panel.draw_text(&format!("{} entries", short(n as f64)), &text(20, HPos::Left), (0, 18))?;
        for &exit in &self.columns {
            let name = exit.to_string();
            for (word, line) in name.rsplit('-').zip(0..) {
                let place = (self.left_of(exit) + WIDE / 2, HEAD - 12 - 15 * line);
                panel.draw_text(word, &text(16, HPos::Center), place)?;
            }
        }
        if let Some(summary) = Summary::of(races, n, |race| race.lead(Entrant::TimeFinger)) {
            let (Summary { mean, worst: (worst, cell), .. }, rows) = (summary, self.rows.len());
            let lines = [format!("geometric mean {mean:.2}"), format!("worst {worst:.2}, {cell}")];
            for (words, line) in lines.iter().zip(0..) {
                let place = (0, HEAD + HIGH * rows as i32 + 16 + 19 * line);
                panel.draw_text(words, &text(17, HPos::Left), place)?;
            }
        }
        Ok(())
    }

    fn fill(&self, panel: &Area, keys: Keys, exit: Exit, ratio: f64) -> Result<()> {
        let (x, y) = (self.left_of(exit), self.top_of(keys));
        panel
            .draw(&Rectangle::new([(x, y), (x + WIDE - 2, y + HIGH - 2)], shade(ratio).filled()))?;
        let ink = if strength(ratio) > 0.75 { &WHITE } else { &BLACK };
        let style = text(17, HPos::Center).color(ink);
        Ok(panel.draw_text(&format!("{ratio:.2}"), &style, (x + WIDE / 2 - 1, y + HIGH / 2))?)
    }
}

/// From 0 at a ratio of 1 to 1 at [`FULL`], and the same for a ratio and its inverse.
fn strength(ratio: f64) -> f64 {
    ratio.log(FULL).abs().min(1.0)
}

fn shade(ratio: f64) -> RGBColor {
    let full = if ratio < 1.0 { FAIR_PEER } else { OURS };
    let blend = |from: u8, to: u8| {
        (f64::from(from) + (f64::from(to) - f64::from(from)) * strength(ratio)).round() as u8
    };
    RGBColor(blend(LEVEL.0, full.0), blend(LEVEL.1, full.1), blend(LEVEL.2, full.2))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wins_and_losses_have_their_own_colours() {
        assert_eq!(
            [0.1, 0.25, 1.0, 4.0, 9.0].map(shade),
            [FAIR_PEER, FAIR_PEER, LEVEL, OURS, OURS]
        );
    }

    #[test]
    fn the_map_shows_each_cell_the_mean_and_the_worst() {
        let race = |exit, peer| {
            let times = vec![(Entrant::TimeFinger, vec![10.0]), (Entrant::FairOrx, vec![peer])];
            Race::new(Workload::Cell(Keys::Few, exit), 30_000, times)
        };
        let svg = draw(&[&race(Exit::Pop, 80.0), &race(Exit::RekeyAny, 5.0)]).unwrap().unwrap();
        for words in ["30k entries", "8.00", "geometric mean 2.00", "worst 0.50, few/rekey-any"] {
            assert!(svg.contains(words), "{words}: {svg}");
        }
    }
}
