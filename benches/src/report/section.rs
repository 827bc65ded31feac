//! What each part of the report measures unless it is told otherwise.

use clap::ValueEnum;

use crate::trace::Timers;
use crate::{Entrant, Exit, Keys, Mix, Role, Workload};

/// A part of the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Section {
    /// The named workloads at 1,000, 30,000 and a million entries.
    Main,
    /// The sizes from 10,000 entries up, where keys say little about age.
    Middle,
    /// A server's timers: made up, with several numbers of delays and connections, and traces.
    Timers,
    /// Each kind of key against each way of leaving, at three sizes.
    Grid,
    /// Queues of a few entries, with their bytes.
    Small,
    /// Bytes an entry.
    Memory,
    /// Percentiles of the time of single calls.
    Latency,
    /// Mixes between the cells of the grid, at other sizes.
    Mixes,
    /// The three queues, both policies, and RUN = 1.
    Queues,
    /// Instant keys, string keys and 256-byte values.
    Payloads,
    /// Ten million entries.
    Huge,
    /// Timers, simulations and caches, from a hundred entries to a million.
    Scaling,
    /// The files given: traces, a road network and a job log.
    Real,
}

/// A server whose timers are nearly all cancelled, and one where half of them fire.
const CANCELLING: Workload = Workload::Timers(Timers { delays: 4, cancelled: 97 });
const FIRING: Workload = Workload::Timers(Timers { delays: 4, cancelled: 50 });

/// The workloads of [`Section::Middle`], each with its sizes.
const MIDDLE: [(Workload, &[usize]); 5] = [
    (Workload::Hold, &[10_000, 30_000, 200_000, 1_000_000]),
    (Workload::Sort, &[200_000, 1_000_000]),
    (Workload::FourClass, &[10_000, 30_000, 200_000, 1_000_000]),
    (FIRING, &[100_000]),
    (Workload::FourClassRounds, &[1_000, 30_000, 200_000]),
];

impl Section {
    /// The workloads of [`Self::Scaling`], under the kind of program that they stand for.
    pub const USES: [(&str, &[Workload]); 3] = [
        ("Timers", &[Workload::Timeouts, CANCELLING, FIRING]),
        ("Simulations", &[Workload::FourClass, Workload::Hold]),
        ("Caches", &[Workload::Fifo, Workload::CancelRandom]),
    ];

    /// Those printed when nothing is asked for.
    pub(super) const USUAL: &[Self] = &[
        Self::Main,
        Self::Middle,
        Self::Timers,
        Self::Grid,
        Self::Small,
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
        !matches!(self, Middle | Timers | Grid | Small | Mixes | Scaling | Real)
    }

    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Main => "Speed",
            Self::Grid => "The grid",
            Self::Mixes => "Between the cells",
            Self::Memory => "Memory",
            Self::Latency => "Latency",
            Self::Queues => "Queues, policies and runs",
            Self::Payloads => "Other keys and values",
            Self::Timers => "Timer traffic",
            Self::Small => "Small queues",
            Self::Huge => "Ten million entries",
            Self::Scaling => "Speed against size",
            Self::Middle => "The middle sizes",
            Self::Real => "Real inputs",
        }
    }

    pub(super) fn workloads(self) -> Vec<Workload> {
        match self {
            Self::Main | Self::Queues => [Workload::SYNTHETIC, Workload::REAL].concat(),
            Self::Memory => Workload::SYNTHETIC.to_vec(),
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
            Self::Middle => MIDDLE.map(|row| row.0).into(),
            Self::Scaling => Self::USES.map(|it| it.1).concat(),
            Self::Real => Workload::REAL.to_vec(),
        }
    }

    pub(super) fn sizes(self) -> Vec<usize> {
        match self {
            Self::Main | Self::Grid => vec![1_000, 30_000, 1_000_000],
            Self::Middle => vec![1_000, 10_000, 30_000, 100_000, 200_000, 1_000_000],
            Self::Memory | Self::Queues | Self::Payloads => vec![1_000, 1_000_000],
            Self::Latency => vec![1_000_000],
            Self::Mixes => vec![100, 5_000, 200_000],
            Self::Timers => vec![100, 4_000, 100_000],
            Self::Small => vec![1, 3, 4, 10, 32, 40],
            Self::Huge => vec![10_000_000],
            Self::Scaling => {
                vec![100, 300, 1_000, 3_000, 10_000, 30_000, 100_000, 300_000, 1_000_000]
            }
            Self::Real => Vec::new(),
        }
    }

    /// Whether `workload` runs at `n`, which is one of the [sizes](Self::sizes).
    pub(super) fn runs_at(self, workload: Workload, n: usize) -> bool {
        match (self, workload) {
            (Self::Middle, _) => MIDDLE.iter().any(|row| row.0 == workload && row.1.contains(&n)),
            (Self::Small, Workload::ShortLived) => [1, 4, 32].contains(&n),
            (Self::Small, _) => [3, 10, 40].contains(&n),
            _ => true,
        }
    }

    pub(super) fn rounds(self) -> usize {
        if matches!(self, Self::Middle | Self::Real) { 5 } else { 3 }
    }

    pub(super) fn entrants(self) -> Vec<Entrant> {
        let wanted = |entrant: &Entrant| match self {
            Self::Queues => entrant.role() != Role::Beside,
            Self::Latency => !entrant.is_variant() || *entrant == Entrant::TimeFingerAmortized,
            Self::Middle | Self::Scaling => entrant.is_fair() && !entrant.is_variant(),
            _ => !entrant.is_variant(),
        };
        Entrant::all().filter(wanted).collect()
    }
}
