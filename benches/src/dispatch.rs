//! Which type stands for each entrant in which workload.
//!
//! Each pair named here is compiled, so this file decides how long the crate takes to build.

use std::time::Instant;

use timefinger::{Amortized, Min, QueueishQueue, TimeFingerQueue, WorkingSetQueue, WorstCase};

use crate::contender::{
    Addressable, BTree, Bulk, Contender, FairOrx, Indirect, KeyedQueue, NumberedBTree, Orx, Peek,
    PlainHeap, PriorityQueue, RadixHeap, TombstoneHeap, Wheel,
};
use crate::meter::Meter;
use crate::workload::steady::{self, Laps};
use crate::workload::stream::Large;
use crate::workload::{cancel, fingers, real, small, stream, synthetic, traffic};
use crate::{Case, Entrant, Exit, Keys, Outcome, Workload};

const VARIANTS_BUILT: bool = cfg!(feature = "variants");

type Ours<K = u64, V = u64> = TimeFingerQueue<K, V>;
type Run<M> = fn(&Case, &mut M) -> Outcome;

/// The function `$workload`, for the type of queue that one of our variants stands for.
macro_rules! on_variant {
    ($entrant:expr, $workload:ident) => {
        match $entrant {
            _ if !VARIANTS_BUILT => unreachable!("{} is not built", $entrant),
            Entrant::TimeFingerAmortized => $workload::<TimeFingerQueue<_, _, Min, Amortized>>,
            Entrant::Queueish => $workload::<QueueishQueue<_, _>>,
            Entrant::QueueishAmortized => $workload::<QueueishQueue<_, _, Min, Amortized>>,
            Entrant::WorkingSet => $workload::<WorkingSetQueue<_, _>>,
            Entrant::WorkingSetAmortized => $workload::<WorkingSetQueue<_, _, Min, Amortized>>,
            Entrant::Run1 => $workload::<TimeFingerQueue<_, _, Min, WorstCase, 1>>,
            Entrant::Run1Amortized => $workload::<TimeFingerQueue<_, _, Min, Amortized, 1>>,
            _ => unreachable!("{} is no variant", $entrant),
        }
    };
}

impl Entrant {
    /// Whether it is measured on `workload`.
    pub fn takes_part_in(self, workload: Workload) -> bool {
        use Workload::*;
        let timers = matches!(workload, Fifo | NearFifo | Timeouts | TwoClass | CancelRandom);
        let named = Workload::SYNTHETIC.contains(&workload) || matches!(workload, Roads | Jobs);
        let payload = Workload::PAYLOADS.contains(&workload);
        match self {
            Self::TimeFinger | Self::BtreeSet => true,
            Self::Unmarked => workload == FourClassRounds,
            _ if workload == FourClassRounds || Workload::SMALL.contains(&workload) => false,
            Self::FairOrx => true,
            Self::Orx | Self::PriorityQueue | Self::Keyed => named || payload,
            // Among tied keys it would pop other entries than the rest, and so cancel others.
            Self::BinaryHeap => {
                workload.recipe().is_none_or(|it| !it.pops() || !it.needs_handles())
            }
            Self::TimerQueue => match workload {
                Cell(keys, _) => !matches!(keys, Keys::Falling | Keys::Few),
                _ => timers || workload == Hold,
            },
            Self::RadixHeap => matches!(workload, Fifo | Hold | Sort | Roads),
            _ => VARIANTS_BUILT && named,
        }
    }

    /// Runs a case from its fill to its end, if it [can be](Workload::runs_afresh).
    pub(crate) fn run<M: Meter>(self, case: &Case, meter: &mut M) -> Outcome {
        assert!(self.takes_part_in(case.workload()), "{self} takes no part in {case}");
        let run = match case.workload() {
            Workload::Trace | Workload::Timers(_) => self.for_traffic(),
            workload if Workload::PAYLOADS.contains(&workload) => {
                return self.payloads(case, meter);
            }
            workload => self.for_numbers(workload),
        };
        run(case, meter)
    }

    /// Brings a queue to the steady state of a case that runs in laps.
    pub(crate) fn warm_up(self, case: &Case) -> Laps {
        assert!(self.takes_part_in(case.workload()), "{self} takes no part in {case}");
        let is_small = Workload::SMALL.contains(&case.workload());
        let start = match (self, case.workload()) {
            (_, Workload::Hold) => self.for_hold(),
            (Self::TimeFinger, Workload::FourClassRounds) => steady::rounds::<Ours>,
            (Self::BtreeSet, Workload::FourClassRounds) => steady::rounds::<BTree<_>>,
            (Self::TimeFinger, _) if is_small => small::laps::<Ours>,
            (Self::BtreeSet, _) if is_small => small::laps::<BTree<_>>,
            (Self::TimeFinger | Self::Unmarked, _) => scripted::<Ours, Ours>,
            (Self::FairOrx, _) => scripted::<FairOrx<_>, FairOrx<_>>,
            (Self::BtreeSet, _) => scripted::<BTree<_>, BTree<_>>,
            (Self::BinaryHeap, _) => scripted::<PlainHeap<_>, TombstoneHeap<_>>,
            (Self::TimerQueue, Workload::Cell(_, Exit::Pop)) => steady::pops::<Wheel>,
            (Self::TimerQueue, _) => steady::handles::<Wheel>,
            _ => unreachable!("{self} plays no script"),
        };
        start(case)
    }

    fn for_numbers<M: Meter>(self, workload: Workload) -> Run<M> {
        match (self, workload) {
            (Self::TimeFinger, _) => addressable::<Ours>,
            (Self::FairOrx, _) => addressable::<FairOrx<_>>,
            (Self::BtreeSet, Workload::Roads) => real::roads::<NumberedBTree>,
            (Self::BtreeSet, _) => numbered::<BTree<_>>,
            (Self::Orx, _) => addressable::<Orx<_>>,
            (Self::PriorityQueue, _) => addressable::<PriorityQueue<_>>,
            (Self::Keyed, _) => addressable::<KeyedQueue<_>>,
            (Self::BinaryHeap, Workload::Timeouts) => cancel::timeouts::<TombstoneHeap<_>>,
            (Self::BinaryHeap, Workload::CancelRandom) => cancel::cancel_random::<TombstoneHeap<_>>,
            (Self::BinaryHeap, Workload::Roads) => real::roads_with_duplicates::<PlainHeap<_>>,
            (Self::BinaryHeap, _) => plain::<PlainHeap<_>>,
            (Self::TimerQueue, Workload::Hold) => synthetic::hold::<Wheel>,
            (Self::TimerQueue, _) => timers::<Wheel>,
            (Self::RadixHeap, Workload::Fifo) => stream::fifo::<RadixHeap>,
            (Self::RadixHeap, Workload::Hold) => synthetic::hold::<RadixHeap>,
            (Self::RadixHeap, Workload::Sort) => synthetic::sort::<RadixHeap>,
            (Self::RadixHeap, _) => real::roads_with_duplicates::<RadixHeap>,
            _ => on_variant!(self, addressable),
        }
    }

    fn for_hold(self) -> fn(&Case) -> Laps {
        use synthetic::hold_in_laps as hold;
        match self {
            Self::TimeFinger => hold::<Ours>,
            Self::FairOrx => hold::<FairOrx<_>>,
            Self::BtreeSet => hold::<BTree<_>>,
            Self::Orx => hold::<Orx<_>>,
            Self::PriorityQueue => hold::<PriorityQueue<_>>,
            Self::Keyed => hold::<KeyedQueue<_>>,
            Self::BinaryHeap => hold::<PlainHeap<_>>,
            Self::TimerQueue => hold::<Wheel>,
            Self::RadixHeap => hold::<RadixHeap>,
            _ => on_variant!(self, hold),
        }
    }

    fn for_traffic<M: Meter>(self) -> Run<M> {
        match self {
            Self::TimeFinger => traffic::tied::<Ours>,
            Self::FairOrx => traffic::tied::<FairOrx<_>>,
            Self::BtreeSet => traffic::tied::<BTree<_>>,
            Self::BinaryHeap => traffic::untied::<TombstoneHeap<_>>,
            _ => unreachable!("{self} plays no trace"),
        }
    }

    fn payloads(self, case: &Case, meter: &mut impl Meter) -> Outcome {
        let run = match self {
            Self::TimeFinger => payloads::<Ours<_>, Ours<_>, Ours<_, _>>,
            Self::FairOrx => payloads::<FairOrx<_>, FairOrx<_>, FairOrx<_, _>>,
            Self::BtreeSet => payloads::<BTree<_>, BTree<_>, Indirect<NumberedBTree, _>>,
            Self::Orx => payloads::<Orx<_>, Orx<_>, Orx<_, _>>,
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

/// `A` stands in for `Q` where the script needs handles.
fn scripted<Q, A>(case: &Case) -> Laps
where
    Q: Peek + Bulk + 'static,
    A: Peek + Addressable<u64> + 'static,
{
    match case.recipe() {
        recipe if recipe.needs_handles() => steady::handles::<A>(case),
        recipe if recipe.batch.is_some() => steady::batches::<Q>(case),
        _ => steady::pops::<Q>(case),
    }
}

fn addressable<Q: Addressable<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    match case.workload() {
        Workload::Roads => real::roads::<Q>(case, meter),
        _ => numbered::<Q>(case, meter),
    }
}

/// The workloads in which each value is the push number.
fn numbered<Q: Addressable<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    match case.workload() {
        Workload::Timeouts => cancel::timeouts::<Q>(case, meter),
        Workload::CancelRandom => cancel::cancel_random::<Q>(case, meter),
        _ => plain::<Q>(case, meter),
    }
}

fn timers<Q: Addressable<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    match case.workload() {
        Workload::Timeouts => cancel::timeouts::<Q>(case, meter),
        Workload::CancelRandom => cancel::cancel_random::<Q>(case, meter),
        _ => streams::<Q>(case, meter),
    }
}

fn plain<Q: Contender<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    match case.workload() {
        Workload::Recent => synthetic::recent::<Q>(case, meter),
        Workload::Hold => synthetic::hold::<Q>(case, meter),
        Workload::Sort => synthetic::sort::<Q>(case, meter),
        Workload::Fingers => fingers::distances::<Q>(case, meter),
        Workload::Jobs => real::jobs::<Q>(case, meter),
        _ => streams::<Q>(case, meter),
    }
}

fn streams<Q: Contender<u64>>(case: &Case, meter: &mut impl Meter) -> Outcome {
    match case.workload() {
        Workload::Fifo => stream::fifo::<Q>(case, meter),
        Workload::NearFifo => stream::near_fifo::<Q, _>(case, meter),
        Workload::TwoClass => stream::two_class::<Q>(case, meter),
        other => unreachable!("{other} needs other calls or other types"),
    }
}

fn payloads<'a, I, S, L>(case: &'a Case, meter: &mut impl Meter) -> Outcome
where
    I: Contender<Instant>,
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
