//! The calls that touch many entries.

use std::cell::{Cell, RefCell};
use std::collections::{HashSet, VecDeque};
use std::fmt::Debug;
use std::mem;

use fastrand::Rng;

use super::audit::{Offer, listed, popped};
use super::expected::{ALWAYS, Entry, Model};
use super::memory::Past;
use super::metered::Metered;
use super::parts::{Order, Value, burn, defused};
use super::subject::Drain;
use super::{Harness, Side, Stake};
use crate::BothEnds;

/// Takes `size` entries from an iterator that pops, and from the model.
fn pop_through(entries: &mut Drain<'_>, model: &mut Model, size: usize, stake: &mut Stake) {
    for _ in 0..size.min(model.len() + 2) {
        assert_eq!(entries.size_hint(), (model.len(), Some(model.len())));
        stake.entry = model.least(ALWAYS);
        model.take_least(ALWAYS, popped(entries.next()));
    }
}

/// Runs `entries` dry from both ends at random, beside what the model has.
fn from_both_ends<T, E: PartialEq + Debug>(
    mut entries: Box<dyn BothEnds<Item = T> + '_>,
    mut expected: VecDeque<E>,
    random: &mut Rng,
    mut visit: impl FnMut(T) -> E,
) {
    let forward = random.u8(..=4);
    for _ in 0..expected.len() + 3 {
        assert_eq!(entries.size_hint(), (expected.len(), Some(expected.len())));
        if random.u8(..4) < forward {
            assert_eq!(entries.next().map(&mut visit), expected.pop_front());
        } else {
            assert_eq!(entries.next_back().map(&mut visit), expected.pop_back());
        }
    }
}

impl Harness {
    pub(super) fn extend(&mut self, size: usize) {
        let pairs: Vec<_> = (0..size).map(|_| self.new_pair()).collect();
        self.stake.arriving.reserve(size);
        let mut entries = pairs.iter().map(|&(key, id)| {
            burn();
            self.stake.arriving.push((key, id));
            (key, id.into())
        });
        self.first.pushing(size, |queue| queue.change().extend(&mut entries));
        self.admit_all(&pairs);
    }

    /// Accepts `size` entries, and then reads on past a refusal or stops short of it.
    pub(super) fn pop_while(&mut self, size: usize) {
        let Side { queue, model, .. } = &mut self.first;
        let (leak, past_the_end) = (self.random.bool(), self.random.usize(..3));
        let (offer, least) = (RefCell::new(Offer::new(false)), Cell::new(None));
        let stake = RefCell::new(&mut self.stake);
        let mut wanted = |&key: &_, value: &Value| {
            offer.borrow_mut().answer((key, value.0), least.get(), &mut stake.borrow_mut())
        };
        let accepted = size.min(model.len());
        queue.change().pop_while(&mut wanted, leak, &mut |entries| {
            for taken in 0..accepted + past_the_end.min(1) {
                assert_eq!(entries.size_hint(), (0, Some(model.len())));
                offer.replace(Offer::new(taken < accepted));
                least.set(model.least(ALWAYS));
                stake.borrow_mut().entry = None;
                let answer = popped(entries.next());
                model.take_least_if(ALWAYS, &offer.borrow(), answer);
            }
            // From here on the closure would accept, but must not be asked.
            offer.replace(Offer::new(true));
            if past_the_end == 2 {
                assert_eq!((entries.size_hint(), popped(entries.next())), ((0, Some(0)), None));
            }
        });
    }

    pub(super) fn append(&mut self) {
        let pairs: Vec<_> = self.second.model.oldest_first(ALWAYS).map(Entry::pair).collect();
        self.stake = Stake { arriving: pairs.clone(), appending: true, ..Stake::default() };
        self.is_pooled = true;
        self.first.past.promised = self.first.past.promised.saturating_sub(pairs.len());
        self.first.queue.change().append(self.second.queue.lend());
        self.admit_all(&pairs);
        let ended = self.second.model.oldest_first(ALWAYS).map(|entry| entry.handle);
        assert_eq!(ended.filter(|&handle| self.second.queue.contains(handle)).count(), 0);
        self.second.model.clear();
        // The other queue may have been a clone, and ids must tell entries apart.
        let arrived = self.handles[self.handles.len() - pairs.len()..].to_vec();
        arrived.into_iter().for_each(|handle| self.get_mut(handle));
    }

    /// Keeps each entry with the given chance, and changes some of their values.
    pub(super) fn retain(&mut self, chance: f64) {
        let Side { queue, model, .. } = &mut self.first;
        let mut expected = model.oldest_first(ALWAYS).collect::<Vec<_>>().into_iter();
        queue.change().retain(&mut |&key, value| {
            // A rejected entry stays in the model until the queue is past it.
            self.stake.entry.take().map(|rejected| model.remove(rejected.handle));
            burn();
            let entry = expected.next().expect("no more offers than entries");
            assert_eq!((key, value.0), entry.pair());
            let keep = self.random.f64() < chance;
            if !keep {
                self.stake.entry = Some(entry);
            } else if self.random.u8(..8) == 0 {
                self.last_id += 1;
                value.0 = self.last_id;
                model.replace(entry.handle, Entry { id: value.0, ..entry });
            }
            keep
        });
        self.stake.entry.take().map(|rejected| model.remove(rejected.handle));
        assert_eq!(expected.next(), None, "an entry was not offered");
    }

    /// Takes each entry with the given chance, until `size` are out, and changes each value offered.
    /// No panic may cost an entry.
    pub(super) fn extract(&mut self, chance: f64, size: usize) {
        let Side { queue, model, .. } = &mut self.first;
        let expected: Vec<_> = model.oldest_first(ALWAYS).collect();
        let (model, offers, accepted) = (RefCell::new(model), Cell::new(0), Cell::new(None));
        let (leak, size) = (self.random.bool(), if self.random.bool() { size } else { usize::MAX });
        let mut wanted = |&key: &_, value: &mut Value| {
            let entry = expected[offers.replace(offers.get() + 1)];
            assert_eq!(((key, value.0), accepted.get()), (entry.pair(), None));
            self.last_id += 1;
            value.0 = self.last_id;
            model.borrow_mut().replace(entry.handle, Entry { id: value.0, ..entry });
            burn();
            accepted.set((self.random.f64() < chance).then_some(entry.handle));
            accepted.get().is_some()
        };
        queue.change().extract(&mut wanted, leak, &mut |entries| {
            for _ in 0..size.min(expected.len() + 2) {
                assert_eq!(entries.size_hint(), (0, Some(expected.len() - offers.get())));
                let answer = popped(entries.next());
                let taken = accepted.take().and_then(|handle| model.borrow_mut().remove(handle));
                assert_eq!(answer, taken.map(Entry::pair));
                assert!(answer.is_some() || offers.get() == expected.len(), "it ended early");
            }
        });
        assert_eq!(accepted.get(), None, "dropping it asks for nothing");
    }

    pub(super) fn iterate(&mut self) {
        let Side { queue, model, .. } = &mut self.first;
        let expected: VecDeque<_> = model.oldest_first(ALWAYS).collect();
        from_both_ends(queue.iter(), expected.clone(), &mut self.random, listed);
        from_both_ends(
            queue.lend().iter_mut(),
            expected,
            &mut self.random,
            |(handle, &key, value)| {
                self.last_id += 1;
                model.replace(handle, Entry { handle, key, id: self.last_id });
                Entry { handle, key, id: mem::replace(&mut value.0, self.last_id) }
            },
        );
        if let Some(queue) = queue.lend().fingered() {
            let expected = model.fingers.iter().map(|it| it.0).collect();
            from_both_ends(queue.fingers(), expected, &mut self.random, |finger| finger);
        }
        if model.len() < 100 {
            let pairs = queue.iter().map(|(_, key, value)| (key, value)).collect::<Vec<_>>();
            assert_eq!(format!("{:?}", &**queue), format!("{pairs:?}"));
        }
    }

    /// Reads the first `size` entries, or for half the seeds all of them.
    pub(super) fn iter_sorted(&mut self, size: usize) {
        let Side { queue, model, .. } = &self.first;
        let size = if self.random.bool() { size.min(model.len()) } else { model.len() };
        let (mut entries, mut seen) = (queue.iter_sorted(), HashSet::new());
        for (done, least) in model.least_first(ALWAYS).take(size).enumerate() {
            assert_eq!(entries.len(), model.len() - done);
            let entry = listed(entries.next().expect("as many entries as the model"));
            if Order::is_honest() {
                assert_eq!(entry, least);
            } else {
                assert!(model.get(entry.handle) == Some(entry) && seen.insert(entry.handle));
            }
        }
        assert_eq!(entries.next().is_none(), size == model.len());
    }

    pub(super) fn drain(&mut self, size: usize, leak: bool) {
        let Side { queue, model, .. } = &mut self.first;
        self.stake.everything = !leak;
        queue
            .change()
            .drain(leak, &mut |entries| pop_through(entries, model, size, &mut self.stake));
        if !leak {
            model.clear();
        }
    }

    pub(super) fn sort_a_clone(&mut self, size: usize) {
        let (queue, mut model) =
            defused(|| (self.first.queue.duplicate(), self.first.model.clone()));
        let by_vec = self.random.bool();
        let size = if by_vec { usize::MAX } else { size };
        pop_through(&mut *queue.into_sorted(by_vec), &mut model, size, &mut Stake::default());
    }

    pub(super) fn clear(&mut self) {
        self.stake.everything = true;
        self.first.queue.change().clear();
        self.first.model.clear();
    }

    /// Stores the queue and carries on with what loads, under its new handles and fingers.
    pub(super) fn reload(&mut self) {
        let queue = Metered::new(|| self.first.queue.reload());
        let mut model = self.first.model.clone();
        model.set_reversed(false);
        mem::swap(&mut self.first, &mut self.second);
        self.replace_second(Side { queue, model, past: Past::default() });
        mem::swap(&mut self.first, &mut self.second);
        let old: Vec<_> = self.first.model.oldest_first(ALWAYS).collect();
        for (old, new) in old.into_iter().zip(self.first.entries().collect::<Vec<_>>()) {
            self.note(new.handle);
            self.first.model.replace(old.handle, Entry { handle: new.handle, ..old });
        }
        let fingers = self.first.fingers();
        self.fingers.extend(&fingers);
        self.first.model.fingers.iter_mut().zip(fingers).for_each(|(old, new)| old.0 = new);
    }
}
