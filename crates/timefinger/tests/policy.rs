//! Policies written outside the library: a good one works in every queue, and a bad one costs no
//! entry and no order.

#[expect(dead_code, reason = "the example's `main`")]
#[path = "../examples/ternary_policy.rs"]
mod example;

use std::cell::Cell;
use std::collections::BTreeMap;
use std::panic::{self, AssertUnwindSafe};

use fastrand::Rng;
use timefinger::{
    Amortized, Arrangement, DEFAULT_RUN, Digits, Event, Finger, Handle, Min, OneEnded, Policy,
    Queue, Stretches, TwoEnded, Violation, WorstCase, check_policy,
};

use example::Ternary;

/// A key and the number of pushes before it, so that entries sort in pop order.
type Entry = (u8, usize);

/// A queue beside a sorted model of it.
struct Trial<P, A, const RUN: usize> {
    queue: Queue<u8, usize, Min, P, A, RUN>,
    model: BTreeMap<Entry, Handle>,
    /// Each with the number of pushes before it.
    fingers: Vec<(Finger, usize)>,
    pushes: usize,
    /// The entry that the current call removes or re-keys.
    subject: Option<(Entry, Handle)>,
    random: Rng,
}

impl<P: Policy, A: Arrangement, const RUN: usize> Trial<P, A, RUN> {
    /// Grows a queue to `peak` entries and empties it, with `extra` after each ordinary call.
    /// Returns the first verdict of `check` that is not `Ok`, and the panics of the policy.
    fn run(peak: usize, extra: fn(&mut Self)) -> (Result<(), Violation>, usize) {
        let mut trial = Self {
            queue: Queue::default(),
            model: BTreeMap::new(),
            fingers: Vec::new(),
            pushes: 0,
            subject: None,
            random: Rng::with_seed(1),
        };
        let (mut verdict, mut panics) = (Ok(()), 0);
        for (push_share, target) in [(80, peak), (20, 0)] {
            while trial.model.len() != target {
                panics += trial.survive(|trial| trial.any_call(push_share));
                panics += trial.survive(extra);
                if trial.random.usize(..peak) < 20 {
                    trial.assert_same_entries();
                    verdict = verdict.and(trial.queue.check());
                }
            }
            trial.assert_same_entries();
        }
        (verdict, panics)
    }

    /// Counts a panic of the policy, after which only the subject of the call may have changed.
    fn survive(&mut self, call: impl FnOnce(&mut Self)) -> usize {
        self.subject = None;
        let Err(cause) = panic::catch_unwind(AssertUnwindSafe(|| call(self))) else { return 0 };
        if !cause.is::<PolicyPanic>() {
            panic::resume_unwind(cause);
        }
        if let Some(((_, arrival), handle)) = self.subject {
            self.model.extend(self.queue.get(handle).map(|(&key, _)| ((key, arrival), handle)));
        }
        self.assert_same_entries();
        1
    }

    fn assert_same_entries(&self) {
        let found = self.queue.iter_sorted().map(|(handle, &key, &value)| ((key, value), handle));
        assert_eq!(found.collect::<Vec<_>>(), Vec::from_iter(self.model.clone()));
    }

    /// Takes the `nth` entry that is `wanted` out of the model, as the subject of the next call.
    fn choose(&mut self, nth: usize, wanted: impl Fn(&Entry) -> bool) -> Option<(Entry, Handle)> {
        let entry = self.model.keys().copied().filter(wanted).nth(nth);
        self.subject = entry.and_then(|entry| self.model.remove_entry(&entry));
        self.subject
    }

    fn any_call(&mut self, push_share: u8) {
        let key = self.random.u8(..);
        if self.model.is_empty() || self.random.u8(..100) < push_share {
            self.model.insert((key, self.pushes), self.queue.push(key, self.pushes));
            self.pushes += 1;
            return;
        }
        let kind = self.random.u8(..3);
        let nth = if kind == 0 { 0 } else { self.random.usize(..self.model.len()) };
        let (entry, handle) = self.choose(nth, |_| true).unwrap();
        match kind {
            0 => assert_eq!(self.queue.pop(), Some(entry)),
            1 => assert_eq!(self.queue.remove(handle), Some(entry)),
            _ => {
                assert_eq!(self.queue.set_key(handle, key), Ok(entry.0));
                self.model.insert((key, entry.1), handle);
            }
        }
    }
}

impl<P: Policy, const RUN: usize> Trial<P, Stretches, RUN> {
    fn finger_call(&mut self) {
        let kind = self.random.u8(..100);
        if kind == 0 {
            return self.fingers.push((self.queue.add_finger(), self.pushes));
        }
        let Some(index) = self.random.choice(0..self.fingers.len()) else { return };
        let (finger, moment) = self.fingers[index];
        match kind {
            1 if self.fingers.len() > 3 => {
                self.fingers.remove(index);
                assert!(self.queue.remove_finger(finger));
            }
            2..6 => {
                let least = self.choose(0, |entry| entry.1 < moment).map(|(entry, _)| entry);
                assert_eq!(self.queue.pop_before(finger), Ok(least));
            }
            6..10 => {
                let least = self.choose(0, |entry| entry.1 >= moment).map(|(entry, _)| entry);
                assert_eq!(self.queue.pop_since(finger), Ok(least));
            }
            _ => {}
        }
    }
}

fn in_every_queue<P: Policy, const RUN: usize>(peak: usize) -> [(Result<(), Violation>, usize); 3] {
    [
        Trial::<P, OneEnded, RUN>::run(peak, |_| ()),
        Trial::<P, TwoEnded, RUN>::run(peak, |_| ()),
        Trial::<P, Stretches, RUN>::run(peak, Trial::finger_call),
    ]
}

/// What [`Faulty`] does before it answers as `WorstCase` would.
type Fault = fn(&mut dyn Digits) -> Result<(), Violation>;

thread_local!(static FAULT: Cell<Fault> = Cell::new(|_| Ok(())));

struct PolicyPanic;

/// One type for every fault, so that the queues are compiled once.
struct Faulty;

impl Policy for Faulty {
    const RESERVE: usize = WorstCase::RESERVE;

    fn respond(event: Event, side: &mut impl Digits) -> Result<(), Violation> {
        FAULT.get()(side)?;
        WorstCase::respond(event, side)
    }
}

/// Never joins or splits.
struct Idle<const RESERVE: usize>;

impl<const RESERVE: usize> Policy for Idle<RESERVE> {
    const RESERVE: usize = RESERVE;

    fn respond(_: Event, _: &mut impl Digits) -> Result<(), Violation> {
        Ok(())
    }
}

#[test]
fn the_ternary_policy_matches_the_model_in_every_queue() {
    assert_eq!(in_every_queue::<Ternary, 1>(1500), [(Ok(()), 0); 3]);
    assert_eq!(in_every_queue::<Ternary, DEFAULT_RUN>(20 * DEFAULT_RUN), [(Ok(()), 0); 3]);
}

#[test]
fn an_impossible_request_names_its_rule_and_loses_nothing() {
    let faults: [(Fault, &str); 9] = [
        (|side| side.join(0, 1), "join only two or three trees"),
        (|side| side.join(0, 4), "join only two or three trees"),
        (|side| side.join(side.top(), 2), "join only below the top rank"),
        (|side| side.join(usize::MAX, 2), "join only below the top rank"),
        (join_until_refused, "join only as many trees as the rank has"),
        (|side| side.split(0), "split only above rank 0"),
        (|side| side.split(side.top() + 1), "split only at a rank that has a tree"),
        (|side| side.split(usize::MAX), "split only at a rank that has a tree"),
        (
            |_| Violation::unless(false, "a policy may have rules of its own"),
            "have rules of its own",
        ),
    ];
    for (fault, rule) in faults {
        FAULT.set(fault);
        let refusal = check_policy::<Faulty>().unwrap_err();
        assert_eq!(refusal.to_string(), format!("broken rule: a policy may {rule}"));
        assert_eq!(in_every_queue::<Faulty, 2>(200), [(Err(refusal), 0); 3]);
    }
}

/// The moves before the refusal stand.
fn join_until_refused(side: &mut dyn Digits) -> Result<(), Violation> {
    while side.top() > 0 {
        side.join(0, 2)?;
    }
    Ok(())
}

#[test]
fn a_policy_that_panics_loses_no_other_entry() {
    fastrand::seed(1);
    FAULT.set(|side| {
        if fastrand::u8(..10) == 0 {
            // Stop half-way through an answer, and without the noise of the panic hook.
            _ = side.split(side.top());
            panic::resume_unwind(Box::new(PolicyPanic));
        }
        Ok(())
    });
    for (verdict, panics) in in_every_queue::<Faulty, 2>(400) {
        assert_eq!(verdict, Ok(()));
        assert!(panics > 20, "only {panics} panics");
    }
}

#[test]
fn a_policy_that_does_nothing_loses_nothing() {
    assert_eq!(in_every_queue::<Idle<0>, 1>(700), [(Ok(()), 0); 3]);
    assert_eq!(in_every_queue::<Idle<{ usize::MAX }>, 1>(700), [(Ok(()), 0); 3]);
}

#[test]
fn check_policy_rejects_digits_that_the_policy_itself_calls_irregular() {
    struct Boastful;

    impl Policy for Boastful {
        const RESERVE: usize = Amortized::RESERVE;

        fn respond(event: Event, side: &mut impl Digits) -> Result<(), Violation> {
            Amortized::respond(event, side)
        }

        fn is_regular(digits: &[usize]) -> bool {
            WorstCase::is_regular(digits)
        }
    }

    assert_eq!(check_policy::<Boastful>().unwrap_err().rule(), "digits");
}

#[test]
fn the_report_tells_a_slow_policy_from_a_good_one() {
    let (good, slow) = (check_policy::<Ternary>().unwrap(), check_policy::<Idle<2>>().unwrap());
    assert_eq!(good.largest_digit, 4);
    assert!(good.rank_excess <= 1 && good.insert_moves > 2, "{good:?}");
    assert!(slow.largest_digit > 100, "{slow:?}");
}
