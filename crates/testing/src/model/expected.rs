//! What a queue should hold: ordered maps, and nothing clever.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;

use timefinger_working_set::{Finger, Handle};

use super::parts::{Id, Key};
use crate::allocator::unmeasured;

/// Counts a queue's pushes.
pub(crate) type Age = u64;
pub(crate) const ALWAYS: Range<Age> = 0..Age::MAX;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Entry {
    pub(crate) handle: Handle,
    pub(crate) key: Key,
    pub(crate) id: Id,
}

impl Entry {
    pub(crate) fn pair(self) -> (Key, Id) {
        (self.key, self.id)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Model {
    by_age: BTreeMap<Age, Entry>,
    /// By [`rank`](Self::rank).
    by_key: BTreeSet<(Key, Age)>,
    is_reversed: bool,
    ages: HashMap<Handle, Age>,
    /// The age of the next entry.
    pub(crate) now: Age,
    /// Oldest first, each with the age of the first entry after it.
    pub(crate) fingers: Vec<(Finger, Age)>,
}

impl Model {
    pub(crate) fn len(&self) -> usize {
        self.by_age.len()
    }

    pub(crate) fn push(&mut self, entry: Entry) {
        self.insert(self.now, entry);
        self.now += 1;
    }

    pub(crate) fn is_reversed(&self) -> bool {
        self.is_reversed
    }

    pub(crate) fn set_reversed(&mut self, is_reversed: bool) {
        self.is_reversed = is_reversed;
        self.by_key = self.by_age.iter().map(|(&age, &entry)| (self.rank(entry), age)).collect();
    }

    /// The lower, the sooner an entry leaves.
    fn rank(&self, entry: Entry) -> Key {
        if self.is_reversed { -entry.key } else { entry.key }
    }

    /// This and `remove` also run in closures that a queue calls, which must not be charged for them.
    fn insert(&mut self, age: Age, entry: Entry) {
        unmeasured(|| {
            self.by_age.insert(age, entry);
            self.by_key.insert((self.rank(entry), age));
            self.ages.insert(entry.handle, age);
        });
    }

    pub(crate) fn get(&self, handle: Handle) -> Option<Entry> {
        self.ages.get(&handle).map(|age| self.by_age[age])
    }

    pub(crate) fn remove(&mut self, handle: Handle) -> Option<Entry> {
        unmeasured(|| {
            let age = self.ages.remove(&handle)?;
            let entry = self.by_age.remove(&age)?;
            self.by_key.remove(&(self.rank(entry), age));
            Some(entry)
        })
    }

    /// Puts `entry` in the place of a live one, at the same age.
    pub(crate) fn replace(&mut self, handle: Handle, entry: Entry) {
        let age = self.ages[&handle];
        self.remove(handle);
        self.insert(age, entry);
    }

    pub(crate) fn clear(&mut self) {
        (self.by_age, self.by_key, self.ages) = Default::default();
    }

    pub(crate) fn oldest_first(&self, ages: Range<Age>) -> impl DoubleEndedIterator<Item = Entry> {
        self.by_age.range(ages).map(|(_, &entry)| entry)
    }

    pub(crate) fn least_first(&self, ages: Range<Age>) -> impl Iterator<Item = Entry> {
        self.by_key
            .iter()
            .filter(move |(_, age)| ages.contains(age))
            .map(|(_, age)| self.by_age[age])
    }

    pub(crate) fn least(&self, ages: Range<Age>) -> Option<Entry> {
        // Spare a search of all the keys where few entries qualify.
        match self.oldest_first(ages.clone()).nth(if ages == ALWAYS { 0 } else { 32 }) {
            Some(_) => self.least_first(ages).next(),
            None => self.oldest_first(ages).min_by_key(|&entry| self.rank(entry)),
        }
    }

    /// The ages before or since `finger`, unless that is stale.
    pub(crate) fn beside(&self, finger: Finger, before: bool) -> Option<Range<Age>> {
        let &(_, age) = self.fingers.iter().find(|&&(live, _)| live == finger)?;
        Some(if before { 0..age } else { age..Age::MAX })
    }
}
