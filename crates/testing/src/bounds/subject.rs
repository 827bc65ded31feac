//! Every queue, policy and `RUN` behind one interface, so that the sequences are compiled once.

use std::fmt;

use timefinger_working_set::{Amortized, DEFAULT_RUN, Handle, Policy, Queue, Violation, WorstCase};

use super::cost::{Cost, Counter};
use super::ledger::Promise;
use super::timeline::{Arrival, Reach};
use crate::family::{Family, FingerCalls, policy_name};

/// A queue to measure, and the bound to hold it to.
#[derive(Clone, Copy)]
pub struct Setup {
    pub reach: Reach,
    pub promise: Promise,
    pub run: usize,
    pub queue: &'static str,
    pub policy: &'static str,
    pub(super) make: fn() -> Box<dyn Subject>,
}

impl Setup {
    pub fn new<F: Family, P: Policy + 'static, const RUN: usize>(promise: Promise) -> Self {
        let make = || Box::new(Counted::<F, P, RUN>(Queue::default())) as _;
        Self {
            reach: F::REACH,
            promise,
            run: RUN,
            queue: F::QUEUE,
            policy: policy_name::<P>(),
            make,
        }
    }

    /// Both policies, each at `RUN = 1` and the default.
    pub fn all<F: Family>() -> [Self; 4] {
        [
            Self::new::<F, WorstCase, 1>(Promise::EveryCall),
            Self::new::<F, WorstCase, DEFAULT_RUN>(Promise::EveryCall),
            Self::new::<F, Amortized, 1>(Promise::InTotal),
            Self::new::<F, Amortized, DEFAULT_RUN>(Promise::InTotal),
        ]
    }

    /// Those of [`all_and_small`](Self::all_and_small) at which a test can afford high trees.
    pub fn deep<F: Family>() -> impl Iterator<Item = Self> {
        Self::all_and_small::<F>().into_iter().filter(|setup| setup.run < DEFAULT_RUN)
    }

    /// Those of [`all`](Self::all), and both policies at a `RUN` so small that a short queue has many brackets.
    pub fn all_and_small<F: Family>() -> Vec<Self> {
        let small = [
            Self::new::<F, WorstCase, 4>(Promise::EveryCall),
            Self::new::<F, Amortized, 4>(Promise::InTotal),
        ];
        Self::all::<F>().into_iter().chain(small).collect()
    }
}

impl fmt::Display for Setup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}, RUN = {}", self.queue, self.policy, self.run)
    }
}

/// The queue of a [`Family`].
struct Counted<F: Family, P, const RUN: usize>(
    Queue<i64, Arrival, Counter, P, F::Arrangement, RUN>,
);

/// Which entry a peek or a pop is after.
#[derive(Clone, Copy)]
pub(super) enum Pick {
    Least,
    Oldest,
    Newest,
}

/// The entries on one side of a finger.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Before,
    Since,
}

/// The calls of all three queues. An entry's value is its arrival.
pub(super) trait Subject {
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
    fn fingered(&mut self) -> Option<&mut dyn FingerCalls<i64, Arrival>>;
}

pub(super) const LIVE: &str = "the sequences use only live handles and fingers";

impl<F: Family, P: Policy, const RUN: usize> Subject for Counted<F, P, RUN> {
    fn cost(&self) -> Cost {
        self.0.comparator().take()
    }

    fn push(&mut self, key: i64, now: Arrival) -> Handle {
        self.0.push(key, now)
    }

    fn peek(&self, pick: Pick) -> Option<Arrival> {
        let entry = match pick {
            Pick::Least => self.0.peek(),
            Pick::Oldest => self.0.peek_oldest(),
            Pick::Newest => self.0.peek_newest(),
        };
        Some(*entry?.1)
    }

    fn peek_handle(&self) -> Option<Handle> {
        self.0.peek_handle()
    }

    fn pop(&mut self, pick: Pick) -> Option<Arrival> {
        let entry = match pick {
            Pick::Least => self.0.pop(),
            Pick::Oldest => self.0.pop_oldest(),
            Pick::Newest => self.0.pop_newest(),
        };
        Some(entry?.1)
    }

    fn remove(&mut self, handle: Handle) -> Option<Arrival> {
        Some(self.0.remove(handle)?.1)
    }

    fn set_key(&mut self, handle: Handle, key: i64) {
        self.0.set_key(handle, key).expect(LIVE);
    }

    fn requeue(&mut self, handle: Handle, key: i64, now: Arrival) -> Handle {
        let handle = self.0.requeue(handle, key).expect(LIVE);
        *self.0.get_mut(handle).expect(LIVE).1 = now;
        handle
    }

    fn rank_of(&self, handle: Handle) -> usize {
        self.0.rank_of(handle).expect(LIVE)
    }

    fn check(&self) -> Result<(), Violation> {
        self.0.check()
    }

    fn fingered(&mut self) -> Option<&mut dyn FingerCalls<i64, Arrival>> {
        F::fingered(&mut self.0)
    }
}
