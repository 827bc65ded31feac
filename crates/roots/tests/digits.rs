//! `WorstCase` on every regular string of up to eight digits, with no trees behind them.

use timefinger_roots::{Amortized, Digits, Event, Policy, Violation, WorstCase, check_policy};

/// Digits under a top that never runs out. Bit i of `triples` says whether move i, if it is a
/// split, yields three trees.
struct Bare {
    digits: Vec<usize>,
    triples: usize,
    moves: usize,
}

impl Bare {
    fn add(&mut self, rank: usize, change: isize) -> Result<(), Violation> {
        let Some(digit) = self.digits.get_mut(rank) else { return Ok(()) };
        Violation::unless(digit.checked_add_signed(change).is_some(), "too few trees")?;
        *digit = digit.wrapping_add_signed(change);
        Ok(())
    }
}

impl Digits for Bare {
    fn top(&self) -> usize {
        self.digits.len()
    }

    fn digit(&self, rank: usize) -> usize {
        self.digits.get(rank).copied().unwrap_or(2)
    }

    fn ranks_with(&self, digit: usize) -> u32 {
        (0..self.top()).filter(|&rank| self.digits[rank] == digit).map(|rank| 1 << rank).sum()
    }

    fn join(&mut self, rank: usize, count: usize) -> Result<(), Violation> {
        self.moves += 1;
        self.add(rank, -(count as isize)).and_then(|()| self.add(rank + 1, 1))
    }

    fn split(&mut self, rank: usize) -> Result<(), Violation> {
        let pieces = 2 + (self.triples >> self.moves & 1) as isize;
        self.moves += 1;
        self.add(rank, -1).and_then(|()| self.add(rank - 1, pieces))
    }
}

/// The rule as it is stated: no red before the first green, and none twice between two greens.
fn regular(digits: &[usize]) -> bool {
    let reds = |part: &[usize]| part.iter().filter(|&&digit| digit == 0 || digit == 5).count();
    let mut parts = digits.split(|&digit| digit == 2 || digit == 3).enumerate();
    digits.iter().all(|&digit| digit <= 5) && parts.all(|(at, part)| reds(part) <= at.min(1))
}

/// Whether `P` restores regularity, within `most` moves, after `changes` and `event`.
fn mends<P: Policy>(
    start: &[usize],
    changes: &[(usize, isize)],
    event: Event,
    most: usize,
) -> bool {
    (0..1 << most).all(|triples| {
        let mut side = Bare { digits: start.to_vec(), triples, moves: 0 };
        changes.iter().for_each(|&(rank, change)| side.add(rank, change).unwrap());
        P::respond(event, &mut side).is_ok() && side.moves <= most && regular(&side.digits)
    })
}

/// The first regular string of `len` digits on which some event defeats `P`.
fn counterexample<P: Policy>(len: u32) -> Option<Vec<usize>> {
    let spell = |code: usize| (0..len).map(|at| code / 6_usize.pow(at) % 6).collect::<Vec<_>>();
    (0..6_usize.pow(len)).map(spell).find(|digits| {
        assert_eq!(WorstCase::is_regular(digits), regular(digits), "{digits:?}");
        let survives_loss = |rank: usize| {
            let event = Event::Lost { rank };
            let moves_down = rank > 0 && digits[rank - 1..=rank] == [0, 1];
            (digits[rank] == 0 || mends::<P>(digits, &[(rank, -1)], event, 2))
                && (!moves_down || mends::<P>(digits, &[(rank, -1), (rank - 1, 1)], event, 2))
        };
        regular(digits)
            && !(mends::<P>(digits, &[(0, 1)], Event::Inserted, 1)
                && (0..digits.len()).all(survives_loss))
    })
}

#[test]
fn worst_case_keeps_every_short_string_regular() {
    for len in 1..=8 {
        assert_eq!(counterexample::<WorstCase>(len), None);
    }
}

#[test]
fn one_fix_for_a_lost_tree_is_not_enough() {
    struct OneFix;
    impl Policy for OneFix {
        const RESERVE: usize = 2;
        fn respond(_: Event, side: &mut impl Digits) -> Result<(), Violation> {
            WorstCase::respond(Event::Inserted, side)
        }
    }
    assert!(counterexample::<OneFix>(5).is_some());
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
