//! The regular number system behind the worst-case bounds.

use crate::{Digits, Event, Policy, Violation};

/// The default policy: the bounds hold in every single call.
///
/// Digits run from 0 to 5. 0 and 5 are *red*, 1 and 4 *yellow*, 2 and 3 *green*. Going up from
/// rank 0, each red has a green between it and the red before it, or the start. So no two adjacent
/// ranks are empty, and a tree of rank r has about 2^r nodes between it and the finger.
///
/// Fixing a red turns it green and moves the digit above it, which is not red, by one. An event
/// takes at most two fixes.
///
/// ```
/// use timefinger::{Policy, WorstCase};
///
/// assert!(WorstCase::is_regular(&[2, 0, 1, 3, 5]));
/// assert!(!WorstCase::is_regular(&[2, 0, 1, 4, 5]));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct WorstCase;

impl Policy for WorstCase {
    const RESERVE: usize = 2;

    fn respond(event: Event, side: &mut impl Digits) -> Result<(), Violation> {
        match event {
            Event::Inserted => fix_lowest_red(side, u32::MAX),
            // The rank may have been the green that guarded the next red, so that red goes first.
            // Fixing only the rank itself would turn 1,2,1,1,0 into 1,2,2,0,0.
            Event::Lost { rank } => {
                fix_lowest_red(side, u32::MAX << 1 << rank)?;
                fix_lowest_red(side, 1 << rank)
            }
            Event::Touched { .. } => Ok(()),
        }
    }

    fn is_regular(digits: &[usize]) -> bool {
        let step = |guarded: bool, digit: &usize| match digit {
            2 | 3 => Some(true),
            1 | 4 => Some(guarded),
            0 | 5 if guarded => Some(false),
            _ => None,
        };
        digits.iter().try_fold(false, step).is_some()
    }
}

fn fix_lowest_red(side: &mut impl Digits, among: u32) -> Result<(), Violation> {
    let reds = (side.ranks_with(0) | side.ranks_with(5)) & among;
    if reds == 0 {
        return Ok(());
    }
    let rank = reds.trailing_zeros() as usize;
    if side.digit(rank) == 0 { side.split(rank + 1) } else { side.join(rank, 2) }
}
