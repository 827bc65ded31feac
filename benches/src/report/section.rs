//! What each part of the report measures unless it is told otherwise.

use clap::ValueEnum;

use crate::trace::Timers;
use crate::{Entrant, Exit, Keys, Mix, Role, Workload};

/// A part of the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Section {
    /// The named workloads at a thousand and a million entries.
    Main,
    /// Each kind of key against each way of leaving, at three sizes.
    Grid,
    /// Mixes between the cells of the grid, at other sizes.
    Mixes,
    /// A server's timers: made up, with several numbers of delays and connections, and a trace.
    Timers,
    /// Queues of a few entries, with their bytes.
    Small,
    /// Changing the least key again and again.
    Periodic,
    /// Collecting a million entries.
    Build,
    /// What fingers cost and gain: rounds, fingers and marked.
    Fingers,
    /// Bytes an entry.
    Memory,
    /// Percentiles of the time of single calls.
    Latency,
    /// The three queues, both policies, and RUN = 1.
    Queues,
    /// Instant keys, string keys and 256-byte values.
    Payloads,
    /// Sixteen entries.
    Sixteen,
    /// Ten million entries.
    Huge,
    /// Sizes from sixteen to a million.
    Scaling,
}

impl Section {
    /// Those printed when nothing is asked for.
    pub(super) const USUAL: &[Self] = &[
        Self::Main,
        Self::Grid,
        Self::Timers,
        Self::Small,
        Self::Periodic,
        Self::Build,
        Self::Fingers,
        Self::Memory,
        Self::Latency,
    ];

    /// The usual parameters of [`Self::Timers`].
    pub(super) const DELAYS: &[u32] = &[2, 4, 10];
    pub(super) const CANCELLED: &[u8] = &[97, 50];

    /// The workloads of [`Self::Timers`] with these parameters.
    pub(super) fn timers(delays: &[u32], cancelled: &[u8]) -> Vec<Workload> {
        let with = |&cancelled| delays.iter().map(move |&delays| Timers { delays, cancelled });
        cancelled.iter().flat_map(with).map(Workload::Timers).chain([Workload::Trace]).collect()
    }

    /// Whether its table makes sense for workloads other than its own.
    pub(super) fn takes_any_workload(self) -> bool {
        use Section::*;
        !matches!(self, Grid | Mixes | Timers | Small | Periodic | Build | Fingers)
    }

    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Main => "Speed",
            Self::Grid => "The grid",
            Self::Mixes => "Between the cells",
            Self::Periodic => "Periodic timers",
            Self::Build => "Building a queue",
            Self::Fingers => "Fingers",
            Self::Memory => "Memory",
            Self::Latency => "Latency",
            Self::Queues => "Queues, policies and runs",
            Self::Payloads => "Other keys and values",
            Self::Timers => "Timer traffic",
            Self::Small => "Small queues",
            Self::Sixteen => "Sixteen entries",
            Self::Huge => "Ten million entries",
            Self::Scaling => "Time against size",
        }
    }

    pub(super) fn workloads(self) -> Vec<Workload> {
        match self {
            Self::Main | Self::Queues => [Workload::SYNTHETIC, Workload::REAL].concat(),
            Self::Memory | Self::Sixteen | Self::Scaling => Workload::SYNTHETIC.to_vec(),
            Self::Latency | Self::Huge => Workload::SAMPLE.to_vec(),
            Self::Payloads => Workload::PAYLOADS.to_vec(),
            Self::Grid => {
                let exits = Exit::value_variants().iter();
                let row = |&keys| exits.clone().map(move |&exit| Workload::Cell(keys, exit));
                Keys::value_variants().iter().flat_map(row).collect()
            }
            Self::Mixes => Mix::value_variants().iter().copied().map(Workload::Mix).collect(),
            Self::Timers => Self::timers(Self::DELAYS, Self::CANCELLED),
            Self::Small => Workload::SMALL.to_vec(),
            Self::Periodic => vec![Workload::Periodic],
            Self::Build => vec![Workload::Build],
            Self::Fingers => vec![
                Workload::Rounds1,
                Workload::Rounds8,
                Workload::Fingers,
                Workload::Marked8,
                Workload::Marked64,
            ],
        }
    }

    pub(super) fn sizes(self) -> Vec<usize> {
        match self {
            Self::Main | Self::Memory | Self::Queues | Self::Payloads => vec![1_000_000, 1_000],
            Self::Latency | Self::Build => vec![1_000_000],
            Self::Grid => vec![1_000, 30_000, 1_000_000],
            Self::Mixes => vec![100, 5_000, 200_000],
            Self::Periodic => vec![8, 1_000, 1_000_000],
            Self::Fingers => vec![1_000, 100_000, 1_000_000],
            Self::Timers => vec![100, 4_000, 100_000],
            Self::Small => vec![1, 3, 4, 10, 32, 40],
            Self::Sixteen => vec![16],
            Self::Huge => vec![10_000_000],
            Self::Scaling => vec![16, 100, 1_000, 10_000, 100_000, 1_000_000],
        }
    }

    /// Whether `workload` runs at `n`, which is one of the [sizes](Self::sizes).
    pub(super) fn runs_at(self, workload: Workload, n: usize) -> bool {
        match (self, workload) {
            (Self::Fingers, Workload::Rounds1) => n <= 100_000,
            (Self::Fingers, Workload::Fingers) => n != 100_000,
            (Self::Fingers, _) => n == 1_000,
            (Self::Small, Workload::ShortLived) => [1, 4, 32].contains(&n),
            (Self::Small, _) => [3, 10, 40].contains(&n),
            _ => true,
        }
    }

    pub(super) fn entrants(self) -> Vec<Entrant> {
        let wanted = |entrant: &Entrant| match self {
            Self::Queues => entrant.role() != Role::Beside,
            Self::Latency => !entrant.is_variant() || *entrant == Entrant::TimeFingerAmortized,
            _ => !entrant.is_variant(),
        };
        Entrant::all().filter(|entrant| entrant.runs_unasked()).filter(wanted).collect()
    }
}
