//! Speed against size: a panel for each kind of program, all to one scale.

use std::ops::Range;

use anyhow::Result;
use plotters::prelude::*;
use timefinger_benches::report::Section;
use timefinger_benches::{Entrant, Race, Workload};

use crate::chart::{Area, Heading, OURS, font, framed, mesh, page, short};

const HEIGHT: u32 = 400;
/// For the lines of a panel. Every line is ours, so none has the blue of a peer.
const COLOURS: [RGBColor; 3] = [OURS, RGBColor(0, 158, 115), RGBColor(150, 70, 160)];
/// The ratios that get a line of the grid, where they are in range.
const RATIOS: [f64; 9] = [0.25, 0.5, 0.7, 1.0, 1.5, 2.0, 3.0, 5.0, 10.0];

/// A workload, and its ratio at each size.
type Line = (Workload, Vec<(f64, f64)>);

/// Returns the SVG, unless no race has a ratio.
pub(super) fn draw(races: &[&Race]) -> Result<Option<String>> {
    let mut panels = Vec::new();
    for (title, workloads) in Section::USES {
        let lines: Vec<_> = workloads.iter().filter_map(|&it| line(races, it)).collect();
        if !lines.is_empty() {
            panels.push((title, lines));
        }
    }
    if panels.is_empty() {
        return Ok(None);
    }
    let points = || panels.iter().flat_map(|panel| &panel.1).flat_map(|line| &line.1);
    let sizes = extent(points().map(|point| point.0));
    // The room above the highest is for the names of the lines.
    let ratios = extent(points().flat_map(|point| [point.1, point.1 * 1.5, 1.0]));
    let heading = Heading {
        title: "Speed against size",
        subtitle: "The faster fair peer's time over that of TimeFingerQueue. Above the line at 1 we are faster.",
        legend: Vec::new(),
    };
    let svg = page(&heading, HEIGHT, |body| {
        let mut areas = body.split_evenly((1, panels.len())).into_iter().zip(&panels);
        areas.try_for_each(|(area, (title, lines))| plot(&area, title, lines, &sizes, &ratios))
    })?;
    Ok(Some(svg))
}

fn line(races: &[&Race], workload: Workload) -> Option<Line> {
    let point = |race: &&Race| Some((race.n as f64, race.lead(Entrant::TimeFinger)?.median));
    let mut points: Vec<_> =
        races.iter().filter(|race| race.workload == workload).filter_map(point).collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    (!points.is_empty()).then_some((workload, points))
}

fn plot(
    area: &Area,
    title: &str,
    lines: &[Line],
    sizes: &Range<f64>,
    ratios: &Range<f64>,
) -> Result<()> {
    let marks = RATIOS.into_iter().filter(|ratio| ratios.contains(ratio)).collect();
    let mut chart = framed(area, title).build_cartesian_2d(
        sizes.clone().log_scale(),
        ratios.clone().log_scale().with_key_points(marks),
    )?;
    mesh(&mut chart)
        .x_labels(8)
        .x_label_formatter(&|&n| short(n))
        .y_label_formatter(&|ratio| format!("{ratio}×"))
        .x_desc("entries")
        .draw()?;
    chart.draw_series(LineSeries::new([(sizes.start, 1.0), (sizes.end, 1.0)], BLACK))?;
    for ((workload, points), colour) in lines.iter().zip(COLOURS) {
        let style = colour.filled().stroke_width(2);
        chart
            .draw_series(LineSeries::new(points.iter().copied(), style).point_size(3))?
            .label(workload.to_string())
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], style));
    }
    let mut names = chart.configure_series_labels();
    Ok(names.position(SeriesLabelPosition::UpperLeft).label_font(font(15)).draw()?)
}

/// From a little below the least of `figures` to a little above the greatest.
fn extent(figures: impl Iterator<Item = f64>) -> Range<f64> {
    let (low, high) = figures.fold((f64::MAX, 0.0), |(low, high), x| (x.min(low), x.max(high)));
    low / 1.2..high * 1.2
}
