//! Small multiples: panels of lines on logarithmic axes, all to one scale.

use std::collections::BTreeSet;
use std::ops::Range;

use anyhow::Result;
use plotters::prelude::*;
use timefinger_benches::{Entrant, Role};

use crate::chart::{Area, FAIR_PEER, GREY, Heading, OURS, framed, mesh, page, short};

const COLUMNS: usize = 3;

/// An entrant and its points, where `None` stands for the clock alone.
type Line = (Option<Entrant>, Vec<(f64, f64)>);

/// One plot.
pub(super) struct Panel {
    pub(super) title: String,
    pub(super) lines: Vec<Line>,
}

/// The words and proportions of a page of panels. The vertical axis is in nanoseconds.
pub(super) struct Layout {
    pub(super) title: &'static str,
    pub(super) subtitle: &'static str,
    pub(super) x_name: &'static str,
    pub(super) x_label: fn(f64) -> String,
    pub(super) panel_height: u32,
}

impl Layout {
    /// Returns the SVG, unless there are no panels.
    pub(super) fn draw(&self, panels: &[Panel]) -> Result<Option<String>> {
        if panels.is_empty() {
            return Ok(None);
        }
        let lines = || panels.iter().flat_map(|panel| &panel.lines);
        let points = || lines().flat_map(|(_, points)| points);
        let x = extent(points().map(|point| point.0));
        let y = extent(points().map(|point| point.1));

        let shown: BTreeSet<_> = lines().map(|&(entrant, _)| entrant).collect();
        let name = |of: Option<Entrant>| of.map_or("the clock alone".into(), |of| of.to_string());
        let legend = shown.into_iter().map(|of| (name(of), of.map_or(GREY, colour))).collect();
        let heading = Heading { title: self.title, subtitle: self.subtitle, legend };

        let rows = panels.len().div_ceil(COLUMNS);
        let svg = page(&heading, rows as u32 * self.panel_height, |body| {
            let areas = body.split_evenly((rows, COLUMNS.min(panels.len())));
            panels.iter().zip(areas).try_for_each(|(panel, area)| self.plot(panel, &area, &x, &y))
        })?;
        Ok(Some(svg))
    }

    fn plot(&self, panel: &Panel, area: &Area, x: &Range<f64>, y: &Range<f64>) -> Result<()> {
        let mut chart = framed(area, &panel.title)
            .build_cartesian_2d(x.clone().log_scale(), y.clone().log_scale())?;
        mesh(&mut chart)
            .x_labels(8)
            .x_label_formatter(&|&x| (self.x_label)(x))
            .y_label_formatter(&|&y| short(y))
            .x_desc(self.x_name)
            .y_desc("ns")
            .draw()?;
        // Backwards, so that ours lie on top.
        for (entrant, points) in panel.lines.iter().rev() {
            let ours = entrant.is_some_and(|entrant| entrant.role() == Role::Ours);
            let style =
                entrant.map_or(GREY, colour).filled().stroke_width(if ours { 3 } else { 1 });
            chart.draw_series(LineSeries::new(points.iter().copied(), style).point_size(2))?;
        }
        Ok(())
    }
}

/// The same in every chart. Only ours are orange, and only the fair peers blue.
fn colour(entrant: Entrant) -> RGBColor {
    match entrant {
        Entrant::TimeFinger => OURS,
        Entrant::TimeFingerAmortized => RGBColor(245, 175, 110),
        Entrant::TimerQueue => RGBColor(215, 205, 40),
        Entrant::RadixHeap => RGBColor(140, 190, 60),
        Entrant::FairOrx => FAIR_PEER,
        Entrant::Orx => RGBColor(0, 158, 115),
        Entrant::BtreeSet => RGBColor(86, 180, 233),
        Entrant::PriorityQueue => RGBColor(20, 85, 45),
        Entrant::Keyed => RGBColor(204, 121, 167),
        Entrant::BinaryHeap => BLACK,
        Entrant::VecDeque => RGBColor(185, 165, 225),
        variant => {
            let (red, green, blue) = Palette99::COLORS[variant as usize];
            RGBColor(red, green, blue)
        }
    }
}

/// From a little below the least of `figures` to a little above the greatest.
fn extent(figures: impl Iterator<Item = f64>) -> Range<f64> {
    let (low, high) = figures.fold((f64::MAX, 1.0), |(low, high), x| (x.min(low), x.max(high)));
    low.max(0.1) / 1.3..high * 1.3
}
