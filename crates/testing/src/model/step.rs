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
    Requeue,
    AddFinger,
    RemoveFinger,
    PopBefore,
    PopSince,
    /// A pop and a push.
    Hold,
    /// Any of the above.
    Mix,
    // The rest are called once, and `times` is their size.
    Extend,
    Retain,
    /// A `retain` that leaves about one entry in each run.
    Thin,
    Iterate,
    IterSorted,
    LeakDrain,
    Drain,
    IntoSorted,
    Clear,
    Reserve,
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
    /// Every operation, with its weight. The first [`SIMPLE`](Self::SIMPLE) make up a `Mix`.
    pub const WEIGHTED: [(Self, usize); 30] = [
        (Self::Push, 44),
        (Self::Pop, 18),
        (Self::PopIf, 4),
        (Self::PopOldest, 6),
        (Self::PopNewest, 6),
        (Self::Remove, 16),
        (Self::GetMut, 3),
        (Self::SetKey, 18),
        (Self::Requeue, 10),
        (Self::AddFinger, 8),
        (Self::RemoveFinger, 7),
        (Self::PopBefore, 5),
        (Self::PopSince, 5),
        (Self::Hold, 12),
        (Self::Mix, 30),
        (Self::Extend, 10),
        (Self::Retain, 5),
        (Self::Thin, 3),
        (Self::Iterate, 5),
        (Self::IterSorted, 5),
        (Self::LeakDrain, 2),
        (Self::Drain, 1),
        (Self::IntoSorted, 2),
        (Self::Clear, 1),
        (Self::Reserve, 6),
        (Self::Shrink, 6),
        (Self::Clone, 5),
        (Self::Swap, 6),
        (Self::Append, 4),
        (Self::Reload, 3),
    ];
    const SIMPLE: usize = 14;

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
}

impl Pick {
    pub const ALL: [Self; 7] = [
        Self::Any,
        Self::Least,
        Self::NearOldest,
        Self::NearNewest,
        Self::Middle,
        Self::Ever,
        Self::Foreign,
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
            fuse: fuse.checked_sub(240).map(|it| u32::from(it).pow(2)),
        }
    }
}
