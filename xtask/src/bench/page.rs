//! What all charts share: a white page with a title and a legend, and each entrant's colour.

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use timefinger_benches::Entrant;

pub(super) type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

pub(super) const GRID: RGBColor = RGBColor(228, 228, 228);
pub(super) const GREY: RGBColor = RGBColor(130, 130, 130);

const WIDTH: i32 = 960;
const MARGIN: i32 = 16;
const LEGEND_TOP: i32 = 80;
const LEGEND_ROW: i32 = 22;

/// The words at the top of a chart.
pub(super) struct Heading<'a> {
    pub(super) title: &'a str,
    pub(super) subtitle: &'a str,
    pub(super) legend: Vec<(String, RGBColor)>,
}

/// Returns the SVG of a page on which `body` draws `height` pixels under the heading.
pub(super) fn page(
    heading: &Heading,
    height: u32,
    body: impl FnOnce(&Area) -> Result<()>,
) -> Result<String> {
    let places = legend_places(&heading.legend);
    let top = places.last().map_or(LEGEND_TOP, |&(_, y)| y + LEGEND_ROW) as u32;
    let mut svg = String::new();
    {
        let page =
            SVGBackend::with_string(&mut svg, (WIDTH as u32, top + height)).into_drawing_area();
        page.fill(&WHITE)?;
        page.draw_text(heading.title, &text(26, HPos::Left), (MARGIN, 24))?;
        page.draw_text(heading.subtitle, &text(17, HPos::Left), (MARGIN, 51))?;
        for ((name, colour), (x, y)) in heading.legend.iter().zip(places) {
            page.draw(&Rectangle::new([(x, y - 6), (x + 18, y + 4)], colour.filled()))?;
            page.draw_text(name, &text(16, HPos::Left), (x + 24, y))?;
        }
        body(&page.split_vertically(top).1)?;
        page.present()?;
    }
    Ok(svg)
}

/// Flows the legend into rows. The viewer picks the font, so widths are generous guesses.
fn legend_places(legend: &[(String, RGBColor)]) -> Vec<(i32, i32)> {
    let (mut x, mut y) = (MARGIN, LEGEND_TOP);
    let place = |(name, _): &(String, _)| {
        let width = 44 + 7 * name.len() as i32;
        if x + width > WIDTH {
            (x, y) = (MARGIN, y + LEGEND_ROW);
        }
        x += width;
        (x - width, y)
    };
    legend.iter().map(place).collect()
}

pub(super) fn font(size: u32) -> TextStyle<'static> {
    ("sans-serif", size).into_font().into()
}

/// Text that is centred on its point vertically, and lies to one `side` of it.
pub(super) fn text(size: u32, side: HPos) -> TextStyle<'static> {
    font(size).pos(Pos::new(side, VPos::Center))
}

/// The same in every chart.
pub(super) fn colour(entrant: Entrant) -> RGBColor {
    match entrant {
        Entrant::TimeFinger => RGBColor(213, 94, 0),
        Entrant::TimeFingerAmortized => RGBColor(120, 40, 140),
        Entrant::DelayQueue => RGBColor(230, 190, 30),
        Entrant::Orx => RGBColor(0, 114, 178),
        Entrant::BtreeSet => RGBColor(0, 158, 115),
        Entrant::PriorityQueue => RGBColor(86, 180, 233),
        Entrant::Keyed => RGBColor(204, 121, 167),
        Entrant::BinaryHeap => BLACK,
        Entrant::VecDeque => RGBColor(150, 100, 50),
        variant => {
            let (red, green, blue) = Palette99::COLORS[variant as usize];
            RGBColor(red, green, blue)
        }
    }
}

/// `1k` for a thousand and `1M` for a million.
pub(super) fn short(number: f64) -> String {
    match number {
        1e6.. => format!("{}M", number / 1e6),
        1e3.. => format!("{}k", number / 1e3),
        _ => number.to_string(),
    }
}
