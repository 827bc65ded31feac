//! Holding a queue's answers against its model.

use std::ops::Range;

use timefinger_working_set::{Finger, Handle};

use super::expected::{ALWAYS, Age, Entry, Model};
use super::parts::{Id, Key, Order, Value, burn};
use super::subject::{Peeked, Popped};
use super::{Side, Stake};

type Answer = Option<(Key, Id)>;

pub(super) fn peeked(answer: Peeked<'_>) -> Answer {
    answer.map(|(&key, value)| (key, value.0))
}

pub(super) fn popped(answer: Popped) -> Answer {
    answer.map(|(key, value)| (key, value.into_id()))
}

pub(super) fn listed((handle, &key, value): (Handle, &Key, &Value)) -> Entry {
    Entry { handle, key, id: value.0 }
}

/// The closure of a pop that has one.
pub(super) struct Offer {
    wanted: bool,
    offered: Answer,
}

impl Offer {
    pub(super) fn new(wanted: bool) -> Self {
        Self { wanted, offered: None }
    }

    /// Only by accepting does it put `least` at stake.
    pub(super) fn answer(
        &mut self,
        entry: (Key, Id),
        least: Option<Entry>,
        stake: &mut Stake,
    ) -> bool {
        burn();
        assert_eq!(self.offered.replace(entry), None, "asked twice");
        stake.entry = least.filter(|_| self.wanted);
        self.wanted
    }
}

impl Model {
    /// Finds `answer`, which must be the least of those ages, or any of them if the order lies.
    #[track_caller]
    pub(super) fn expect_least(&self, ages: Range<Age>, answer: Answer) -> Option<Entry> {
        let expected = if Order::is_honest() || answer.is_none() {
            self.least(ages)
        } else {
            self.oldest_first(ages).find(|entry| Some(entry.pair()) == answer)
        };
        assert_eq!(answer, expected.map(Entry::pair), "the queue's least, and the model's");
        expected
    }

    /// Holds a pop with a closure against what that was offered and answered.
    #[track_caller]
    pub(super) fn take_least_if(&mut self, ages: Range<Age>, offer: &Offer, answer: Answer) {
        assert_eq!(answer, offer.offered.filter(|_| offer.wanted));
        if offer.wanted {
            self.take_least(ages, answer);
        } else {
            self.expect_least(ages, offer.offered);
        }
    }

    #[track_caller]
    pub(super) fn take_least(&mut self, ages: Range<Age>, answer: Answer) {
        self.expect_least(ages, answer).map(|entry| self.remove(entry.handle));
    }
}

impl Side {
    pub(super) fn entries(&self) -> impl Iterator<Item = Entry> {
        self.queue.iter().map(listed)
    }

    pub(crate) fn fingers(&mut self) -> Vec<Finger> {
        self.queue.lend().fingered().map_or(Vec::new(), |queue| queue.fingers().collect())
    }

    /// The checks that are cheap enough to follow every call.
    pub(super) fn glance(&self) {
        assert_eq!(self.queue.len(), self.model.len());
        assert!(self.free_pushes() >= self.past.promised, "a reservation was forgotten");
        if Order::is_honest() {
            assert_eq!(self.queue.peek_handle(), self.model.least(ALWAYS).map(|it| it.handle));
        }
    }

    /// Checks all that can be seen without changing the queue.
    pub(super) fn audit(&mut self) {
        self.glance();
        let Self { queue, model, .. } = &*self;
        if Order::is_honest() {
            assert_eq!(queue.check(), Ok(()));
        }
        assert_eq!(queue.is_empty(), model.len() == 0);
        model.expect_least(ALWAYS, peeked(queue.peek()));
        let pairs = || model.oldest_first(ALWAYS).map(Entry::pair);
        assert_eq!(peeked(queue.peek_oldest()), pairs().next());
        assert_eq!(peeked(queue.peek_newest()), pairs().next_back());

        let mut entries = queue.iter().map(listed);
        for entry in model.oldest_first(ALWAYS) {
            assert_eq!(entries.next(), Some(entry));
            assert_eq!(peeked(queue.get(entry.handle)), Some(entry.pair()));
            assert_eq!(queue.index(entry.handle).0, entry.id);
        }
        assert_eq!(entries.next(), None);
        drop(entries);

        let fingers = self.fingers();
        assert_eq!(fingers, self.model.fingers.iter().map(|it| it.0).collect::<Vec<_>>());
        fingers.iter().step_by(fingers.len() / 6 + 1).for_each(|&it| self.audit_finger(it));
    }

    pub(super) fn audit_finger(&mut self, finger: Finger) {
        let queue = self.queue.lend().fingered().expect("it gave out a finger");
        for (before, answer) in
            [(true, queue.peek_before(finger)), (false, queue.peek_since(finger))]
        {
            match (answer, self.model.beside(finger, before)) {
                (Ok(answer), Some(ages)) => _ = self.model.expect_least(ages, peeked(answer)),
                (Err(_), None) => {}
                (answer, ages) => panic!("{finger:?} at {ages:?} gave {answer:?}"),
            }
        }
    }
}
