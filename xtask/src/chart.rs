//! What all charts share: a white page with a title and a legend.

use anyhow::Result;
use plotters::chart::MeshStyle;
use plotters::coord::Shift;
use plotters::coord::ranged1d::ValueFormatter;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

pub(crate) type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// In every chart orange is our queue, and blue a fair peer; a ratio has the colour of
/// whichever is faster. The two are told apart with any colour vision.
pub(crate) const OURS: RGBColor = RGBColor(213, 94, 0);
pub(crate) const FAIR_PEER: RGBColor = RGBColor(0, 114, 178);
pub(crate) const GRID: RGBColor = RGBColor(228, 228, 228);
pub(crate) const GREY: RGBColor = RGBColor(130, 130, 130);

const WIDTH: i32 = 960;
const MARGIN: i32 = 16;
const LEGEND_TOP: i32 = 80;
const LEGEND_ROW: i32 = 22;

/// The words at the top of a chart.
pub(crate) struct Heading<'a> {
    pub(crate) title: &'a str,
    pub(crate) subtitle: &'a str,
    pub(crate) legend: Vec<(String, RGBColor)>,
}

/// Returns the SVG of a page on which `body` draws `height` pixels under the heading.
pub(crate) fn page(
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

/// One of several plots on a page, with room for the labels of both axes.
pub(crate) fn framed<'a, 'b>(
    area: &'a Area<'b>,
    title: &str,
) -> ChartBuilder<'a, 'static, SVGBackend<'b>> {
    let mut frame = ChartBuilder::on(area);
    frame.caption(title, font(19)).margin(10).x_label_area_size(38).y_label_area_size(48);
    frame
}

/// The grid and axes of a panel, still to be labelled and drawn.
pub(crate) fn mesh<'a, 'b, X, Y, B: DrawingBackend>(
    chart: &'b mut ChartContext<'a, B, Cartesian2d<X, Y>>,
) -> MeshStyle<'a, 'b, X, Y, B>
where
    X: Ranged<ValueType = f64> + ValueFormatter<f64>,
    Y: Ranged<ValueType = f64> + ValueFormatter<f64>,
{
    let mut mesh = chart.configure_mesh();
    mesh.bold_line_style(GRID).max_light_lines(0).axis_style(GREY).label_style(font(14));
    mesh
}

pub(crate) fn font(size: u32) -> TextStyle<'static> {
    ("sans-serif", size).into_font().into()
}

/// Text that is centred on its point vertically, and lies to one `side` of it.
pub(crate) fn text(size: u32, side: HPos) -> TextStyle<'static> {
    font(size).pos(Pos::new(side, VPos::Center))
}

/// `1k` for a thousand and `1M` for a million.
pub(crate) fn short(number: f64) -> String {
    match number {
        1e6.. => format!("{}M", number / 1e6),
        1e3.. => format!("{}k", number / 1e3),
        _ => number.to_string(),
    }
}
