//! The paper's binary counter.

use crate::{Digits, Event, Policy, Violation};

/// The paper's simpler policy: the bounds hold in total, but one call may take O(log n).
///
/// A rank has at most two trees, and carries cascade. Removals may leave empty ranks; work on a
/// tree with such a gap on its outer side is paid for by splitting until the gap is closed.
///
/// ```
/// use timefinger::{Amortized, Policy};
///
/// assert!(Amortized::is_regular(&[2, 0, 0, 1]));
/// assert!(!Amortized::is_regular(&[3]));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Amortized;

impl Policy for Amortized {
    const RESERVE: usize = 1;

    fn respond(event: Event, side: &mut impl Digits) -> Result<(), Violation> {
        match event {
            Event::Inserted => carry(side, 0),
            Event::Lost { .. } => Ok(()),
            Event::Touched { mut rank } => {
                if side.digit(rank) == 0 {
                    // The tree shrank into the rank below, or is gone.
                    rank = rank.saturating_sub(1);
                }
                while rank > 0 && side.digit(rank) > 0 && side.digit(rank - 1) == 0 {
                    side.split(rank)?;
                    rank -= 1;
                }
                carry(side, rank)
            }
        }
    }

    fn is_regular(digits: &[usize]) -> bool {
        digits.iter().all(|&digit| digit <= 2)
    }
}

fn carry(side: &mut impl Digits, mut rank: usize) -> Result<(), Violation> {
    while rank < side.top() && side.digit(rank) > 2 {
        side.join(rank, 2)?;
        rank += 1;
    }
    Ok(())
}
