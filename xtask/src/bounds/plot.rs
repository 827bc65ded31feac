//! Comparisons against d: the curves of different n lie on each other.

use anyhow::Result;
use plotters::prelude::*;
use timefinger_testing::bounds::ledger::Promise;
use timefinger_testing::bounds::limits::{Call, Claim, Sizes};
use timefinger_testing::bounds::probe::Keys;
use timefinger_testing::bounds::sequences::Sequence;
use timefinger_testing::bounds::subject::Setup;

use super::all_queues;
use super::survey::{Case, Survey};
use crate::chart::{Area, GREY, Heading, OURS, framed, mesh, page};

/// All the curves are ours, so all are orange: the larger the queue, the darker.
const SHADES: [RGBColor; 3] = [RGBColor(110, 45, 0), OURS, RGBColor(245, 185, 130)];
const PANEL_HEIGHT: u32 = 300;

pub(super) fn draw(survey: &Survey) -> Result<String> {
    // The largest first, so that the shorter curves lie on top.
    let sizes: Vec<_> = survey.sizes.iter().copied().rev().step_by(2).zip(SHADES).collect();
    let names = sizes.iter().rev().map(|&(lg_n, shade)| (format!("n = 2^{lg_n}"), shade));
    let heading = Heading {
        title: "The cost of a removal follows d, not n",
        subtitle: "The most comparisons in one pop, remove or set_key, under WorstCase. Top row: RUN = 1. Bottom row: the default, 256.",
        legend: names.chain([("the limit, with no fingers".to_owned(), GREY)]).collect(),
    };
    let queues = all_queues();
    let by_row = (0..4).flat_map(|variant| queues.map(|setups| setups[variant]));
    let setups = by_row.filter(|setup| setup.promise == Promise::EveryCall);
    page(&heading, 2 * PANEL_HEIGHT, |body| {
        let mut panels = setups.zip(body.split_evenly((2, queues.len())));
        panels.try_for_each(|(setup, area)| plot(&area, survey, setup, &sizes))
    })
}

/// The horizontal axis is lg(d + 1). It is of floats, as plotters 0.3.7 hangs on an integer axis
/// with no light lines.
fn plot(area: &Area, survey: &Survey, setup: Setup, sizes: &[(u32, RGBColor)]) -> Result<()> {
    let widest = sizes[0].0;
    let limit = |x: u32| {
        let sizes = Sizes { d: (1 << x) - 1, run: setup.run, ..Sizes::default() };
        Claim::Comparisons(Call::Removal).limit().at(sizes)
    };
    let mut chart = framed(area, &format!("{}, RUN = {}", setup.queue, setup.run))
        .build_cartesian_2d(0.0..f64::from(widest), 0.0..limit(widest))?;
    mesh(&mut chart)
        .x_labels(6)
        .y_labels(6)
        .x_label_formatter(&|x| format!("{x:.0}"))
        .y_label_formatter(&|y| format!("{y:.0}"))
        .x_desc("lg(d + 1)")
        .y_desc("comparisons")
        .draw()?;
    chart.draw_series(LineSeries::new((0..=widest).map(|x| (x.into(), limit(x))), GREY))?;
    for &(lg_n, shade) in sizes {
        let wanted = |case: &Case| {
            matches!((case.sequence, case.keys), (Sequence::NearFingers, Keys::Random))
                && (case.setup.to_string(), case.lg_n) == (setup.to_string(), lg_n)
        };
        let ledgers = survey.ledgers.iter().filter(|(case, _)| wanted(case));
        let spreads = ledgers.flat_map(|(_, ledger)| &ledger.by_distance);
        let points = spreads.map(|(d, spread)| ((d + 1).ilog2().into(), f64::from(spread.most)));
        chart.draw_series(LineSeries::new(points, shade.filled().stroke_width(2)).point_size(2))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_worst_case_setup_has_a_panel_with_a_point_for_each_distance() {
        let (sequence, keys) = (Sequence::NearFingers, Keys::Random);
        let case = |setup| Case { setup, sequence, keys, lg_n: 8 }.run();
        let ledgers: Vec<_> = all_queues().into_iter().flatten().map(case).collect();
        let shown = ledgers.iter().filter(|(case, _)| case.setup.policy == "WorstCase");
        let points: usize = shown.map(|(_, ledger)| ledger.by_distance.len()).sum();

        let svg = draw(&Survey { sizes: vec![8], ledgers }).unwrap();
        assert_eq!(svg.matches("Queue, RUN = ").count(), 6);
        assert!(svg.contains("Top row: RUN = 1. Bottom row: the default, 256."));
        assert!(svg.rfind("Queue, RUN = 1") < svg.find("Queue, RUN = 256"));
        assert_eq!(svg.matches("<circle").count(), points);
    }
}
