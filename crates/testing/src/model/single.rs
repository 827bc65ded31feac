//! The calls that touch one entry.

use std::mem;

use timefinger_working_set::{Handle, StaleHandle};

use super::audit::{Offer, peeked, popped};
use super::expected::{ALWAYS, Entry};
use super::parts::{Value, burn};
use super::{Harness, Side, Stake};

impl Harness {
    pub(super) fn push(&mut self) {
        let (key, id) = self.new_pair();
        self.stake = Stake { arriving: vec![(key, id)], ..Stake::default() };
        let handle = self.first.pushing(1, |queue| queue.change().push(key, id.into()));
        self.admit(handle, (key, id));
    }

    pub(super) fn pop(&mut self) {
        self.stake_least();
        let answer = popped(self.first.queue.change().pop());
        self.first.model.take_least(ALWAYS, answer);
    }

    pub(super) fn pop_if(&mut self) {
        let (mut offer, least) = (Offer::new(self.random.bool()), self.first.model.least(ALWAYS));
        let mut wanted = |&key: &_, it: &Value| offer.answer((key, it.0), least, &mut self.stake);
        let answer = popped(self.first.queue.change().pop_if(&mut wanted));
        self.first.model.take_least_if(ALWAYS, &offer, answer);
    }

    pub(super) fn pop_end(&mut self, oldest: bool) {
        let (queue, model) = (&mut self.first.queue, &mut self.first.model);
        let entry = {
            let mut entries = model.oldest_first(ALWAYS);
            if oldest { entries.next() } else { entries.next_back() }
        };
        self.stake = Stake::on(entry);
        let answer =
            popped(if oldest { queue.change().pop_oldest() } else { queue.change().pop_newest() });
        assert_eq!(answer, entry.and_then(|it| model.remove(it.handle)).map(Entry::pair));
    }

    pub(super) fn remove(&mut self, handle: Handle) {
        let answer = popped(self.first.queue.change().remove(handle));
        assert_eq!(answer, self.first.model.remove(handle).map(Entry::pair));
        assert!(!self.first.queue.contains(handle));
    }

    pub(super) fn steady(&mut self) {
        self.push();
        let model = &self.first.model;
        let nth = self.random.usize(..model.len().clamp(2, self.run.max(2)) - 1);
        let entry = model.oldest_first(ALWAYS).nth_back(nth).expect("one was just pushed");
        self.stake = Stake::on(Some(entry));
        self.remove(entry.handle);
    }

    pub(super) fn get_mut(&mut self, handle: Handle) {
        let id = self.new_id();
        let (queue, entry) = (&mut self.first.queue, self.first.model.get(handle));
        assert_eq!(queue.contains(handle), entry.is_some());
        assert_eq!(queue.rank_of(handle).is_some(), entry.is_some());
        assert_eq!(peeked(queue.get(handle)), entry.map(Entry::pair));
        let found = match entry {
            Some(entry) if self.random.bool() => Some((entry.key, queue.lend().index_mut(handle))),
            _ => queue.lend().get_mut(handle).map(|(&key, value)| (key, value)),
        };
        let old = found.map(|(key, value)| (key, mem::replace(&mut value.0, id)));
        assert_eq!(old, entry.map(Entry::pair));
        if let Some(entry) = entry {
            self.first.model.replace(handle, Entry { id, ..entry });
        }
    }

    pub(super) fn set_key(&mut self, handle: Handle) {
        let (key, _) = self.new_pair();
        let entry = self.first.model.get(handle);
        self.stake.new_key = Some(key);
        let answer = self.first.queue.change().set_key(handle, key).map_err(StaleHandle::into_key);
        assert_eq!(answer, entry.map(|entry| entry.key).ok_or(key));
        if let Some(entry) = entry {
            self.first.model.replace(handle, Entry { key, ..entry });
        }
    }

    /// No panic may cost the entry, whose key is whatever the closure left.
    pub(super) fn change_key(&mut self, handle: Handle) {
        let (new, _) = self.new_pair();
        let Side { queue, model, .. } = &mut self.first;
        let entry = model.get(handle);
        self.stake = Stake::default();
        let answer = queue.change().change_key(handle, &mut |key| {
            burn();
            model.replace(handle, Entry { key: new, ..entry.expect("the handle is live") });
            let old = mem::replace(key, new);
            burn();
            old
        });
        assert_eq!(answer, entry.map(|entry| entry.key));
    }

    pub(super) fn requeue(&mut self, handle: Handle) {
        let (key, _) = self.new_pair();
        self.stake.arriving.extend(self.first.model.get(handle).map(|entry| (key, entry.id)));
        self.first.past.promised = self.first.past.promised.saturating_sub(1);
        let answer = self.first.queue.change().requeue(handle, key);
        match (answer, self.first.model.remove(handle)) {
            (Ok(new), Some(entry)) => self.admit(new, (key, entry.id)),
            (Err(stale), None) => assert_eq!(stale.into_key(), key),
            (answer, entry) => panic!("requeue of {entry:?} gave {answer:?}"),
        }
        assert!(!self.first.queue.contains(handle));
    }
}
