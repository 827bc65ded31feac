//! Number systems: when to join and when to split.

mod amortized;
mod worst_case;

pub use amortized::Amortized;
pub use worst_case::WorstCase;

use crate::Violation;

/// A number system: it sees how many trees each rank has, and answers events with joins and splits.
///
/// A policy has no state but the digits. It must cope with any string of 1s and 2s, which is what a
/// concatenation or a rebuild leaves. A poor policy costs time, never an entry or the order. Test
/// yours with [`check_policy`](crate::check_policy).
///
/// ```
/// use timefinger::{Digits, Event, Policy, Violation, check_policy};
///
/// /// Joins three trees whenever a rank has four.
/// struct Ternary;
///
/// impl Policy for Ternary {
///     const RESERVE: usize = 2;
///
///     fn respond(_: Event, side: &mut impl Digits) -> Result<(), Violation> {
///         while side.ranks_with(4) != 0 {
///             side.join(side.ranks_with(4).trailing_zeros() as usize, 3)?;
///         }
///         Ok(())
///     }
/// }
///
/// assert_eq!(check_policy::<Ternary>()?.largest_digit, 3);
/// # Ok::<(), Violation>(())
/// ```
pub trait Policy {
    /// When the top rank overflows into a new one, each side keeps this many trees or one more.
    const RESERVE: usize;

    /// Answers an event on one side of a root list. Its cost is added to the call that raised it.
    ///
    /// # Errors
    /// Pass on the error of a refused move. The list stays valid and keeps working, and its
    /// `check` reports that error.
    fn respond(event: Event, side: &mut impl Digits) -> Result<(), Violation>;

    /// Whether the digits of a side, from rank 0 to below the top, obey this number system.
    /// Only the checkers call it. The default accepts everything.
    #[must_use]
    fn is_regular(_digits: &[usize]) -> bool {
        true
    }
}

/// What just happened on one side of a root list. [`Policy`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event {
    /// Rank 0 may have gained a tree.
    Inserted,
    /// A rank below the top lost a tree.
    Lost {
        /// That rank.
        rank: usize,
    },
    /// A node was removed or re-keyed. This follows any [`Lost`](Self::Lost), and goes to both
    /// sides if the tree was of the top rank.
    Touched {
        /// The rank its tree had, or the top if that is now lower.
        rank: usize,
    },
}

/// One side of a root list, as a [`Policy`] sees it; there is an example. Every method is O(1).
///
/// A *digit* is the number of trees of one rank. A side's *outer* end is the finger it touches,
/// where rank 0 is; its *inner* end is the top rank, which it shares with the other side.
pub trait Digits {
    /// The highest rank. The root list itself raises and lowers it, after the policy has answered.
    fn top(&self) -> usize;

    /// The number of trees of `rank`; 0 above the top.
    fn digit(&self, rank: usize) -> usize;

    /// The ranks below the top that have `digit` trees, as bit `1 << rank` each.
    /// All digits from 7 up count as one.
    fn ranks_with(&self, digit: usize) -> u32;

    /// Joins the `count` innermost trees of `rank` into the outermost tree of the next rank.
    ///
    /// # Errors
    /// Changes nothing and names the rule unless `count` is 2 or 3, `rank` is below the top, and
    /// it has that many trees.
    fn join(&mut self, rank: usize, count: usize) -> Result<(), Violation>;

    /// Splits the outermost tree of `rank` into the two or three innermost of the rank below.
    ///
    /// # Errors
    /// Changes nothing and names the rule unless `rank` is above 0 and has a tree.
    fn split(&mut self, rank: usize) -> Result<(), Violation>;
}
