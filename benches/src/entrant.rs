//! The queues that can be measured.

use std::fmt;

use clap::ValueEnum;

/// A queue that can be measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, ValueEnum)]
pub enum Entrant {
    /// The default `TimeFingerQueue`.
    TimeFinger,
    /// `TimeFingerQueue` with the `Amortized` policy.
    TimeFingerAmortized,
    /// The default `QueueishQueue`.
    Queueish,
    /// `QueueishQueue` with the `Amortized` policy.
    QueueishAmortized,
    /// The default `WorkingSetQueue`.
    WorkingSet,
    /// `WorkingSetQueue` with the `Amortized` policy.
    WorkingSetAmortized,
    /// `TimeFingerQueue` with `RUN = 1`.
    #[value(name = "run-1")]
    Run1,
    /// `TimeFingerQueue` with `RUN = 1` and the `Amortized` policy.
    #[value(name = "run-1-amortized")]
    Run1Amortized,
    /// orx with a push number in each key and handle: a fair peer.
    FairOrx,
    /// std's `BTreeSet` of key and push number: a fair peer. A `BTreeMap` where values are others.
    BtreeSet,
    /// The 4-ary indexed heap of orx-priority-queue.
    Orx,
    /// The priority-queue crate.
    PriorityQueue,
    /// The keyed_priority_queue crate.
    Keyed,
    /// std's `BinaryHeap`, with tombstones where the workload cancels.
    BinaryHeap,
    /// The timer wheel of timer-queue, where keys are times.
    TimerQueue,
    /// The radix-heap crate, where no key is below the last one popped.
    RadixHeap,
    /// The default `TimeFingerQueue` with no finger added, on four-class-rounds.
    Unmarked,
}

/// An entrant's part in the comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// One of our queues.
    Ours,
    /// A peer that does the whole job: equal keys leave in push order, and a stale handle is
    /// refused. The main ratio is against the faster of these.
    Fair,
    /// An addressable priority queue that pays for neither ties nor checks.
    Peer,
    /// Shown for scale.
    Beside,
}

impl Entrant {
    /// Every entrant, ours first.
    pub fn all() -> impl Iterator<Item = Self> {
        Self::value_variants().iter().copied()
    }

    /// Its part in the comparison.
    pub fn role(self) -> Role {
        match self {
            Self::FairOrx | Self::BtreeSet => Role::Fair,
            Self::Orx | Self::PriorityQueue | Self::Keyed => Role::Peer,
            Self::BinaryHeap | Self::TimerQueue | Self::RadixHeap | Self::Unmarked => Role::Beside,
            _ => Role::Ours,
        }
    }

    /// Whether it is one of ours other than the default.
    pub fn is_variant(self) -> bool {
        self.role() == Role::Ours && self != Self::TimeFinger
    }

    /// Whether equal keys leave it in push order.
    pub(crate) fn is_fair(self) -> bool {
        matches!(self.role(), Role::Ours | Role::Fair) || self == Self::Unmarked
    }
}

impl fmt::Display for Entrant {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::TimeFinger => "TimeFingerQueue",
            Self::TimeFingerAmortized => "TimeFingerQueue, Amortized",
            Self::Queueish => "QueueishQueue",
            Self::QueueishAmortized => "QueueishQueue, Amortized",
            Self::WorkingSet => "WorkingSetQueue",
            Self::WorkingSetAmortized => "WorkingSetQueue, Amortized",
            Self::Run1 => "RUN = 1",
            Self::Run1Amortized => "RUN = 1, Amortized",
            Self::FairOrx => "fair orx",
            Self::Orx => "orx-priority-queue",
            Self::BtreeSet => "BTreeSet",
            Self::PriorityQueue => "priority-queue",
            Self::Keyed => "keyed_priority_queue",
            Self::BinaryHeap => "BinaryHeap",
            Self::TimerQueue => "timer-queue",
            Self::RadixHeap => "radix-heap",
            Self::Unmarked => "ours without fingers",
        })
    }
}
