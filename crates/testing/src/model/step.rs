//! What a sequence is made of, and how bytes spell it.

/// One operation, repeated.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub op: Op,
    pub times: Times,
    pub keys: Keys,
    pub pick: Pick,
    /// Settles whatever the other fields leave open.
    pub seed: u8,
    /// Panic after this many comparisons, closure calls, clones and drops.
    pub fuse: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Push,
    Pop,
    PopIf,
    PopOldest,
    PopNewest,
    Remove,
    GetMut,
    SetKey,
    ChangeKey,
    Requeue,
    AddFinger,
    RemoveFinger,
    PopBefore,
    PopSince,
    PopBeforeIf,
    PopSinceIf,
    /// A pop and a push.
    Hold,
    /// A push, and mostly a removal: this teaches a queue to leave its new entries loose.
    Churn,
    /// A push, and the removal of any entry but the oldest: a small queue must pack its open run.
    Steady,
    /// Any of the above.
    Mix,
    // The rest are called once, and `times` is their size.
    Extend,
    /// `pop_while`, read to its refusal or not, and dropped or leaked.
    PopWhile,
    Retain,
    /// A `retain` that leaves about one entry in each run.
    Thin,
    /// `extract_if`, read to the end or not, and dropped or leaked.
    Extract,
    ChangeKeys,
    SetComparator,
    IntoComparator,
    Iterate,
    IterSorted,
    LeakDrain,
    Drain,
    IntoSorted,
    Clear,
    Reserve,
    /// `try_reserve`, while the allocator refuses from the request that `seed` names.
    ReserveRefused,
    /// As many pushes as the capacity allows.
    Fill,
    Shrink,
    /// The second queue becomes a clone of the first.
    Clone,
    /// The two queues change places.
    Swap,
    Append,
    /// A round trip through serde.
    Reload,
}

impl Op {
    /// Every operation, with its weight. The first `SIMPLE` make up a `Mix`.
    pub const WEIGHTED: [(Self, usize); 42] = [
        (Self::Push, 31),
        (Self::Pop, 14),
        (Self::PopIf, 3),
        (Self::PopOldest, 5),
        (Self::PopNewest, 5),
        (Self::Remove, 13),
        (Self::GetMut, 3),
        (Self::SetKey, 13),
        (Self::ChangeKey, 8),
        (Self::Requeue, 7),
        (Self::AddFinger, 10),
        (Self::RemoveFinger, 7),
        (Self::PopBefore, 5),
        (Self::PopSince, 5),
        (Self::PopBeforeIf, 2),
        (Self::PopSinceIf, 2),
        (Self::Hold, 8),
        (Self::Churn, 6),
        (Self::Steady, 6),
        (Self::Mix, 24),
        (Self::Extend, 8),
        (Self::PopWhile, 2),
        (Self::Retain, 3),
        (Self::Thin, 3),
        (Self::Extract, 5),
        (Self::ChangeKeys, 3),
        (Self::SetComparator, 2),
        (Self::IntoComparator, 1),
        (Self::Iterate, 3),
        (Self::IterSorted, 4),
        (Self::LeakDrain, 2),
        (Self::Drain, 1),
        (Self::IntoSorted, 2),
        (Self::Clear, 1),
        (Self::Reserve, 7),
        (Self::ReserveRefused, 3),
        (Self::Fill, 5),
        (Self::Shrink, 6),
        (Self::Clone, 5),
        (Self::Swap, 5),
        (Self::Append, 5),
        (Self::Reload, 3),
    ];
    const SIMPLE: usize = 19;

    pub fn repeats(self) -> bool {
        self as usize <= Self::SIMPLE
    }

    pub fn simple(choice: usize) -> Self {
        weighted(&Self::WEIGHTED[..Self::SIMPLE], choice)
    }
}

fn weighted(table: &[(Op, usize)], choice: usize) -> Op {
    let mut left = choice % table.iter().map(|&(_, weight)| weight).sum::<usize>();
    let found =
        table.iter().find(|&&(_, weight)| left.checked_sub(weight).map(|it| left = it).is_none());
    found.expect("the choice is below the sum").0
}

#[derive(Clone, Copy, Debug)]
pub enum Times {
    Calls(usize),
    /// Eighths of a run, so that a sequence reaches high ranks whatever `RUN` is. A short run
    /// counts as eight entries.
    Eighths(usize),
}

impl Times {
    pub fn at(self, run: usize) -> usize {
        match self {
            Self::Calls(calls) => calls,
            Self::Eighths(eighths) => eighths * run.max(8) / 8,
        }
    }
}

/// Where new keys come from.
#[derive(Clone, Copy, Debug)]
pub enum Keys {
    Ties,
    Random,
    Ascending,
    NearAscending,
    Descending,
    /// Just below, at or just above the least key.
    NearLeast,
    /// The key of some entry.
    Taken,
}

impl Keys {
    pub const ALL: [Self; 7] = [
        Self::Ties,
        Self::Random,
        Self::Ascending,
        Self::NearAscending,
        Self::Descending,
        Self::NearLeast,
        Self::Taken,
    ];
}

/// Which handle or finger a call gets.
#[derive(Clone, Copy, Debug)]
pub enum Pick {
    Any,
    Least,
    NearOldest,
    NearNewest,
    /// The next after a fixed moment, so that removals open one gap.
    Middle,
    /// One that either queue gave out at any time: most are stale or foreign.
    Ever,
    /// A live one of the second queue, which the first knows only if they share a past.
    Foreign,
    /// Made from bits, mostly near those of a live one. For a finger, as `Ever`.
    Forged,
}

impl Pick {
    pub const ALL: [Self; 8] = [
        Self::Any,
        Self::Least,
        Self::NearOldest,
        Self::NearNewest,
        Self::Middle,
        Self::Ever,
        Self::Foreign,
        Self::Forged,
    ];
}

pub type Spelling = [u8; 5];

impl From<Spelling> for Step {
    /// Smaller bytes make a simpler step, which is how proptest shrinks.
    fn from([op, times, style, seed, fuse]: Spelling) -> Self {
        let (times, style) = (usize::from(times), usize::from(style));
        Self {
            op: weighted(&Op::WEIGHTED, op.into()),
            times: match times {
                0..64 => Times::Calls(1),
                64..160 => Times::Calls((times - 52) / 6),
                160..240 => Times::Eighths((times - 157) / 3),
                _ => Times::Eighths((times - 238) * 16),
            },
            keys: Keys::ALL[style % Keys::ALL.len()],
            pick: Pick::ALL[style / Keys::ALL.len() % Pick::ALL.len()],
            seed,
            fuse: fuse.checked_sub(224).map(u32::from).map(|it| it / 2 + it.pow(4) / 4096),
        }
    }
}
