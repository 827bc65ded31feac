//! A queue beside its timeline: makes each call, and enters its cost in the ledger.

use std::iter;

use fastrand::Rng;
use timefinger_working_set::{Finger, Handle};

use super::cost::Cost;
use super::ledger::Ledger;
use super::limits::{Call, Claim, Sizes};
use super::subject::{LIVE, Pick, Setup, Side, Subject};
use super::timeline::{Arrival, Reach, Timeline};

/// The keys of successive pushes. All are positive.
#[derive(Clone, Copy, Debug)]
pub enum Keys {
    Random,
    Rising,
    Falling,
    /// Three values, so that most comparisons tie.
    Tied,
}

impl Keys {
    pub const ALL: [Keys; 4] = [Keys::Random, Keys::Rising, Keys::Falling, Keys::Tied];
}

/// Entries are named by *position*, the number of live entries older than them, and fingers by
/// their index, oldest first. On a queue without fingers, only the timeline has them.
pub(super) struct Probe {
    pub(super) setup: Setup,
    pub(super) random: Rng,
    pub(super) ledger: Ledger,
    keys: Keys,
    queue: Box<dyn Subject>,
    timeline: Timeline,
    /// By arrival.
    handles: Vec<Handle>,
    fingers: Vec<Finger>,
}

impl Probe {
    pub(super) fn new(setup: Setup, keys: Keys) -> Self {
        Self {
            setup,
            random: Rng::with_seed(1),
            ledger: Ledger::new(setup.promise),
            keys,
            queue: (setup.make)(),
            timeline: Timeline::new(),
            handles: Vec::new(),
            fingers: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.timeline.len()
    }

    pub(super) fn finger_count(&self) -> usize {
        self.timeline.fingers.len()
    }

    /// For both ends and each finger, the number of live entries before it.
    pub(super) fn landmarks(&self) -> Vec<usize> {
        let fingers = self.timeline.fingers.iter().map(|&at| self.timeline.older(at));
        iter::once(0).chain(fingers).chain([self.len()]).collect()
    }

    pub(super) fn next_key(&mut self) -> i64 {
        match self.keys {
            Keys::Random => self.random.i64(1..),
            Keys::Rising => 1 + self.timeline.now() as i64,
            Keys::Falling => i64::MAX - self.timeline.now() as i64,
            Keys::Tied => self.random.i64(1..=3),
        }
    }

    pub(super) fn push(&mut self) -> Cost {
        let key = self.next_key();
        self.handles.push(self.queue.push(key, self.timeline.now()));
        self.timeline.push();
        self.charge(Call::Push, self.sizes(0))
    }

    pub(super) fn peek_handle(&mut self) {
        let handle = self.queue.peek_handle();
        self.charge(Call::Peek, self.sizes(0));
        assert_eq!(handle, self.peek(Pick::Least).map(|it| self.handles[it]), "{}", self.setup);
    }

    fn peek(&mut self, pick: Pick) -> Option<Arrival> {
        let entry = self.queue.peek(pick);
        self.charge(Call::Peek, self.sizes(0));
        entry
    }

    pub(super) fn pop(&mut self, pick: Pick) {
        let Some(entry) = self.peek(pick) else { return };
        self.take(Call::Removal, entry, |queue, _| queue.pop(pick));
    }

    pub(super) fn remove(&mut self, position: usize) {
        self.take(Call::Removal, self.timeline.entry(position), |queue, it| queue.remove(it));
    }

    pub(super) fn set_key(&mut self, position: usize, key: i64) {
        let entry = self.timeline.entry(position);
        let place = self.locate(entry);
        self.queue.set_key(self.handles[entry], key);
        self.charge_removal(Call::Removal, place);
    }

    pub(super) fn requeue(&mut self, position: usize) {
        let (entry, key) = (self.timeline.entry(position), self.next_key());
        let (sizes, _) = self.locate(entry);
        self.handles.push(self.queue.requeue(self.handles[entry], key, self.timeline.now()));
        self.timeline.remove(entry);
        self.timeline.push();
        self.charge(Call::Requeue, sizes);
    }

    pub(super) fn add_finger(&mut self) {
        self.timeline.fingers.push(self.timeline.now());
        if let Some(queue) = self.queue.fingered() {
            self.fingers.push(queue.add_finger());
            self.charge(Call::AddFinger, self.sizes(0));
        }
    }

    pub(super) fn remove_finger(&mut self, index: usize) {
        if let Some(queue) = self.queue.fingered() {
            assert!(queue.remove_finger(self.fingers.remove(index)), "{LIVE}");
            self.charge(Call::RemoveFinger, self.sizes(0));
        }
        self.timeline.fingers.remove(index);
    }

    /// Peeks and pops on one side of a finger, if the queue has it.
    pub(super) fn pop_by_finger(&mut self, side: Side, index: usize) {
        let Some(queue) = self.queue.fingered() else { return };
        let finger = self.fingers[index];
        let peeked = match side {
            Side::Before => queue.peek_before(finger),
            Side::Since => queue.peek_since(finger),
        };
        let entry = peeked.expect(LIVE).map(|(_, &entry)| entry);
        self.charge(Call::FingerPeek, self.sizes(0));
        let Some(entry) = entry else { return };
        self.take(Call::FingerPop, entry, |queue, _| {
            let popped = match side {
                Side::Before => queue.fingered()?.pop_before(finger),
                Side::Since => queue.fingered()?.pop_since(finger),
            };
            Some(popped.expect(LIVE)?.1)
        });
    }

    /// Checks the queue's invariants, and the ranks of a thousand entries spread over it.
    pub(super) fn survey(&mut self) {
        assert_eq!(self.queue.check(), Ok(()), "{}", self.setup);
        self.queue.cost(); // The checker's own comparisons are nobody's.
        for position in (0..self.len()).step_by(1 + self.len() / 1000) {
            self.locate(self.timeline.entry(position));
        }
    }

    fn take(
        &mut self,
        call: Call,
        entry: Arrival,
        method: impl FnOnce(&mut dyn Subject, Handle) -> Option<Arrival>,
    ) {
        let place = self.locate(entry);
        assert_eq!(method(&mut *self.queue, self.handles[entry]), Some(entry), "{}", self.setup);
        self.timeline.remove(entry);
        self.charge_removal(call, place);
    }

    /// Finds the distance and the rank of `entry`, and holds the one against the other.
    fn locate(&mut self, entry: Arrival) -> (Sizes, usize) {
        let sizes = self.sizes(self.timeline.distance(entry, self.setup.reach));
        let rank = self.queue.rank_of(self.handles[entry]);
        let excess = rank as f64 - (sizes.d as f64 + 2.0).log2();
        self.ledger.record(Claim::RankExcess, excess, sizes);
        self.ledger.rank = self.ledger.rank.max(rank);
        (sizes, rank)
    }

    fn sizes(&self, d: usize) -> Sizes {
        let c = if self.setup.reach == Reach::Fingers { self.finger_count() } else { 0 };
        Sizes { d, n: self.len(), c, run: self.setup.run }
    }

    fn charge(&mut self, call: Call, sizes: Sizes) -> Cost {
        let cost = self.queue.cost();
        self.ledger.record(Claim::Comparisons(call), cost.comparisons.into(), sizes);
        self.ledger.record(Claim::Moves(call), cost.moves.into(), sizes);
        self.ledger.record(Claim::Visits(call), cost.visits.into(), sizes);
        cost
    }

    fn charge_removal(&mut self, call: Call, (sizes, rank): (Sizes, usize)) {
        let cost = self.charge(call, sizes);
        if call == Call::Removal && (sizes.d + 1).is_power_of_two() {
            self.ledger.by_distance.entry(sizes.d).or_default().add(cost, rank);
        }
    }
}
