//! Every sequence on every setup at each size, spread over the machine's cores.

use std::num::NonZero;
use std::sync::Mutex;
use std::time::Instant;
use std::{fmt, iter, thread};

use timefinger_testing::bounds::ledger::Ledger;
use timefinger_testing::bounds::limits::Claim;
use timefinger_testing::bounds::probe::Keys;
use timefinger_testing::bounds::sequences::Sequence;
use timefinger_testing::bounds::subject::Setup;

use super::all_queues;

const SMALLEST: u32 = 10;
/// Larger queues get random keys alone, to save time.
const LARGEST_WITH_ALL_KEYS: u32 = 12;

/// One sequence on one queue of about 2^`lg_n` entries.
#[derive(Clone, Copy)]
pub(super) struct Case {
    pub(super) setup: Setup,
    pub(super) sequence: Sequence,
    pub(super) keys: Keys,
    pub(super) lg_n: u32,
}

impl Case {
    fn all(lg_n: u32) -> Vec<Case> {
        let keys = if lg_n <= LARGEST_WITH_ALL_KEYS { &Keys::ALL[..] } else { &[Keys::Random] };
        let mut cases = Vec::new();
        for setup in all_queues().into_iter().flatten() {
            for sequence in Sequence::ALL {
                cases.extend(keys.iter().map(|&keys| Case { setup, sequence, keys, lg_n }));
            }
        }
        cases
    }

    pub(super) fn run(self) -> (Case, Ledger) {
        (self, self.sequence.run(self.setup, self.keys, 1 << self.lg_n))
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Case { setup, sequence, keys, lg_n } = self;
        write!(f, "{setup}, {sequence:?}, {keys:?} keys, n = 2^{lg_n}")
    }
}

pub(super) struct Survey {
    /// As powers of two, rising.
    pub(super) sizes: Vec<u32>,
    pub(super) ledgers: Vec<(Case, Ledger)>,
}

impl Survey {
    /// Shows its progress on standard error.
    pub(super) fn run(largest: u32) -> Self {
        let sizes: Vec<_> = (SMALLEST..largest).step_by(2).chain([largest]).collect();
        let start = Instant::now();
        let ledgers = sizes.iter().flat_map(|&lg_n| {
            let cases = Case::all(lg_n);
            eprintln!("[{:>4} s] n = 2^{lg_n}: {} cases", start.elapsed().as_secs(), cases.len());
            run_in_parallel(cases)
        });
        Survey { ledgers: ledgers.collect(), sizes }
    }

    /// The largest part of its limit that `claim` used on the `wanted` setups, if any was held to it.
    pub(super) fn share(&self, claim: Claim, wanted: impl Fn(&Setup) -> bool) -> Option<f64> {
        let ledgers = self.ledgers.iter().filter(|(case, _)| wanted(&case.setup));
        let verdicts = ledgers.flat_map(|(_, ledger)| ledger.verdicts());
        verdicts.filter(|it| it.0 == claim).map(|(_, spending)| spending.share()).reduce(f64::max)
    }

    /// A line for each limit that a case missed.
    pub(super) fn misses(&self) -> Vec<String> {
        let misses = self
            .ledgers
            .iter()
            .flat_map(|(case, ledger)| ledger.misses().map(move |miss| format!("{case}: {miss}")));
        misses.collect()
    }
}

fn run_in_parallel(cases: Vec<Case>) -> Vec<(Case, Ledger)> {
    let cases = Mutex::new(cases.into_iter());
    let next = || cases.lock().expect("nothing panics under this lock").next();
    let work = || iter::from_fn(next).map(Case::run).collect::<Vec<_>>();
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().expect("a case panicked")).collect()
    })
}

#[cfg(test)]
mod tests {
    use timefinger_testing::bounds::ledger::Promise;
    use timefinger_testing::bounds::limits::Call;

    use super::*;

    #[test]
    fn a_miss_is_reported_with_its_case_and_shows_in_the_share() {
        let [worst_case, _, mut amortized, _] = all_queues()[0];
        amortized.promise = Promise::EveryCall;
        let case = |setup| Case { setup, sequence: Sequence::Carries, keys: Keys::Rising, lg_n: 8 };
        let ledgers = run_in_parallel(vec![case(worst_case), case(amortized)]);
        let survey = Survey { sizes: vec![8], ledgers };

        let misses = survey.misses();
        let culprit = "WorkingSetQueue, Amortized, RUN = 1, Carries, Rising keys, n = 2^8: ";
        assert!(
            !misses.is_empty() && misses.iter().all(|it| it.starts_with(culprit)),
            "{misses:?}"
        );
        let moves = Claim::Moves(Call::Push);
        assert!(survey.share(moves, |_| true) > Some(1.0));
        assert!(survey.share(moves, |setup| setup.policy == "WorstCase").unwrap() <= 1.0);
        assert_eq!(survey.share(Claim::Moves(Call::AddFinger), |_| true), None);
    }
}
