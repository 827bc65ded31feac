//! The queues that can be measured, and which type stands for each in which workload.

use std::fmt;

use clap::ValueEnum;
use timefinger::{Amortized, Min, QueueishQueue, TimeFingerQueue, WorkingSetQueue, WorstCase};

use crate::contender::{
    Addressable, BTree, Contender, Deque, Indirect, KeyedQueue, Orx, PlainHeap, PriorityQueue,
    TimerWheel, TombstoneHeap,
};
use crate::meter::Meter;
use crate::workload::stream::Large;
use crate::workload::{cancel, real, stream, synthetic};
use crate::{Case, Outcome, Workload};

const VARIANTS_BUILT: bool = cfg!(feature = "variants");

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
    /// The 4-ary indexed heap of orx-priority-queue.
    Orx,
    /// std's `BTreeSet`.
    BtreeSet,
    /// The priority-queue crate.
    PriorityQueue,
    /// The keyed_priority_queue crate.
    Keyed,
    /// std's `BinaryHeap`, with tombstones where the workload cancels.
    BinaryHeap,
    /// tokio-util's `DelayQueue`, on the timer workloads.
    DelayQueue,
    /// std's `VecDeque`, on fifo.
    VecDeque,
}

/// An entrant's part in the comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// One of our queues.
    Ours,
    /// An addressable priority queue: the ratios are against the fastest of these.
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
            Self::Orx | Self::BtreeSet | Self::PriorityQueue | Self::Keyed => Role::Peer,
            Self::BinaryHeap | Self::DelayQueue | Self::VecDeque => Role::Beside,
            _ => Role::Ours,
        }
    }

    /// Whether it is one of ours other than the default.
    pub fn is_variant(self) -> bool {
        self.role() == Role::Ours && self != Self::TimeFinger
    }

    /// Whether it is measured on `workload`.
    pub fn takes_part_in(self, workload: Workload) -> bool {
        use Workload::{CancelRandom, Fifo, NearFifo, Timeouts, TwoClass};
        match self {
            Self::VecDeque => workload == Fifo,
            Self::DelayQueue => {
                matches!(workload, Fifo | NearFifo | Timeouts | TwoClass | CancelRandom)
            }
            _ if self.is_variant() => VARIANTS_BUILT && !Workload::PAYLOADS.contains(&workload),
            _ => true,
        }
    }

    pub(crate) fn run<M: Meter>(self, case: &Case, meter: &mut M) -> Outcome {
        assert!(self.takes_part_in(case.workload()), "{self} takes no part in {case}");
        if Workload::PAYLOADS.contains(&case.workload()) {
            self.run_payloads(case, meter)
        } else {
            self.for_numbers(case.workload())(case, meter)
        }
    }

    fn for_numbers<M: Meter>(self, workload: Workload) -> fn(&Case, &mut M) -> Outcome {
        match self {
            Self::TimeFinger => addressable::<TimeFingerQueue<_, _>>,
            Self::Orx => addressable::<Orx<_>>,
            Self::BtreeSet => addressable::<BTree<_>>,
            Self::PriorityQueue => addressable::<PriorityQueue<_>>,
            Self::Keyed => addressable::<KeyedQueue<_>>,
            Self::BinaryHeap => match workload {
                Workload::Timeouts => cancel::timeouts::<TombstoneHeap<_>>,
                Workload::CancelRandom => cancel::cancel_random::<TombstoneHeap<_>>,
                Workload::Roads => real::roads_with_duplicates::<PlainHeap<_>>,
                _ => plain::<PlainHeap<_>>,
            },
            Self::DelayQueue => addressable::<TimerWheel>,
            Self::VecDeque => stream::fifo::<Deque>,
            _ if VARIANTS_BUILT => self.variant(),
            _ => unreachable!("{self} is not built"),
        }
    }

    fn variant<M: Meter>(self) -> fn(&Case, &mut M) -> Outcome {
        match self {
            Self::TimeFingerAmortized => addressable::<TimeFingerQueue<_, _, Min, Amortized>>,
            Self::Queueish => addressable::<QueueishQueue<_, _>>,
            Self::QueueishAmortized => addressable::<QueueishQueue<_, _, Min, Amortized>>,
            Self::WorkingSet => addressable::<WorkingSetQueue<_, _>>,
            Self::WorkingSetAmortized => addressable::<WorkingSetQueue<_, _, Min, Amortized>>,
            Self::Run1 => addressable::<TimeFingerQueue<_, _, Min, WorstCase, 1>>,
            Self::Run1Amortized => addressable::<TimeFingerQueue<_, _, Min, Amortized, 1>>,
            _ => unreachable!("{self} is no variant"),
        }
    }

    fn run_payloads(self, case: &Case, meter: &mut impl Meter) -> Outcome {
        type Ours<K, V = u64> = TimeFingerQueue<K, V>;
        let run = match self {
            Self::TimeFinger => payloads::<Ours<_>, Ours<_>, Ours<_, _>>,
            Self::Orx => payloads::<Orx<_>, Orx<_>, Orx<_, _>>,
            Self::BtreeSet => payloads::<BTree<_>, BTree<_>, Indirect<BTree<_>, _>>,
            Self::PriorityQueue => {
                payloads::<PriorityQueue<_>, PriorityQueue<_>, Indirect<PriorityQueue<_>, _>>
            }
            Self::Keyed => payloads::<KeyedQueue<_>, KeyedQueue<_>, Indirect<KeyedQueue<_>, _>>,
            Self::BinaryHeap => payloads::<PlainHeap<_>, PlainHeap<_>, Indirect<PlainHeap<_>, _>>,
            _ => unreachable!("{self} takes only numbers"),
        };
        run(case, meter)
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
            Self::Orx => "orx-priority-queue",
            Self::BtreeSet => "BTreeSet",
            Self::PriorityQueue => "priority-queue",
            Self::Keyed => "keyed_priority_queue",
            Self::BinaryHeap => "BinaryHeap",
            Self::DelayQueue => "DelayQueue",
            Self::VecDeque => "VecDeque",
        })
    }
}

fn addressable<Q: Addressable<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    match case.workload() {
        Workload::Timeouts => cancel::timeouts::<Q>(case, meter),
        Workload::CancelRandom => cancel::cancel_random::<Q>(case, meter),
        Workload::Roads => real::roads::<Q>(case, meter),
        _ => plain::<Q>(case, meter),
    }
}

fn plain<Q: Contender<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    match case.workload() {
        Workload::Fifo => stream::fifo::<Q>(case, meter),
        Workload::NearFifo => stream::near_fifo::<Q, _>(case, meter),
        Workload::TwoClass => stream::two_class::<Q>(case, meter),
        Workload::Recent => synthetic::recent::<Q>(case, meter),
        Workload::Hold => synthetic::hold::<Q>(case, meter),
        Workload::Sort => synthetic::sort::<Q>(case, meter),
        Workload::Fingers => synthetic::fingers::<Q>(case, meter),
        Workload::Jobs => real::jobs::<Q>(case, meter),
        other => unreachable!("{other} needs handles or other types"),
    }
}

fn payloads<'a, I, S, L>(case: &'a Case, meter: &mut impl Meter) -> Outcome
where
    I: Contender<std::time::Instant>,
    S: Contender<&'a str>,
    L: Contender<u64, Large>,
{
    match case.workload() {
        Workload::InstantKeys => stream::instant_keys::<I>(case, meter),
        Workload::StringKeys => stream::string_keys::<S>(case, meter),
        Workload::LargeValues => stream::near_fifo::<L, _>(case, meter),
        other => unreachable!("{other} has numbers for keys and values"),
    }
}
