//! The two axes of the grid: how keys arrive, and how entries leave.

use clap::ValueEnum;

use super::Random;

/// A kind of key. Those that the command line offers are the rows of the grid; the others occur
/// only in other workloads. Here `i` counts the keys drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, ValueEnum)]
pub enum Keys {
    /// i
    Rising,
    /// i + random(64)
    Jitter,
    /// i + one of n/20, n/4 and 3n
    Classes,
    /// i + random(n)
    Random,
    /// 2^40 - i
    Falling,
    /// random(8)
    Few,
    /// i + one of n/20, n/4, 0.7n and 3n
    #[value(skip)]
    FourClasses,
    /// i + random(1,024)
    #[value(skip)]
    WideJitter,
    /// i + random(100n)
    #[value(skip)]
    Far,
    /// i, but one time in 50 i + random(10n)
    #[value(skip)]
    Stragglers,
    /// random(500)
    #[value(skip)]
    Hundreds,
}

impl Keys {
    pub(super) fn draw(self, i: u64, n: u64, random: &mut Random) -> u64 {
        match self {
            Self::Rising => i,
            Self::Jitter => i + random.below(64),
            Self::Classes => i + [n / 20, n / 4, 3 * n][random.below(3) as usize],
            Self::FourClasses => i + [n / 20, n / 4, 7 * n / 10, 3 * n][random.below(4) as usize],
            Self::Random => i + random.below(n),
            Self::Falling => (1 << 40) - i,
            Self::Few => random.below(8),
            Self::WideJitter => i + random.below(1_024),
            Self::Far => i + random.below(100 * n),
            Self::Stragglers if random.below(50) == 0 => i + random.below(10 * n),
            Self::Stragglers => i,
            Self::Hundreds => random.below(500),
        }
    }
}

/// A way of leaving: a column of the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, ValueEnum)]
pub enum Exit {
    /// Push, pop.
    Pop,
    /// Remove one of 16 entries at random; the push takes its place among them.
    CancelNew,
    /// Remove the oldest entry by its handle, push.
    CancelOld,
    /// Remove any entry, push.
    CancelAny,
    /// Give any entry the next key.
    RekeyAny,
}
