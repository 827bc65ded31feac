//! What a panic may cost. The model adopts that much and no more, and the audit finds the rest.

use std::mem;

use timefinger_working_set::Finger;

use super::audit::peeked;
use super::expected::{ALWAYS, Entry};
use super::parts::{Id, Key};
use super::{Harness, Side};

/// What the call under way is adding, changing or removing.
#[derive(Default)]
pub(super) struct Stake {
    /// It may be gone.
    pub(super) entry: Option<Entry>,
    /// `entry` may have this key.
    pub(super) new_key: Option<Key>,
    /// Any entry may be gone.
    pub(super) everything: bool,
    /// The call took the queue by value, so it is gone, fingers and all.
    pub(super) the_queue: bool,
    /// All but the last must have arrived, unless `appending`.
    pub(super) arriving: Vec<(Key, Id)>,
    /// All of `arriving` but one must be in one of the two queues.
    pub(super) appending: bool,
    /// It may be gone.
    pub(super) finger: Option<Finger>,
}

impl Stake {
    pub(super) fn on(entry: Option<Entry>) -> Self {
        Self { entry, ..Self::default() }
    }
}

impl Side {
    fn forget_the_missing(&mut self) {
        let entries = self.model.oldest_first(ALWAYS);
        for gone in entries.filter(|it| !self.queue.contains(it.handle)).collect::<Vec<_>>() {
            self.model.remove(gone.handle);
        }
    }
}

impl Harness {
    pub(super) fn recover(&mut self) {
        let stake = mem::take(&mut self.stake);
        self.has_panicked = true;
        if stake.the_queue {
            (self.first.model, self.first.past) = Default::default();
        } else if stake.everything {
            self.first.forget_the_missing();
        } else if let Some(entry) = stake.entry {
            match peeked(self.first.queue.get(entry.handle)) {
                None => _ = self.first.model.remove(entry.handle),
                Some((key, _)) if Some(key) == stake.new_key => {
                    self.first.model.replace(entry.handle, Entry { key, ..entry });
                }
                Some(_) => {}
            }
        }

        let arrived = self.first.queue.len().checked_sub(self.first.model.len());
        let arrived = arrived.expect("a panic costs no bystander");
        self.admit_all(&stake.arriving[..arrived]);
        let mut waiting = 0;
        if stake.appending {
            self.second.forget_the_missing();
            waiting = self.second.model.len();
        }
        assert!(stake.arriving.len() - arrived - waiting <= 1, "a panic costs one entry at most");

        let fingers = self.first.fingers();
        let model = &mut self.first.model;
        model.fingers.retain(|(it, _)| stake.finger != Some(*it) || fingers.contains(it));
    }
}
