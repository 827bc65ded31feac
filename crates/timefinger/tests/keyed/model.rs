//! Every call against a vector, while user code panics at random.

use std::collections::BTreeSet;
use std::mem;

use fastrand::Rng;
use timefinger::keyed::Entry::{Occupied, Vacant};

use crate::parts::{Code, Fuse, Hashing, Order, Part, Queue, alive, mixed, part, with_fuse};

/// Id, key and value.
type Entry = [u32; 3];

fn seen((id, key, value): (&Part, &Part, &Part)) -> Entry {
    [id.0, key.0, value.0]
}

fn taken((id, key, value): (Part, Part, Part)) -> Entry {
    [id.0, key.0, value.0]
}

fn made([id, key, value]: Entry) -> (Part, Part, Part) {
    (part(id), part(key), part(value))
}

macro_rules! calls {
    ($($call:ident: $weight:literal),*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        enum Call { $($call),* }

        /// With how often each is made.
        const CALLS: &[(Call, usize)] = &[$((Call::$call, $weight)),*];
    };
}

calls! {
    Insert: 60, Requeue: 40, Touch: 40, SetKey: 20, ChangeKey: 20, Get: 10, GetMut: 10, PeekMut: 5,
    Remove: 50, Pop: 20, PopIf: 10, PopOldest: 10, PopNewest: 10, Extend: 4, Append: 4, IterMut: 2,
    Retain: 2, ExtractIf: 3, Drain: 3, ChangeKeys: 2, SetComparator: 2, Copy: 2, Reserve: 2,
    Shrink: 2, Clear: 1, GetAndTouch: 20, OrInsert: 20, Look: 50, LookAtLeast: 10, PopWhile: 5
}

struct Trial {
    queue: Queue,
    /// Oldest first. It hears of a change before the queue does, or from within the closure.
    model: Vec<Entry>,
    /// The ids whose entries a panic in the current call may leave as they were, or cost.
    at_stake: Vec<u32>,
    /// Ids are below this.
    ids: u32,
    clock: u32,
    random: Rng,
}

impl Trial {
    fn new(hashing: Hashing, ids: u32, seed: u64) -> Self {
        let queue = Queue::with_comparator_and_hasher(Order(0), hashing);
        let random = Rng::with_seed(seed);
        Self { queue, model: Vec::new(), at_stake: Vec::new(), ids, clock: 0, random }
    }

    /// The keys rise, tie or scatter, in phases. No two entries get the same value.
    fn any_entry(&mut self) -> Entry {
        self.clock += 1;
        let key = [self.clock, self.random.u32(..4), self.random.u32(..1000)];
        [self.random.u32(..self.ids), key[self.clock as usize / 700 % 3], self.clock << 8]
    }

    fn sorted(&self) -> Vec<Entry> {
        let mut sorted = self.model.clone();
        sorted.sort_by_key(|entry| entry[1] ^ self.queue.comparator().0);
        sorted
    }

    fn least(&self) -> Option<Entry> {
        self.model.iter().copied().min_by_key(|entry| entry[1] ^ self.queue.comparator().0)
    }

    fn find(&mut self, id: u32) -> Option<&mut Entry> {
        self.model.iter_mut().find(|entry| entry[0] == id)
    }

    fn take(&mut self, id: u32) -> Option<Entry> {
        self.at_stake.push(id);
        let index = self.model.iter().position(|entry| entry[0] == id)?;
        Some(self.model.remove(index))
    }

    fn take_entry(&mut self, entry: Option<Entry>) -> Option<Entry> {
        self.take(entry?[0])
    }

    fn put(&mut self, entry: Entry) -> Option<Entry> {
        let old = self.take(entry[0]);
        self.model.push(entry);
        old
    }

    fn call(&mut self, call: Call) {
        let entry @ [id, key, value] = self.any_entry();
        let old = self.find(id).copied();
        let (old_key, old_pair) = (old.map(|it| it[1]).ok_or(key), old.map(|it| [it[1], it[2]]));
        let key_of = |result: Result<Part, timefinger::UnknownId<Part>>| {
            result.map(|old| old.0).map_err(|error| error.into_key().0)
        };
        match call {
            Call::Insert => {
                self.put(entry);
                let replaced = self.queue.insert(part(id), part(key), part(value));
                assert_eq!(replaced.map(|(key, value)| [key.0, value.0]), old_pair);
            }
            Call::Requeue => {
                old.and_then(|old| self.put([id, key, old[2]]));
                assert_eq!(key_of(self.queue.requeue(&part(id), part(key))), old_key);
            }
            Call::Touch => {
                old.and_then(|old| self.put(old));
                assert_eq!(self.queue.touch(&part(id)), old.is_some());
            }
            Call::GetAndTouch => {
                old.and_then(|old| self.put(old));
                let id = part(id);
                let found = self.queue.get_and_touch(&id);
                assert_eq!(found.map(|it| [it.0.0, mem::replace(&mut it.1.0, value)]), old_pair);
                self.find(id.0).into_iter().for_each(|entry| entry[2] = value);
            }
            Call::OrInsert => {
                let expected = old.unwrap_or_else(|| (self.put(entry), entry).1);
                let place = self.queue.entry(part(id));
                let found = if self.random.bool() {
                    place.or_insert(part(key), part(value))
                } else {
                    place.or_insert_with(|| {
                        assert_eq!(old, None);
                        Code::Closure.runs();
                        (part(key), part(value))
                    })
                };
                assert_eq!(found.0, expected[2]);
            }
            Call::Look => self.look(call, entry, old),
            Call::LookAtLeast => match self.least() {
                Some(least) => self.look(call, [least[0], key, value], Some(least)),
                None => assert!(self.queue.peek_occupied().is_none()),
            },
            Call::SetKey => {
                self.at_stake.push(id);
                self.find(id).into_iter().for_each(|entry| entry[1] = key);
                assert_eq!(key_of(self.queue.set_key(&part(id), part(key))), old_key);
            }
            Call::ChangeKey => {
                let expected = self.model.iter_mut().find(|entry| entry[0] == id);
                let result = self.queue.change_key(&part(id), |own| {
                    expected.unwrap()[1] = key;
                    (mem::replace(&mut own.0, key), Code::Closure.runs()).0
                });
                assert_eq!(result, old_key.ok());
            }
            Call::Get => {
                assert_eq!(self.queue.contains(&part(id)), old.is_some());
                assert_eq!(self.queue.get(&part(id)).map(|it| [it.0.0, it.1.0]), old_pair);
                assert_eq!(old.map(|_| self.queue[&part(id)].0), old.map(|it| it[2]));
            }
            Call::GetMut => {
                let id = part(id);
                let found = self.queue.get_mut(&id);
                assert_eq!(found.map(|it| [it.0.0, mem::replace(&mut it.1.0, value)]), old_pair);
                self.find(id.0).into_iter().for_each(|entry| entry[2] = value);
            }
            Call::PeekMut => {
                let (least, found) = (self.least(), self.queue.peek_mut());
                assert_eq!(
                    found.map(|it| [it.0.0, it.1.0, mem::replace(&mut it.2.0, value)]),
                    least
                );
                least.into_iter().for_each(|it| self.find(it[0]).unwrap()[2] = value);
            }
            Call::Remove if self.random.bool() => {
                assert_eq!(self.take(id), self.queue.remove_entry(&part(id)).map(taken));
            }
            Call::Remove => {
                self.take(id);
                assert_eq!(self.queue.remove(&part(id)).map(|it| [it.0.0, it.1.0]), old_pair);
            }
            Call::Pop => assert_eq!(self.take_entry(self.least()), self.queue.pop().map(taken)),
            Call::PopIf => {
                let (least, wanted) = (self.least(), self.random.bool());
                let expected = self.take_entry(least.filter(|_| wanted));
                let popped = self.queue.pop_if(|id, key, value| {
                    assert_eq!(Some(seen((id, key, value))), least);
                    Code::Closure.runs();
                    wanted
                });
                assert_eq!(popped.map(taken), expected);
            }
            Call::PopOldest => {
                let expected = self.take_entry(self.model.first().copied());
                assert_eq!(self.queue.pop_oldest().map(taken), expected);
            }
            Call::PopNewest => {
                let expected = self.take_entry(self.model.last().copied());
                assert_eq!(self.queue.pop_newest().map(taken), expected);
            }
            _ => self.bulk_call(call),
        }
    }

    /// Makes a few calls on one lookup of an id, whose entry is `old`.
    fn look(&mut self, call: Call, new @ [id, key, value]: Entry, old: Option<Entry>) {
        let Self { queue, model, at_stake, random, .. } = self;
        let found = if call == Call::LookAtLeast {
            queue.peek_occupied().map(Occupied)
        } else if random.bool() {
            queue.occupied(&part(id)).map(Occupied)
        } else {
            Some(queue.entry(part(id)))
        };
        let Some(found) = found else { return assert_eq!(old, None) };
        let mut entry = match found {
            Occupied(entry) => entry,
            Vacant(place) => {
                assert_eq!((place.id().0, old), (id, None));
                match random.u8(..4) {
                    0 => assert_eq!(place.into_id().0, id),
                    1 => drop(place),
                    _ => {
                        at_stake.push(id);
                        model.push(new);
                        assert_eq!(place.insert(part(key), part(value)).0, value);
                    }
                }
                return;
            }
        };
        at_stake.push(id);
        let mut index = model.iter().position(|it| it[0] == id).unwrap();
        // A second change of key would leave a state that is neither the old nor the new.
        let choices = [random.u8(..5), 2 + random.u8(..2) * 2];
        for choice in choices {
            assert_eq!(seen((entry.id(), entry.key(), entry.get())), model[index]);
            if matches!(choice, 1 | 2) {
                model[index..].rotate_left(1);
                index = model.len() - 1;
            }
            let known = &mut model[index];
            match choice {
                0 => assert_eq!(mem::replace(&mut known[1], key), entry.set_key(part(key)).0),
                1 => assert_eq!(mem::replace(&mut known[1], key), entry.requeue(part(key)).0),
                2 => entry.touch(),
                3 => (known[2], entry.get_mut().0) = (value, value),
                _ => {}
            }
        }
        if choices[0] == 4 {
            assert_eq!(model.remove(index), taken(entry.remove()));
        } else {
            assert_eq!(entry.into_mut().0, model[index][2]);
        }
    }

    fn bulk_call(&mut self, call: Call) {
        let (len, salt) = (self.model.len(), self.random.u32(..1000));
        // From none of the entries to all.
        let share = self.random.choice([0, 1, 1, 1, 2, 2, 5, 19, 20]).unwrap();
        let picked = |id: u32| (id + salt) % 20 < share;
        match call {
            Call::Extend | Call::Append => {
                let count = self.random.u32(..self.ids / 2 + 2);
                let entries: Vec<_> = (0..count).map(|_| self.any_entry()).collect();
                entries.iter().for_each(|&entry| _ = self.put(entry));
                let entries = entries.into_iter().map(made).inspect(|_| Code::Closure.runs());
                if call == Call::Extend {
                    return self.queue.extend(entries);
                }
                let mut other = Queue::with_comparator_and_hasher(Order(salt), Hashing(|id| id));
                other.extend(entries);
                self.queue.append(&mut other);
                assert!(other.is_empty() && (0..self.ids).all(|id| !other.contains(&part(id))));
            }
            Call::IterMut => {
                let mut entries = self.queue.iter_mut();
                for (expected, (id, _, value)) in
                    self.model.iter_mut().rev().zip(entries.by_ref().rev())
                {
                    assert_eq!(expected[0], id.0);
                    (expected[2], value.0) = (expected[2] ^ 1, value.0 ^ 1);
                }
                assert_eq!(entries.len(), 0);
            }
            Call::Retain | Call::ExtractIf => {
                let (mut left, model) = (self.model.clone().into_iter(), &mut self.model);
                let (at_stake, mut given) = (&mut self.at_stake, Vec::new());
                let mut wanted = |id: &Part, key: &Part, value: &mut Part| {
                    at_stake.clear();
                    assert_eq!(Some(seen((id, key, value))), left.next());
                    Code::Closure.runs();
                    if picked(id.0) {
                        at_stake.push(id.0);
                        given.extend(model.extract_if(.., |entry| entry[0] == id.0));
                    }
                    picked(id.0)
                };
                if call == Call::Retain {
                    self.queue.retain(|id, key, value| !wanted(id, key, value));
                    return assert_eq!(left.len(), 0);
                }
                let mut entries = self.queue.extract_if(wanted);
                let count = self.random.usize(..=len);
                let extracted: Vec<_> = entries.by_ref().take(count).map(taken).collect();
                self.random.bool().then(|| mem::forget(entries));
                assert_eq!(extracted, given);
            }
            Call::PopWhile => {
                let (sorted, mut offered) = (self.sorted(), 0);
                let (accepted, steps) = (self.random.usize(..8), self.random.usize(..12));
                let Self { queue, model, at_stake, .. } = self;
                let mut entries = queue.pop_while(|id, key, value| {
                    at_stake.clear();
                    assert_eq!(seen((id, key, value)), sorted[offered]);
                    Code::Closure.runs();
                    offered += 1;
                    // It would accept the entry if it were asked again.
                    let wanted = offered != accepted + 1;
                    if wanted {
                        at_stake.push(id.0);
                        model.retain(|entry| entry[0] != id.0);
                    }
                    wanted
                });
                let popped = Vec::from_iter((0..steps).filter_map(|_| entries.next()).map(taken));
                assert_eq!(popped, sorted[..accepted.min(steps).min(len)]);
            }
            Call::Drain => {
                let (sorted, count) = (self.sorted(), self.random.usize(..=len / 4));
                let leak = share < 19;
                let gone = &sorted[..if leak { count } else { len }];
                gone.iter().for_each(|entry| _ = self.take(entry[0]));
                let mut entries = self.queue.drain_sorted();
                if !leak {
                    assert!(entries.by_ref().take(count).map(taken).eq(sorted[..count].to_vec()));
                    return assert_eq!(entries.len(), len - count);
                }
                let mut entries = mem::ManuallyDrop::new(entries);
                gone.iter().for_each(|&it| assert_eq!(entries.next().map(taken), Some(it)));
            }
            Call::ChangeKeys => {
                let mut expected = self.model.iter_mut();
                self.queue.change_keys(|id, key, value| {
                    let expected = expected.next().unwrap();
                    assert_eq!(*expected, seen((id, key, value)));
                    (key.0, value.0) = (key.0 ^ salt, value.0 ^ 2);
                    *expected = seen((id, key, value));
                    Code::Closure.runs();
                });
                assert_eq!(expected.len(), 0);
            }
            Call::SetComparator => {
                let old = *self.queue.comparator();
                assert_eq!(self.queue.set_comparator(Order(salt)), old);
            }
            Call::Copy => {
                let copy = self.queue.clone();
                assert!(copy == self.queue);
                assert!(copy.clone().into_iter().map(taken).eq(self.sorted()));
                self.queue = if salt % 2 == 0 { copy } else { copy.into_comparator(Order(salt)) };
            }
            Call::Reserve => {
                self.queue.reserve(salt as usize * 3);
                assert!(self.queue.capacity() >= len + salt as usize * 3);
            }
            Call::Shrink => self.queue.shrink_to_fit(),
            Call::Clear => {
                self.at_stake.extend(self.model.drain(..).map(|entry| entry[0]));
                self.queue.clear();
            }
            _ => unreachable!("{call:?} is about one entry"),
        }
    }

    /// Makes a call, and says what panicked in it.
    fn step(&mut self, call: Call, fuse: Fuse) -> Option<Code> {
        let before = fuse.map(|_| self.model.clone()).unwrap_or_default();
        self.at_stake.clear();
        let panicked = with_fuse(fuse, &mut || self.call(call));
        if let Some(code) = panicked {
            let found: Vec<_> = self.queue.iter().map(seen).collect();
            let at_stake = BTreeSet::from_iter(&self.at_stake);
            let safe = |entries: &[Entry]| -> Vec<Entry> {
                entries.iter().copied().filter(|entry| !at_stake.contains(&entry[0])).collect()
            };
            assert_eq!(safe(&found), safe(&self.model), "{code:?} panicked in {call:?}");
            let adds_many = matches!(call, Call::Extend | Call::Append);
            if matches!(code, Code::Hash | Code::Hasher | Code::Eq) {
                assert!(adds_many || found == before, "{code:?} panicked in {call:?}");
            }
            let is_known = |entry| before.contains(entry) || self.model.contains(entry);
            assert!(adds_many || found.iter().all(is_known), "{code:?} panicked in {call:?}");
            let ids = BTreeSet::from_iter(found.iter().map(|entry| entry[0]));
            assert_eq!(ids.len(), found.len(), "an id is there twice");
            self.model = found;
        }
        assert_eq!(self.queue.len(), self.model.len(), "{call:?}");
        assert_eq!(alive(), 3 * self.model.len(), "{panicked:?} in {call:?}");
        panicked
    }

    /// The queue agrees with the model, and the table finds just what the queue holds.
    fn audit(&self) {
        let (queue, model, sorted) = (&self.queue, &self.model, self.sorted());
        assert_eq!(&Vec::from_iter(queue.iter().map(seen)), model);
        assert_eq!(Vec::from_iter(queue.iter_sorted().map(seen)), sorted);
        let ends = [queue.peek(), queue.peek_oldest(), queue.peek_newest()].map(|it| it.map(seen));
        assert_eq!(ends, [sorted.first(), model.first(), model.last()].map(|it| it.copied()));
        let mut by_id = vec![None; self.ids as usize];
        model.iter().for_each(|&entry| by_id[entry[0] as usize] = Some(entry));
        for (id, expected) in (0..).zip(by_id) {
            assert_eq!(queue.get_entry(&part(id)).map(seen), expected);
            assert_eq!(queue.contains(&part(id)), expected.is_some());
        }
    }
}

/// Returns the calls in which each kind of code panicked.
fn run(hashing: fn(u64) -> u64, ids: u32, steps: u32) -> BTreeSet<(Code, Call)> {
    let calls: Vec<_> = CALLS.iter().flat_map(|&(call, weight)| vec![call; weight]).collect();
    let mut trial = Trial::new(Hashing(hashing), ids, ids.into());
    let mut panics = BTreeSet::new();
    for _ in 0..steps {
        let random = &mut trial.random;
        let (call, span) =
            (*random.choice(&calls).unwrap(), random.choice([1, 1, 4, 100]).unwrap());
        let fuse = random.bool().then(|| (random.choice(Code::ALL).unwrap(), random.u32(..span)));
        // As in a `HashMap`, an id that panics when its whole table is dropped may leak the others.
        let fuse = fuse.filter(|&(code, _)| (code, call) != (Code::Drop, Call::Copy));
        let panicked = trial.step(call, fuse);
        panics.extend(panicked.map(|code| (code, call)));
        if panicked.is_some() || trial.random.u32(..ids) < 20 {
            trial.audit();
        }
    }
    trial.audit();
    drop(trial);
    assert_eq!(alive(), 0);
    panics
}

#[test]
fn a_short_queue_survives_a_panic_wherever_one_can_come() {
    use Call::*;
    let panics = run(mixed, 40, 100_000);
    let by_id = [Insert, Requeue, Touch, SetKey, ChangeKey, Get, GetMut, Remove, Extend, Append];
    let at_once = [GetAndTouch, OrInsert, Look];
    let reordering = [Insert, Requeue, Touch, SetKey, ChangeKey, Remove, Pop, PopIf, PopOldest];
    for (code, calls) in [
        (Code::Hash, &by_id[..]),
        (Code::Hasher, &by_id),
        (Code::Eq, &by_id),
        (Code::Hash, &at_once),
        (Code::Hasher, &at_once),
        (Code::Eq, &at_once),
        (Code::Order, &at_once),
        (Code::Order, &reordering),
        (Code::Order, &[LookAtLeast, PopWhile]),
        (Code::Closure, &[PopWhile]),
        (Code::Order, &[Extend, Append, Retain, ExtractIf, Drain, ChangeKeys, SetComparator]),
        (Code::Closure, &[OrInsert, ChangeKey, PopIf, Extend, Retain, ExtractIf, ChangeKeys]),
        (Code::Clone, &[Copy]),
        (Code::Drop, &[Insert, OrInsert, Look, Remove, Retain, Clear]),
    ] {
        for &call in calls {
            assert!(panics.contains(&(code, call)), "{code:?} never panicked in {call:?}");
        }
    }
}

#[test]
fn a_queue_of_many_runs_agrees_with_the_model() {
    assert!(run(mixed, 2500, 5_000).len() > 30);
}

#[test]
fn ids_may_collide_in_part_or_in_whole() {
    for hashing in [|_| 0, |_| u64::MAX, |id| id % 5, |id| id << 57, |id| id << 32, |id| id] {
        assert!(run(hashing, 150, 2_500).len() > 30);
    }
}

#[test]
fn a_hasher_that_lies_loses_no_entry() {
    fastrand::seed(1);
    let Trial { mut queue, mut random, .. } = Trial::new(Hashing(|_| fastrand::u64(..3)), 0, 1);
    let mut left = BTreeSet::new();
    for value in 0..5000 {
        let (id, key) = (part(random.u32(..50)), part(random.u32(..9)));
        let gone = match random.u8(..8) {
            0 => queue.remove(&id).map(|(_, value)| value),
            1 => queue.pop().map(|(.., value)| value),
            2 => queue.requeue(&id, key).ok().and(None),
            _ => (left.insert(value), queue.insert(id, key, part(value))).1.map(|(_, old)| old),
        };
        assert!(gone.is_none_or(|value| left.remove(&value.0)));
    }
    let ids = BTreeSet::from_iter(queue.iter().map(|(id, ..)| id.0));
    assert!(ids.len() < queue.len(), "the lies let ids in twice");
    assert!(queue.drain_sorted().all(|(.., value)| left.remove(&value.0)));
    assert_eq!((left.len(), alive()), (0, 0));
}
