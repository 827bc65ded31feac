//! Turns a step's styles into keys, handles and fingers.

use fastrand::Rng;
use timefinger_working_set::{Finger, Handle};

use super::Harness;
use super::expected::{ALWAYS, Age, Entry, Model};
use super::parts::{Id, Key};
use super::step::{Keys, Op, Pick};

/// The first entry from `age` on, or else the last.
fn near(model: &Model, age: Age) -> Option<Entry> {
    model.oldest_first(age..Age::MAX).next().or_else(|| model.oldest_first(ALWAYS).next_back())
}

/// A handle whose two halves are each those of `bits`, or nearly, or anything.
fn forge(bits: u128, random: &mut Rng) -> Option<Handle> {
    let mut bend = |half: u64| match random.u8(..8) {
        0..3 => half,
        3..5 => half.wrapping_add_signed(random.i64(-4..=4)),
        5 => half ^ 1 << random.u8(..34),
        6 => random.u64(..3),
        _ => u64::MAX >> random.u8(..64),
    };
    let bits = u128::from(bend((bits >> 64) as u64)) << 64 | u128::from(bend(bits as u64));
    Handle::from_bits(bits).inspect(|handle| assert_eq!(handle.to_bits(), bits))
}

impl Harness {
    pub(super) fn choose_op(&mut self) -> Op {
        self.step.pick = Pick::ALL[self.random.usize(..Pick::ALL.len())];
        match Op::simple(self.random.usize(..)) {
            // Too many would leave no run without a finger.
            Op::AddFinger if self.random.usize(..self.run) >= 8 => Op::Push,
            op => op,
        }
    }

    pub(super) fn new_pair(&mut self) -> (Key, Id) {
        let id = self.new_id();
        let (model, random, clock) = (&self.first.model, &mut self.random, id as Key);
        let key_of = |entry: Option<Entry>| entry.map_or(0, |entry| entry.key);
        let key = match self.step.keys {
            Keys::Ties => random.i64(0..4),
            Keys::Random => random.i64(-clock..=clock),
            Keys::Ascending => clock * 3 / 4,
            Keys::NearAscending => clock * 3 / 4 + random.i64(0..30),
            Keys::Descending => -clock * 3 / 4,
            Keys::NearLeast => key_of(model.least(ALWAYS)) + random.i64(-1..6),
            Keys::Taken => key_of(near(model, random.u64(..=model.now))),
        };
        (key, id)
    }

    /// Makes a call with the handle that the step picks, if there is one.
    pub(super) fn with_handle(&mut self, call: fn(&mut Self, Handle)) {
        let (model, other, random) = (&self.first.model, &self.second.model, &mut self.random);
        let entry = match self.step.pick {
            Pick::Any | Pick::Forged => near(model, random.u64(..=model.now)),
            Pick::Least => model.least_first(ALWAYS).nth(random.usize(..3) / 2),
            Pick::NearOldest => model.oldest_first(ALWAYS).nth(random.usize(..4)),
            Pick::NearNewest => model.oldest_first(ALWAYS).nth_back(random.usize(..4)),
            Pick::Middle => near(model, model.now * Age::from(self.step.seed) / 256),
            Pick::Ever => None,
            Pick::Foreign => near(other, random.u64(..=other.now)),
        };
        // A recent one, if stale, is the likeliest to have had its place taken.
        let span = if random.bool() { 4 * self.run } else { usize::MAX };
        let ever = &self.handles[self.handles.len().saturating_sub(span)..];
        let mut handle = entry.map(|it| it.handle).or_else(|| random.choice(ever).copied());
        if matches!(self.step.pick, Pick::Forged) {
            handle = forge(handle.map_or(0, Handle::to_bits), random);
        }
        if let Some(handle) = handle {
            self.stake = super::Stake::on(model.get(handle));
            call(self, handle);
        }
    }

    pub(super) fn choose_finger(&mut self) -> Option<Finger> {
        let live = &self.first.model.fingers;
        let picked = match self.step.pick {
            Pick::Any | Pick::Least => self.random.choice(live),
            Pick::NearOldest => live.first(),
            Pick::NearNewest => live.last(),
            Pick::Middle => live.get(live.len() / 2),
            Pick::Ever | Pick::Forged => None,
            Pick::Foreign => self.random.choice(&self.second.model.fingers),
        };
        picked.map(|&(finger, _)| finger).or_else(|| self.random.choice(&self.fingers).copied())
    }
}
