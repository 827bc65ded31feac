//! Removals, and the resets of a large queue, are done in batches. No call may show that.

use std::collections::BTreeMap;
use std::time::Duration;

use fastrand::Rng;
use timefinger_delay::{DelayQueue, Key, ManualClock};

use crate::support::{Task, YEAR, ms};

struct World {
    queue: DelayQueue<(), ManualClock>,
    /// By deadline, then by the step of insertion or last reset.
    by_turn: BTreeMap<(Duration, u64), Key>,
    by_step: BTreeMap<u64, (Key, Duration, &'static ())>,
}

impl World {
    fn add(&mut self, key: Key, (when, step): (Duration, u64)) {
        self.by_turn.insert((when, step), key);
        self.by_step.insert(step, (key, when, &()));
    }

    fn insert(&mut self, place: (Duration, u64)) {
        let key = self.queue.insert_at((), place.0);
        self.add(key, place);
    }

    fn forget(&mut self, place: (Duration, u64)) -> Key {
        self.by_step.remove(&place.1);
        self.by_turn.remove(&place).unwrap()
    }

    /// `usual` is the kind of nine calls in ten, so that batches fill.
    fn step(&mut self, step: u64, usual: u8, rng: &mut Rng) {
        // Calls are near the front, where a deadline that lingered would soon be the earliest.
        let place = *self.by_turn.keys().nth(rng.usize(..40)).unwrap();
        let when = (place.0 + ms(rng.u64(..60))).saturating_sub(ms(3));
        match if rng.u8(..10) == 0 { rng.u8(..4) } else { usual } {
            0 => {
                let key = self.forget(place);
                self.queue.reset_at(&key, when);
                self.add(key, (when, step));
                assert_eq!(self.queue.deadline(&key), when);
            }
            1 => {
                let key = self.forget(place);
                assert_eq!(self.queue.remove(&key).deadline(), place.0);
            }
            2 => self.insert((when, step)),
            _ => {
                let first = *self.by_turn.keys().next().unwrap();
                self.queue.clock().advance_to(first.0);
                let expired = self.queue.pop_expired().unwrap();
                assert_eq!((expired.key(), expired.deadline()), (self.forget(first), first.0));
            }
        }
    }

    /// Compares the first entry to fire, and the `reach` oldest and newest.
    fn check(&self, reach: usize) {
        let (ours, model) = (self.queue.iter(), self.by_step.values().copied());
        assert_eq!(self.queue.peek(), self.by_turn.values().next().copied());
        assert!(ours.len() == model.len() && ours.len() <= self.queue.capacity());
        assert!(ours.clone().take(reach).eq(model.clone().take(reach)));
        assert!(ours.rev().take(reach).eq(model.rev().take(reach)));
    }
}

#[test]
fn a_large_queue_agrees_with_a_model_after_each_call() {
    let (queue, mut rng) = (DelayQueue::with_clock(ManualClock::new()), Rng::with_seed(1));
    let mut world = World { queue, by_turn: BTreeMap::new(), by_step: BTreeMap::new() };
    (0..45_000).for_each(|step| world.insert((ms(step), step)));
    for step in 45_000..65_000 {
        world.step(step, [0, 1, 0, 2][step as usize / 100 % 4], &mut rng);
        world.check(40);
        if step % 2_150 == 0 {
            world.check(usize::MAX);
            world.queue.compact();
        }
    }

    let mut last = world.by_turn.values().rev();
    world.queue.remove(last.next().unwrap());
    world.queue.reset(last.next().unwrap(), YEAR);
    world.queue.clear();
    let key = world.queue.insert((), YEAR);
    assert!(world.queue.iter().map(|entry| entry.0).eq([key]));
}

#[test]
fn a_short_queue_keeps_no_backlog_of_cancellations() {
    let mut queue = DelayQueue::with_clock(ManualClock::new());
    let keys: Vec<_> = (0..20).map(|value| queue.insert((), ms(value))).collect();
    let cancel = || keys[1..].iter().for_each(|key| _ = queue.remove(key));
    assert_eq!(allocation_counter::measure(cancel).count_total, 0);
}

#[test]
fn a_poll_sets_the_timer_to_the_earliest_deadline_whether_a_removal_was_batched_or_not() {
    let (mut queue, task) = (DelayQueue::with_clock(ManualClock::new()), Task::new());
    let mut keys: Vec<_> = (1..=2_000).map(|delay| queue.insert((), ms(delay))).collect();
    let mut rng = Rng::with_seed(1);
    while let Some(first) = keys.first() {
        assert!(queue.poll_expired(&mut task.cx()).is_pending());
        assert_eq!(queue.clock().next_timer(), Some(queue.deadline(first)));
        let index = if rng.u8(..50) == 0 { 0 } else { rng.usize(..keys.len()) };
        queue.remove(&keys.remove(index));
    }
    assert_eq!((queue.clock().next_timer(), task.wakes()), (None, 1));
}
