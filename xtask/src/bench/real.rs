//! A bar for each real input, the losses with the wins.

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;
use thousands::Separable;
use timefinger_benches::{Entrant, Race, Workload};

use crate::chart::{Area, FAIR_PEER, GREY, GRID, Heading, OURS, font, page, text};

/// Pixels from one bar to the next.
const PITCH: f64 = 44.0;
/// Pixels under the bars.
const AXIS: u32 = 44;

struct Bar<'a> {
    name: &'a str,
    ratio: f64,
    entries: usize,
}

/// `labels` name the traces, in their order. Returns the SVG, unless no race has a ratio.
pub(super) fn draw(races: &[&Race], labels: &[String]) -> Result<Option<String>> {
    let mut labels = labels.iter();
    let mut bars = Vec::new();
    for race in races {
        let name = match race.workload {
            Workload::Roads => "roads: shortest paths",
            Workload::Jobs => "jobs: a job log",
            _ => labels.next().unwrap_or(&race.name),
        };
        let lead = race.lead(Entrant::TimeFinger);
        bars.extend(lead.map(|lead| Bar { name, ratio: lead.median, entries: race.n }));
    }
    if bars.is_empty() {
        return Ok(None);
    }
    let heading = Heading {
        title: "Real inputs",
        subtitle: "The faster fair peer's time over that of TimeFingerQueue. Past the line at 1 we are faster.",
        legend: vec![("we are faster".into(), OURS), ("the peer is faster".into(), FAIR_PEER)],
    };
    let height = PITCH * bars.len() as f64;
    page(&heading, height as u32 + AXIS, |body| plot(body, &bars, height)).map(Some)
}

/// One unit of the vertical axis is one pixel.
fn plot(area: &Area, bars: &[Bar], height: f64) -> Result<()> {
    let longest = bars.iter().fold(1.0, |most, bar| bar.ratio.max(most));
    let mut chart = ChartBuilder::on(area)
        .margin_left(340)
        .margin_right(24)
        .x_label_area_size(AXIS)
        .build_cartesian_2d(0.0..longest * 1.6, 0.0..height)?;
    chart
        .configure_mesh()
        .disable_y_mesh()
        .bold_line_style(GRID)
        .max_light_lines(0)
        .axis_style(GREY)
        .label_style(font(16))
        .x_label_formatter(&|ratio| format!("{}×", *ratio as f32))
        .draw()?;

    let canvas = chart.plotting_area();
    for (place, &Bar { name, ratio, entries }) in bars.iter().enumerate() {
        let middle = height - PITCH * (place as f64 + 0.5);
        let (x, y) = chart.backend_coord(&(0.0, middle));
        let (left, above) = area.get_base_pixel();
        area.draw_text(name, &text(18, HPos::Right), (x - left - 8, y - above))?;
        let shade = if ratio < 1.0 { FAIR_PEER } else { OURS };
        let corners = [(0.0, middle + PITCH / 3.0), (ratio, middle - PITCH / 3.0)];
        canvas.draw(&Rectangle::new(corners, shade.filled()))?;
        // The figure of a loss goes past the line, which would otherwise cross it.
        let end = EmptyElement::at((ratio.max(1.0), middle));
        let figure = format!("{ratio:.2}×, up to {} entries", entries.separate_with_commas());
        canvas.draw(&(end + Text::new(figure, (6, 0), text(16, HPos::Left))))?;
    }
    canvas.draw(&PathElement::new([(1.0, 0.0), (1.0, height)], BLACK))?;
    Ok(())
}
