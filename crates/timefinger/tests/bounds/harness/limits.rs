//! What each call may cost.

use std::fmt;

/// Calls that share their limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Call {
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
pub(crate) enum Claim {
    Comparisons(Call),
    Moves(Call),
    Visits(Call),
    /// By how much the rank of an entry's tree exceeds lg(d + 2).
    RankExcess,
}

impl Claim {
    pub(crate) const COUNT: usize = Claim::Visits(Call::RemoveFinger).index() + 1;

    /// A number of its own, below [`Self::COUNT`].
    pub(crate) const fn index(self) -> usize {
        match self {
            Claim::RankExcess => 0,
            Claim::Comparisons(call) => 3 * call as usize + 1,
            Claim::Moves(call) => 3 * call as usize + 2,
            Claim::Visits(call) => 3 * call as usize + 3,
        }
    }

    /// The claim whose total is pooled with this one under an amortized policy: a new finger seals
    /// a run, and so may set off a carry that the pushes have saved up for.
    pub(crate) fn paid_for_by(self) -> Option<Claim> {
        let kinds = [Claim::Comparisons, Claim::Moves, Claim::Visits];
        kinds.into_iter().find(|kind| kind(Call::AddFinger) == self).map(|kind| kind(Call::Push))
    }

    pub(crate) fn limit(self) -> Limit {
        match self {
            Claim::Comparisons(call) => call.limits()[0],
            Claim::Moves(call) => call.limits()[1],
            Claim::Visits(call) => call.limits()[2],
            Claim::RankExcess => Limit([2.0, 0.0, 0.0, 0.0]),
        }
    }

    /// Whether the limit is on the total even under `WorstCase`: now and then the tournament over
    /// the fingers is laid out afresh. That joins and splits nothing.
    pub(crate) fn is_amortized_in_fingers(self) -> bool {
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
        let limits = |terms: [[u8; 4]; 3]| terms.map(|terms| Limit(terms.map(f64::from)));
        let both = |a: Call, b: Call| [0, 1, 2].map(|at| a.limits()[at].plus(b.limits()[at]));
        match self {
            Call::Push => limits([[32, 0, 0, 0], [2, 0, 0, 0], [8, 0, 0, 0]]),
            Call::Peek => limits([[2, 0, 0, 0], [0; 4], [0; 4]]),
            Call::Removal => limits([[32, 8, 0, 4], [4, 4, 0, 0], [10, 2, 0, 4]]),
            Call::Requeue => both(Call::Removal, Call::Push),
            // One match for each level of the tournament, which is at most lg c + 3 high.
            Call::FingerPeek => limits([[4, 0, 0, 1], [0; 4], [4, 0, 0, 1]]),
            Call::FingerPop => both(Call::FingerPeek, Call::Removal),
            Call::AddFinger => limits([[32, 0, 0, 4], [2, 0, 0, 0], [8, 0, 0, 4]]),
            // Four sides of about four trees a rank are melded, each into a tree up to two ranks
            // higher: two splits and three joins.
            Call::RemoveFinger => limits([[32, 0, 40, 4], [4, 0, 80, 0], [10, 0, 2, 4]]),
        }
    }
}

/// The sizes that a limit depends on.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sizes {
    /// The live entries between the entry concerned and the nearest finger or end.
    pub(crate) d: usize,
    /// The live entries.
    pub(crate) n: usize,
    /// The fingers.
    pub(crate) c: usize,
}

const TERMS: [&str; 4] = ["", " lg(d+2)", " lg(n+2)", " lg(c+1)"];

/// The factors of [`TERMS`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit(pub(crate) [f64; 4]);

impl Limit {
    pub(crate) fn at(self, Sizes { d, n, c }: Sizes) -> f64 {
        let term = |at: usize, size: usize| {
            // Logarithms would be most of the harness's time, and most factors are 0.
            if self.0[at] == 0.0 || size == 1 { 0.0 } else { self.0[at] * (size as f64).log2() }
        };
        self.0[0] + term(1, d + 2) + term(2, n + 2) + term(3, c + 1)
    }

    fn plus(self, other: Self) -> Self {
        Self([0, 1, 2, 3].map(|at| self.0[at] + other.0[at]))
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0[0])?;
        let mut terms = self.0.iter().zip(TERMS).skip(1).filter(|term| *term.0 != 0.0);
        terms.try_for_each(|(factor, name)| write!(f, " + {factor}{name}"))
    }
}
