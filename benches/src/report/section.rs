//! What each part of the report measures unless it is told otherwise.

use clap::ValueEnum;

use crate::{Entrant, Role, Workload};

/// A part of the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Section {
    /// Every workload at a thousand and a million entries, beside the targets.
    Main,
    /// Bytes an entry.
    Memory,
    /// Percentiles of the time of single calls.
    Latency,
    /// The three queues, both policies, and RUN = 1.
    Queues,
    /// Instant keys, string keys and 256-byte values.
    Payloads,
    /// Sixteen entries.
    Small,
    /// Ten million entries.
    Huge,
    /// Sizes from sixteen to a million.
    Scaling,
}

impl Section {
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Main => "Speed",
            Self::Memory => "Memory",
            Self::Latency => "Latency",
            Self::Queues => "Queues, policies and runs",
            Self::Payloads => "Other keys and values",
            Self::Small => "Sixteen entries",
            Self::Huge => "Ten million entries",
            Self::Scaling => "Time against size",
        }
    }

    pub(super) fn workloads(self) -> Vec<Workload> {
        match self {
            Self::Main | Self::Queues => [Workload::SYNTHETIC, Workload::REAL].concat(),
            Self::Memory | Self::Small | Self::Scaling => Workload::SYNTHETIC.to_vec(),
            Self::Latency | Self::Huge => Workload::SAMPLE.to_vec(),
            Self::Payloads => Workload::PAYLOADS.to_vec(),
        }
    }

    pub(super) fn sizes(self) -> Vec<usize> {
        match self {
            Self::Main | Self::Memory | Self::Queues | Self::Payloads => vec![1_000_000, 1_000],
            Self::Latency => vec![1_000_000],
            Self::Small => vec![16],
            Self::Huge => vec![10_000_000],
            Self::Scaling => vec![16, 100, 1_000, 10_000, 100_000, 1_000_000],
        }
    }

    pub(super) fn entrants(self) -> Vec<Entrant> {
        let wanted = |entrant: &Entrant| match self {
            Self::Queues => entrant.role() != Role::Beside,
            Self::Latency => !entrant.is_variant() || *entrant == Entrant::TimeFingerAmortized,
            _ => !entrant.is_variant(),
        };
        Entrant::all().filter(wanted).collect()
    }
}
