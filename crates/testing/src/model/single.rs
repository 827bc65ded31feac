//! The calls that touch one entry.

use timefinger_working_set::{Handle, StaleHandle};

use super::audit::{peeked, popped};
use super::expected::{ALWAYS, Entry};
use super::parts::burn;
use super::{Harness, Stake};

impl Harness {
    pub(super) fn push(&mut self) {
        let (key, id) = self.new_pair();
        self.stake = Stake { arriving: vec![(key, id)], ..Stake::default() };
        let handle = self.first.queue.push(key, id.into());
        self.admit(handle, (key, id));
    }

    pub(super) fn pop(&mut self) {
        self.stake_least();
        let answer = popped(self.first.queue.pop());
        self.first.model.take_least(ALWAYS, answer);
    }

    pub(super) fn pop_if(&mut self) {
        self.stake_least();
        let (wanted, mut offered) = (self.random.bool(), None);
        let answer = popped(self.first.queue.pop_if(&mut |&key, value| {
            burn();
            assert_eq!(offered.replace((key, value.0)), None, "asked twice");
            wanted
        }));
        assert_eq!(answer, offered.filter(|_| wanted));
        if wanted {
            self.first.model.take_least(ALWAYS, answer);
        } else {
            self.first.model.expect_least(ALWAYS, offered);
        }
    }

    pub(super) fn pop_end(&mut self, oldest: bool) {
        let (queue, model) = (&mut self.first.queue, &mut self.first.model);
        let entry = {
            let mut entries = model.oldest_first(ALWAYS);
            if oldest { entries.next() } else { entries.next_back() }
        };
        self.stake = Stake::on(entry);
        let answer = popped(if oldest { queue.pop_oldest() } else { queue.pop_newest() });
        assert_eq!(answer, entry.and_then(|it| model.remove(it.handle)).map(Entry::pair));
    }

    pub(super) fn remove(&mut self, handle: Handle) {
        let answer = popped(self.first.queue.remove(handle));
        assert_eq!(answer, self.first.model.remove(handle).map(Entry::pair));
        assert!(!self.first.queue.contains(handle));
    }

    pub(super) fn get_mut(&mut self, handle: Handle) {
        let id = self.new_id();
        let (queue, entry) = (&mut self.first.queue, self.first.model.get(handle));
        assert_eq!(queue.contains(handle), entry.is_some());
        assert_eq!(queue.rank_of(handle).is_some(), entry.is_some());
        assert_eq!(peeked(queue.get(handle)), entry.map(Entry::pair));
        let old = queue.get_mut(handle).map(|(&key, it)| (key, std::mem::replace(&mut it.0, id)));
        assert_eq!(old, entry.map(Entry::pair));
        if let Some(entry) = entry {
            self.first.model.replace(handle, Entry { id, ..entry });
        }
    }

    pub(super) fn set_key(&mut self, handle: Handle) {
        let (key, _) = self.new_pair();
        let entry = self.first.model.get(handle);
        self.stake.new_key = Some(key);
        let answer = self.first.queue.set_key(handle, key).map_err(StaleHandle::into_key);
        assert_eq!(answer, entry.map(|entry| entry.key).ok_or(key));
        if let Some(entry) = entry {
            self.first.model.replace(handle, Entry { key, ..entry });
        }
    }

    pub(super) fn requeue(&mut self, handle: Handle) {
        let (key, _) = self.new_pair();
        self.stake.arriving.extend(self.first.model.get(handle).map(|entry| (key, entry.id)));
        match (self.first.queue.requeue(handle, key), self.first.model.remove(handle)) {
            (Ok(new), Some(entry)) => self.admit(new, (key, entry.id)),
            (Err(stale), None) => assert_eq!(stale.into_key(), key),
            (answer, entry) => panic!("requeue of {entry:?} gave {answer:?}"),
        }
        assert!(!self.first.queue.contains(handle));
    }
}
