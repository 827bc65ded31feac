//! The survey as Markdown. Links are relative to `docs`.

use timefinger::DEFAULT_RUN;
use timefinger_testing::bounds::ledger::Promise;
use timefinger_testing::bounds::limits::{Call, Claim, Limit};
use timefinger_testing::bounds::subject::Setup;
use timefinger_testing::bounds::timeline::Reach;

use super::all_queues;
use super::survey::Survey;
use crate::access;
use crate::markdown::table;

/// The theorem, the crate's folder and the test of each of [`all_queues`].
const QUEUES: [[&str; 3]; 3] = [
    ["3 (§4): removal in O(log w)", "working-set", "working_set_bound"],
    ["4 (§5): removal in O(log min(w, q))", "queueish", "queueish_bound"],
    ["5 (§6): removal in O(log d)", "timefinger", "time_finger_bound"],
];

const CALLS: [(Call, &str); 8] = [
    (Call::Push, "push"),
    (Call::Peek, "peek"),
    (Call::Removal, "removal"),
    (Call::Requeue, "`requeue`"),
    (Call::FingerPeek, "peek by finger"),
    (Call::FingerPop, "pop by finger"),
    (Call::AddFinger, "`add_finger`"),
    (Call::RemoveFinger, "`remove_finger`"),
];

/// From each theorem to its code, its test and its measured constant.
pub(super) fn theorems(survey: &Survey, ratios: &access::Report) -> String {
    let (merge, unified) = ratios.largest();
    let on_sequences = [
        ("1 (§2, appendix): interleaving keeps the working-set bound", "whole / parts", merge),
        ("2 (§2): it equals the unified bound", "working set / unified", unified),
    ]
    .map(|(theorem, name, ratio)| {
        vec![
            theorem.to_owned(),
            "[`access`](../xtask/src/access)".to_owned(),
            "`both_theorems_hold_on_short_sequences`".to_owned(),
            format!("{name} ≤ {:.2}", round_up(ratio, 100.0)),
        ]
    });
    let on_queues =
        QUEUES.iter().zip(all_queues()).map(|([theorem, folder, test], [setup, ..])| {
            let code = format!("[`{}`](../crates/{folder}/src)", setup.queue);
            vec![theorem.to_string(), code, format!("`{test}`"), constants(survey, &setup)]
        });
    let rows = on_sequences.into_iter().chain(on_queues);
    let (first, last) = (survey.sizes[0], survey.sizes[survey.sizes.len() - 1]);
    format!(
        "{}\nMeasured on {} cases, with n from 2^{first} to 2^{last}.\n",
        table(&["Theorem", "Code", "Test", "Measured"], rows),
        survey.ledgers.len()
    )
}

/// The limits of one queue under `WorstCase`, scaled down until some call meets each.
fn constants(survey: &Survey, of: &Setup) -> String {
    let tightened = |claim: Claim, runs: &[usize]| {
        let wanted = |it: &Setup| {
            it.queue == of.queue && it.promise == Promise::EveryCall && runs.contains(&it.run)
        };
        let share = survey.share(claim, wanted).expect("every queue is held to this claim");
        let mut terms = claim.limit().0.map(|factor| round_up(factor * share, 10.0));
        if of.reach != Reach::Fingers {
            terms[3] = 0.0;
        }
        if runs == [1] {
            terms[4..].fill(0.0);
        }
        Limit(terms)
    };
    let both = [1, DEFAULT_RUN];
    let [push, peek] = [Call::Push, Call::Peek].map(|it| tightened(Claim::Comparisons(it), &both));
    let [short, long] = both.map(|run| tightened(Claim::Comparisons(Call::Removal), &[run]));
    format!(
        "push ≤ {push}<br>peek ≤ {peek}<br>removal, `RUN` = 1: ≤ {short}<br>\
         removal, `RUN` = {DEFAULT_RUN}: ≤ {long}"
    )
}

/// The limits of each call.
pub(super) fn limits() -> String {
    let rows = CALLS.into_iter().map(|(call, name)| {
        let claims = [Claim::Comparisons(call), Claim::Moves(call), Claim::Visits(call)];
        [name.to_owned()].into_iter().chain(claims.map(|it| it.limit().to_string())).collect()
    });
    table(&["Call", "Comparisons", "Joins and splits of trees", "Visits"], rows)
}

/// Each limit, and the most of it that any queue used under each policy and `RUN`.
pub(super) fn shares(survey: &Survey) -> String {
    let [columns, ..] = all_queues();
    let row = |call: &str, counted: &str, claim: Claim| {
        let shares = columns.map(|column| {
            let share =
                survey.share(claim, |it| (it.policy, it.run) == (column.policy, column.run));
            share.map_or(String::new(), |share| format!("{:.0}%", 100.0 * share))
        });
        [[call, counted, &claim.limit().to_string()].map(str::to_owned).to_vec(), shares.to_vec()]
            .concat()
    };
    let work = CALLS.into_iter().flat_map(|(call, name)| {
        [
            row(name, "comparisons", Claim::Comparisons(call)),
            row("", "joins and splits", Claim::Moves(call)),
            row("", "visits", Claim::Visits(call)),
        ]
    });
    let titles = columns.map(|setup| format!("`{}`, `RUN` = {}", setup.policy, setup.run));
    let mut header = vec!["Call", "Counted", "Limit"];
    header.extend(titles.iter().map(String::as_str));
    table(&header, work.chain([row("any entry", "rank less lg(d+2)", Claim::RankExcess)]))
}

/// Up, so that a bound stays true, but not for the last bit of a division.
fn round_up(figure: f64, steps_in_one: f64) -> f64 {
    (figure * steps_in_one - 1e-9).ceil().abs() / steps_in_one
}

#[cfg(test)]
mod tests {
    use timefinger_testing::bounds::probe::Keys;
    use timefinger_testing::bounds::sequences::Sequence;

    use super::super::survey::Case;
    use super::*;

    #[test]
    fn the_term_for_a_long_run_shows_wherever_it_is_allowed() {
        let [setups, ..] = all_queues();
        let case = |setup| Case { setup, sequence: Sequence::Random, keys: Keys::Random, lg_n: 8 };
        let survey = Survey { sizes: vec![8], ledgers: setups.map(|it| case(it).run()).into() };

        let constants = constants(&survey, &setups[0]);
        let with_term: Vec<_> = constants.split("<br>").filter(|it| it.contains(" r + ")).collect();
        let long = format!("removal, `RUN` = {DEFAULT_RUN}:");
        assert!(matches!(with_term[..], [line] if line.starts_with(&long)), "{constants}");
        assert!(
            shares(&survey).contains(
                "| removal | comparisons | 32 + 8 lg(d+2) + 4 lg(c+1) + 2 r + 2 lg RUN |"
            )
        );
        assert!(limits().contains("| removal | 32 + 8 lg(d+2) + 4 lg(c+1) + 2 r + 2 lg RUN | 4 "));
    }
}
