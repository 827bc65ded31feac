//! What lies between the cells of the grid.

use clap::ValueEnum;

use super::script::Recipe;
use super::{Exit, Keys};

/// Steps as in the grid, but of several kinds, or with other keys.
///
/// Among cancels, a pop comes before its push, which takes the place of the entry popped. cancel-old
/// then takes the places in turn, so its entry is old but not always the oldest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, ValueEnum)]
pub enum Mix {
    /// random keys; cancel-any one time in 20, else pop.
    FewCancels,
    /// jitter keys; cancel-any one time in 20, else pop.
    FewCancelsInOrder,
    /// classes keys; pop one time in 20, else cancel-any.
    FewPops,
    /// random keys; pop or cancel-any, half and half.
    HalfCancels,
    /// jitter keys; pop or cancel-new, half and half.
    HalfNew,
    /// classes keys; pop or rekey-any, half and half.
    HalfRekeys,
    /// random keys; any exit, evenly.
    EveryExit,
    /// random keys; each exit in turn, for 3,000 steps.
    ExitPhases,
    /// Each kind of key in turn, for 3,000 steps; pop or cancel-any, half and half.
    KeyPhases,
    /// Keys and exit both change every 3,000 steps, through all the cells.
    CellPhases,
    /// Keys i + random(1,024); pop.
    WideJitter,
    /// Keys i + random(100n); pop or rekey-any, half and half.
    FarKeys,
    /// Keys i, but one in 50 up to 10n later; pop.
    Stragglers,
    /// Keys random(500); cancel-any.
    ManyTies,
    /// jitter keys; extend by 16, and pop as many.
    #[value(name = "extend-16")]
    Extend16,
    /// random keys; extend by 1,000, and pop as many.
    #[value(name = "extend-1000")]
    Extend1000,
}

impl Mix {
    pub(super) fn recipe(self) -> Recipe {
        use Exit::{CancelAny, CancelNew, Pop, RekeyAny};
        let (all_keys, all_exits) = (Keys::value_variants(), Exit::value_variants());
        let one_in_20 = |rare, usual| [&[rare][..], &[usual; 19]].concat();
        let each_exit = || all_exits.iter().map(|&exit| vec![exit]).collect();
        match self {
            Self::FewCancels => Recipe::new(&[Keys::Random], &one_in_20(CancelAny, Pop)),
            Self::FewCancelsInOrder => Recipe::new(&[Keys::Jitter], &one_in_20(CancelAny, Pop)),
            Self::FewPops => Recipe::new(&[Keys::Classes], &one_in_20(Pop, CancelAny)),
            Self::HalfCancels => Recipe::new(&[Keys::Random], &[Pop, CancelAny]),
            Self::HalfNew => Recipe::new(&[Keys::Jitter], &[Pop, CancelNew]),
            Self::HalfRekeys => Recipe::new(&[Keys::Classes], &[Pop, RekeyAny]),
            Self::EveryExit => Recipe::new(&[Keys::Random], all_exits),
            Self::ExitPhases => {
                Recipe { keys: vec![Keys::Random], exits: each_exit(), batch: None }
            }
            Self::KeyPhases => Recipe::new(all_keys, &[Pop, CancelAny]),
            // Six and five have no common factor, so every pair comes up.
            Self::CellPhases => Recipe { keys: all_keys.to_vec(), exits: each_exit(), batch: None },
            Self::WideJitter => Recipe::new(&[Keys::WideJitter], &[Pop]),
            Self::FarKeys => Recipe::new(&[Keys::Far], &[Pop, RekeyAny]),
            Self::Stragglers => Recipe::new(&[Keys::Stragglers], &[Pop]),
            Self::ManyTies => Recipe::new(&[Keys::Hundreds], &[CancelAny]),
            Self::Extend16 => Recipe { batch: Some(16), ..Recipe::new(&[Keys::Jitter], &[Pop]) },
            Self::Extend1000 => {
                Recipe { batch: Some(1_000), ..Recipe::new(&[Keys::Random], &[Pop]) }
            }
        }
    }
}
