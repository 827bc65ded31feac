//! Every queue, policy and `RUN` behind one interface, so that the sequences are compiled once.

use std::fmt;

use timefinger::{
    Amortized, Arrangement, DEFAULT_RUN, Finger, Handle, OneEnded, Policy, Queue, Stretches,
    TwoEnded, Violation, WorstCase,
};

use super::cost::{Cost, Counter};
use super::ledger::Promise;
use super::timeline::{Arrival, Reach};

/// A queue to measure, and the bound to hold it to.
#[derive(Clone, Copy)]
pub(crate) struct Setup {
    pub(crate) reach: Reach,
    pub(crate) promise: Promise,
    pub(crate) run: usize,
    pub(crate) queue: &'static str,
    pub(crate) policy: &'static str,
    pub(super) make: fn() -> Box<dyn Subject>,
}

impl Setup {
    pub(crate) fn new<A: Kind, P: Policy + 'static, const RUN: usize>(promise: Promise) -> Self {
        let policy = std::any::type_name::<P>().rsplit("::").next().unwrap_or_default();
        let make = || Box::new(Counted::<A, P, RUN>::default()) as _;
        Self { reach: A::REACH, promise, run: RUN, queue: A::QUEUE, policy, make }
    }

    /// Both policies, each at `RUN = 1` and the default.
    pub(crate) fn all<A: Kind>() -> [Self; 4] {
        [
            Self::new::<A, WorstCase, 1>(Promise::EveryCall),
            Self::new::<A, WorstCase, DEFAULT_RUN>(Promise::EveryCall),
            Self::new::<A, Amortized, 1>(Promise::InTotal),
            Self::new::<A, Amortized, DEFAULT_RUN>(Promise::InTotal),
        ]
    }
}

/// Every queue, weakest first, with the setups of [`Setup::all`].
pub(crate) fn all_queues() -> [[Setup; 4]; 3] {
    [Setup::all::<OneEnded>(), Setup::all::<TwoEnded>(), Setup::all::<Stretches>()]
}

impl fmt::Display for Setup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}, RUN = {}", self.queue, self.policy, self.run)
    }
}

type Counted<A, P, const RUN: usize> = Queue<i64, Arrival, Counter, P, A, RUN>;

/// One of the three arrangements.
pub(crate) trait Kind: Arrangement + 'static {
    const QUEUE: &'static str;
    const REACH: Reach;

    fn fingered<P: Policy, const RUN: usize>(
        _: &mut Counted<Self, P, RUN>,
    ) -> Option<&mut dyn FingerCalls> {
        None
    }
}

impl Kind for OneEnded {
    const QUEUE: &'static str = "WorkingSetQueue";
    const REACH: Reach = Reach::Newest;
}

impl Kind for TwoEnded {
    const QUEUE: &'static str = "QueueishQueue";
    const REACH: Reach = Reach::Ends;
}

impl Kind for Stretches {
    const QUEUE: &'static str = "TimeFingerQueue";
    const REACH: Reach = Reach::Fingers;

    fn fingered<P: Policy, const RUN: usize>(
        queue: &mut Counted<Self, P, RUN>,
    ) -> Option<&mut dyn FingerCalls> {
        Some(queue)
    }
}

/// Which entry a peek or a pop is after.
#[derive(Clone, Copy)]
pub(crate) enum Pick {
    Least,
    Oldest,
    Newest,
}

/// The entries on one side of a finger.
#[derive(Clone, Copy)]
pub(crate) enum Side {
    Before,
    Since,
}

/// The calls of all three queues. An entry's value is its arrival.
pub(crate) trait Subject {
    /// The work since the last call of this method.
    fn cost(&self) -> Cost;
    fn push(&mut self, key: i64, now: Arrival) -> Handle;
    fn peek(&self, pick: Pick) -> Option<Arrival>;
    fn peek_handle(&self) -> Option<Handle>;
    fn pop(&mut self, pick: Pick) -> Option<Arrival>;
    fn remove(&mut self, handle: Handle) -> Option<Arrival>;
    fn set_key(&mut self, handle: Handle, key: i64);
    fn requeue(&mut self, handle: Handle, key: i64, now: Arrival) -> Handle;
    fn rank_of(&self, handle: Handle) -> usize;
    fn check(&self) -> Result<(), Violation>;
    fn fingered(&mut self) -> Option<&mut dyn FingerCalls>;
}

const LIVE: &str = "the sequences use only live handles and fingers";

impl<A: Kind, P: Policy, const RUN: usize> Subject for Counted<A, P, RUN> {
    fn cost(&self) -> Cost {
        self.comparator().take()
    }

    fn push(&mut self, key: i64, now: Arrival) -> Handle {
        self.push(key, now)
    }

    fn peek(&self, pick: Pick) -> Option<Arrival> {
        let entry = match pick {
            Pick::Least => self.peek(),
            Pick::Oldest => self.peek_oldest(),
            Pick::Newest => self.peek_newest(),
        };
        Some(*entry?.1)
    }

    fn peek_handle(&self) -> Option<Handle> {
        self.peek_handle()
    }

    fn pop(&mut self, pick: Pick) -> Option<Arrival> {
        let entry = match pick {
            Pick::Least => self.pop(),
            Pick::Oldest => self.pop_oldest(),
            Pick::Newest => self.pop_newest(),
        };
        Some(entry?.1)
    }

    fn remove(&mut self, handle: Handle) -> Option<Arrival> {
        Some(self.remove(handle)?.1)
    }

    fn set_key(&mut self, handle: Handle, key: i64) {
        self.set_key(handle, key).expect(LIVE);
    }

    fn requeue(&mut self, handle: Handle, key: i64, now: Arrival) -> Handle {
        let handle = self.requeue(handle, key).expect(LIVE);
        *self.get_mut(handle).expect(LIVE).1 = now;
        handle
    }

    fn rank_of(&self, handle: Handle) -> usize {
        self.rank_of(handle).expect(LIVE)
    }

    fn check(&self) -> Result<(), Violation> {
        self.check()
    }

    fn fingered(&mut self) -> Option<&mut dyn FingerCalls> {
        A::fingered(self)
    }
}

/// The calls that only a `TimeFingerQueue` has.
pub(crate) trait FingerCalls {
    fn add_finger(&mut self) -> Finger;
    fn remove_finger(&mut self, finger: Finger);
    fn peek(&self, side: Side, finger: Finger) -> Option<Arrival>;
    fn pop(&mut self, side: Side, finger: Finger) -> Option<Arrival>;
}

impl<P: Policy, const RUN: usize> FingerCalls for Counted<Stretches, P, RUN> {
    fn add_finger(&mut self) -> Finger {
        self.add_finger()
    }

    fn remove_finger(&mut self, finger: Finger) {
        assert!(self.remove_finger(finger), "{LIVE}");
    }

    fn peek(&self, side: Side, finger: Finger) -> Option<Arrival> {
        let entry = match side {
            Side::Before => self.peek_before(finger),
            Side::Since => self.peek_since(finger),
        };
        Some(*entry.expect(LIVE)?.1)
    }

    fn pop(&mut self, side: Side, finger: Finger) -> Option<Arrival> {
        let entry = match side {
            Side::Before => self.pop_before(finger),
            Side::Since => self.pop_since(finger),
        };
        Some(entry.expect(LIVE)?.1)
    }
}
