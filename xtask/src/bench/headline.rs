//! The main table's ratios as bars, the losses with the wins.

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;
use timefinger_benches::{Entrant, Race, Workload};

use crate::chart::{Area, FAIR_PEER, GREY, GRID, Heading, OURS, font, page, short, text};

/// Pixels from one bar to the next.
const PITCH: f64 = 16.0;
/// Pixels between workloads.
const GAP: f64 = 10.0;
/// Pixels under the bars.
const AXIS: u32 = 44;

/// A workload's ratios, each with a few words on its size or its input.
type Group = (Workload, Vec<(f64, String)>);

/// `trace` says what the trace is, if one was run.
pub(super) fn draw(races: &[&Race], trace: &str) -> Result<Option<String>> {
    // The filters may have left only peers that are not fair.
    let fair = races.iter().any(|race| race.fair_peer().is_some());
    let lead = if fair { Race::lead } else { Race::lead_over_any };
    let mut groups: Vec<Group> = Vec::new();
    for race in races {
        let Some(lead) = lead(race, Entrant::TimeFinger) else { continue };
        let input = match race.workload {
            Workload::Trace => trace.to_owned(),
            real if Workload::REAL.contains(&real) => "real input".to_owned(),
            _ => format!("{} entries", short(race.n as f64)),
        };
        match groups.iter_mut().find(|(workload, _)| *workload == race.workload) {
            Some((_, bars)) => bars.push((lead.median, input)),
            None => groups.push((race.workload, vec![(lead.median, input)])),
        }
    }
    if groups.is_empty() {
        return Ok(None);
    }
    let heading = Heading {
        title: match fair {
            true => "TimeFingerQueue against the faster fair peer",
            false => "TimeFingerQueue against the fastest addressable queue",
        },
        subtitle: "The peer's time over ours in each workload. Past the line at 1 we are faster.",
        legend: vec![("we are faster".into(), OURS), ("the peer is faster".into(), FAIR_PEER)],
    };
    let height = groups.iter().map(|(_, bars)| GAP + PITCH * bars.len() as f64).sum::<f64>();
    page(&heading, height as u32 + AXIS, |body| plot(body, &groups, height)).map(Some)
}

/// One unit of the vertical axis is one pixel.
fn plot(area: &Area, groups: &[Group], height: f64) -> Result<()> {
    let longest = groups.iter().flat_map(|(_, bars)| bars).fold(1.0, |most, bar| bar.0.max(most));
    let mut chart = ChartBuilder::on(area)
        .margin_left(130)
        .margin_right(24)
        .x_label_area_size(AXIS)
        .build_cartesian_2d(0.0..(longest * 1.25).max(2.5), 0.0..height)?;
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
    let mut top = height;
    for (workload, bars) in groups {
        let (x, y) = chart.backend_coord(&(0.0, top - PITCH * bars.len() as f64 / 2.0));
        let (left, above) = area.get_base_pixel();
        area.draw_text(&workload.to_string(), &text(18, HPos::Right), (x - left - 8, y - above))?;
        for &(ratio, ref input) in bars {
            let shade = if ratio < 1.0 { FAIR_PEER } else { OURS };
            canvas
                .draw(&Rectangle::new([(0.0, top), (ratio, top - PITCH + 2.0)], shade.filled()))?;
            // The figure of a loss goes past the line, which would otherwise cross it.
            let end = EmptyElement::at((ratio.max(1.0), top - PITCH / 2.0));
            canvas.draw(
                &(end + Text::new(format!("{ratio:.2}×, {input}"), (6, 0), text(15, HPos::Left))),
            )?;
            top -= PITCH;
        }
        top -= GAP;
    }
    canvas.draw(&PathElement::new([(1.0, 0.0), (1.0, height)], BLACK))?;
    Ok(())
}
