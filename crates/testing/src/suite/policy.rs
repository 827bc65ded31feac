//! A bad policy, written outside the library, costs no entry and no order.

use std::cell::Cell;
use std::panic;

use timefinger_working_set::{Digits, Event, Policy, Violation, WorstCase, check_policy};

use crate::Family;
use crate::trial::{PolicyPanic, Trial};

/// What [`Faulty`] does before it answers as `WorstCase` would.
type Fault = fn(&mut dyn Digits) -> Result<(), Violation>;

thread_local!(static FAULT: Cell<Fault> = Cell::new(|_| Ok(())));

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
pub struct Idle<const RESERVE: usize>;

impl<const RESERVE: usize> Policy for Idle<RESERVE> {
    const RESERVE: usize = RESERVE;

    fn respond(_: Event, _: &mut impl Digits) -> Result<(), Violation> {
        Ok(())
    }
}

pub fn an_impossible_request_names_its_rule_and_loses_nothing<F: Family>() {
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
        assert_eq!(Trial::<F, Faulty, 2>::run(200), (Err(refusal), 0));
    }
}

/// The moves before the refusal stand.
fn join_until_refused(side: &mut dyn Digits) -> Result<(), Violation> {
    while side.top() > 0 {
        side.join(0, 2)?;
    }
    Ok(())
}

pub fn a_policy_that_panics_loses_no_other_entry<F: Family>() {
    fastrand::seed(1);
    FAULT.set(|side| {
        if fastrand::u8(..10) == 0 {
            // Stop half-way through an answer, and without the noise of the panic hook.
            _ = side.split(side.top());
            panic::resume_unwind(Box::new(PolicyPanic));
        }
        Ok(())
    });
    let (verdict, panics) = Trial::<F, Faulty, 2>::run(400);
    assert_eq!(verdict, Ok(()));
    assert!(panics > 20, "only {panics} panics");
}

pub fn a_policy_that_does_nothing_loses_nothing<F: Family>() {
    assert_eq!(Trial::<F, Idle<0>, 1>::run(700), (Ok(()), 0));
    assert_eq!(Trial::<F, Idle<{ usize::MAX }>, 1>::run(700), (Ok(()), 0));
}
