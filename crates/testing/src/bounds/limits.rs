//! What each call may cost.

use std::fmt;

/// Calls that share their limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call {
    Push,
    /// `peek`, `peek_handle`, `peek_oldest` and `peek_newest`.
    Peek,
    /// `pop`, `remove`, `set_key`, `pop_oldest` and `pop_newest`.
    Removal,
    Requeue,
    /// `peek_before` and `peek_since`.
    FingerPeek,
    /// `pop_before` and `pop_since`.
    FingerPop,
    AddFinger,
    RemoveFinger,
}

/// A figure that has a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    Comparisons(Call),
    Moves(Call),
    Visits(Call),
    /// By how much the rank of an entry's tree exceeds lg(d + 2).
    RankExcess,
}

impl Claim {
    pub const COUNT: usize = Claim::Visits(Call::RemoveFinger).index() + 1;

    /// A number of its own, below [`Self::COUNT`].
    pub const fn index(self) -> usize {
        match self {
            Claim::RankExcess => 0,
            Claim::Comparisons(call) => 3 * call as usize + 1,
            Claim::Moves(call) => 3 * call as usize + 2,
            Claim::Visits(call) => 3 * call as usize + 3,
        }
    }

    /// The claim whose total is pooled with this one under an amortized policy: a new finger seals
    /// a run, and so may set off a carry that the pushes have saved up for.
    pub fn paid_for_by(self) -> Option<Claim> {
        let kinds = [Claim::Comparisons, Claim::Moves, Claim::Visits];
        kinds.into_iter().find(|kind| kind(Call::AddFinger) == self).map(|kind| kind(Call::Push))
    }

    pub fn limit(self) -> Limit {
        match self {
            Claim::Comparisons(call) => call.limits()[0],
            Claim::Moves(call) => call.limits()[1],
            Claim::Visits(call) => call.limits()[2],
            Claim::RankExcess => Limit([2.0, 0.0, 0.0, 0.0, 0.0, 0.0]),
        }
    }

    /// Whether the limit is on the total even under `WorstCase`: now and then the tournament over
    /// the fingers is laid out afresh. That joins and splits nothing.
    pub fn is_amortized_in_fingers(self) -> bool {
        use Call::{AddFinger, RemoveFinger};
        matches!(
            self,
            Claim::Comparisons(AddFinger | RemoveFinger) | Claim::Visits(AddFinger | RemoveFinger)
        )
    }
}

impl Call {
    /// On comparisons, moves and visits.
    fn limits(self) -> [Limit; 3] {
        let limits = |terms: [[u8; 6]; 3]| terms.map(|terms| Limit(terms.map(f64::from)));
        let both = |a: Call, b: Call| [0, 1, 2].map(|at| a.limits()[at].plus(b.limits()[at]));
        match self {
            Call::Push => limits([[32, 0, 0, 0, 0, 0], [2, 0, 0, 0, 0, 0], [8, 0, 0, 0, 0, 0]]),
            Call::Peek => limits([[1, 0, 0, 0, 0, 0], [0; 6], [0; 6]]),
            // Within its run, it may have to seek the next least entry and put others in order.
            // In its bracket it replays its matches, and may seek the runner-up.
            Call::Removal => limits([[32, 8, 0, 4, 2, 2], [4, 4, 0, 0, 0, 0], [10, 2, 0, 4, 0, 0]]),
            Call::Requeue => both(Call::Removal, Call::Push),
            // One match for each level of the tournament, which is at most lg c + 3 high,
            // and a scan of the run that the finger stands in, which may have won its bracket.
            Call::FingerPeek => limits([[4, 0, 0, 1, 1, 2], [0; 6], [4, 0, 0, 1, 0, 0]]),
            Call::FingerPop => both(Call::FingerPeek, Call::Removal),
            Call::AddFinger => {
                limits([[32, 0, 0, 4, 0, 1], [2, 0, 0, 0, 0, 0], [8, 0, 0, 4, 0, 0]])
            }
            // Four sides of about four trees a rank are melded, each into a tree up to two ranks
            // higher: two splits and three joins.
            Call::RemoveFinger => {
                limits([[32, 0, 40, 4, 0, 0], [4, 0, 80, 0, 0, 0], [10, 0, 2, 4, 0, 0]])
            }
        }
    }
}

/// The sizes that a limit depends on.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sizes {
    /// The live entries between the entry concerned and the nearest finger or end.
    pub d: usize,
    /// The live entries.
    pub n: usize,
    /// The fingers.
    pub c: usize,
    /// The queue's `RUN`.
    pub run: usize,
}

/// r is `RUN`, but 0 where `RUN` is 1: a run of one entry has nothing to search.
const TERMS: [&str; 6] = ["", " lg(d+2)", " lg(n+2)", " lg(c+1)", " r", " lg RUN"];

/// The factors of `TERMS`.
#[derive(Clone, Copy, Debug)]
pub struct Limit(pub [f64; 6]);

impl Limit {
    pub fn at(self, Sizes { d, n, c, run }: Sizes) -> f64 {
        let term = |at: usize, size: usize| {
            // Logarithms would be most of the harness's time, and most factors are 0.
            if self.0[at] == 0.0 || size == 1 { 0.0 } else { self.0[at] * (size as f64).log2() }
        };
        let r = if run > 1 { run as f64 } else { 0.0 };
        self.0[0] + term(1, d + 2) + term(2, n + 2) + term(3, c + 1) + self.0[4] * r + term(5, run)
    }

    fn plus(self, other: Self) -> Self {
        Self([0, 1, 2, 3, 4, 5].map(|at| self.0[at] + other.0[at]))
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0[0])?;
        let mut terms = self.0.iter().zip(TERMS).skip(1).filter(|term| *term.0 != 0.0);
        terms.try_for_each(|(factor, name)| write!(f, " + {factor}{name}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_runs_buy_only_comparisons_and_only_for_removals_and_calls_by_finger() {
        let extra = |claim: Claim| {
            let at = |run| claim.limit().at(Sizes { d: 6, n: 14, c: 3, run });
            at(64) - at(1)
        };
        for (call, comparisons) in [
            (Call::Push, 0.0),
            (Call::Peek, 0.0),
            (Call::Removal, 140.0),
            (Call::Requeue, 140.0),
            (Call::FingerPeek, 76.0),
            (Call::FingerPop, 216.0),
            (Call::AddFinger, 6.0),
            (Call::RemoveFinger, 0.0),
        ] {
            let claims = [Claim::Comparisons(call), Claim::Moves(call), Claim::Visits(call)];
            assert_eq!(claims.map(extra), [comparisons, 0.0, 0.0], "{call:?}");
        }
    }
}
