//! Every call, in a seeded order, against a vector. After each, a waiting task must have a timer.

use std::mem;
use std::task::Poll;
use std::time::Duration;

use fastrand::Rng;
use timefinger_delay::MAX_DELAY;

use super::{Map, map};
use crate::support::{Task, ms};

type Entry = (String, Duration, u32);

struct World {
    map: Map<String, u32>,
    /// In order of insertion or last reset.
    model: Vec<Entry>,
    task: Task,
    /// The task's last poll found nothing due, and it has not been woken since.
    is_waiting: bool,
    ids: u32,
    rng: Rng,
}

impl World {
    fn now(&self) -> Duration {
        self.map.clock().now()
    }

    fn find(&mut self, id: &str) -> Option<&mut Entry> {
        self.model.iter_mut().find(|entry| entry.0 == id)
    }

    fn forget(&mut self, id: &str) -> Option<Entry> {
        self.model.iter().position(|entry| entry.0 == id).map(|index| self.model.remove(index))
    }

    /// Returns the entry's value.
    fn restart(&mut self, id: &str, when: Duration) -> Option<u32> {
        let (id, _, value) = self.forget(id)?;
        self.model.push((id, when, value));
        Some(value)
    }

    fn next(&self) -> Option<Entry> {
        self.model.iter().min_by_key(|entry| entry.1).cloned()
    }

    fn due(&self) -> Option<Entry> {
        self.next().filter(|entry| entry.1 <= self.now())
    }

    /// A timeout and its deadline.
    fn timeout(&mut self) -> (Duration, Duration) {
        let timeout = if self.rng.u8(..50) == 0 { Duration::MAX } else { ms(self.rng.u64(..60)) };
        (timeout, self.now() + timeout.min(MAX_DELAY))
    }

    /// It may have passed.
    fn instant(&mut self) -> Duration {
        (self.now() + ms(self.rng.u64(..60))).saturating_sub(ms(5))
    }

    fn step(&mut self, value: u32) {
        let id = self.rng.u32(..self.ids).to_string();
        match self.rng.u8(..20) {
            0..11 => self.schedule(&id, value),
            11..13 => self.take(&id),
            13 => self.look(&id),
            14 => self.change_all(),
            15 => {
                self.map.clock().advance(ms(self.rng.u64(..1 + 40 / u64::from(self.ids).isqrt())))
            }
            _ => self.poll(value),
        }
    }

    fn schedule(&mut self, id: &str, value: u32) {
        let ((timeout, deadline), when) = (self.timeout(), self.instant());
        match self.rng.u8(..7) {
            0 => assert_eq!(self.map.reset(id, timeout), self.restart(id, deadline).is_some()),
            1 => assert_eq!(self.map.reset_at(id, when), self.restart(id, when).is_some()),
            2 => {
                assert_eq!(self.map.get_and_reset(id, timeout).copied(), self.restart(id, deadline))
            }
            3 => {
                self.map.extend([(id.to_owned(), value, when)]);
                self.forget(id);
                self.model.push((id.to_owned(), when, value));
            }
            call => {
                let (old, when) = match call {
                    4 => (self.map.insert_at(id.to_owned(), value, when), when),
                    _ => (self.map.insert(id.to_owned(), value, timeout), deadline),
                };
                assert_eq!(old, self.forget(id).map(|entry| entry.2));
                self.model.push((id.to_owned(), when, value));
            }
        }
    }

    fn take(&mut self, id: &str) {
        let (expected, taken) = match self.rng.u8(..4) {
            0 => (self.next(), self.map.pop_next()),
            1 => (self.due(), self.map.pop_expired()),
            _ => return assert_eq!(self.map.remove(id), self.forget(id).map(|entry| entry.2)),
        };
        assert_eq!(taken, expected);
        taken.and_then(|entry| self.forget(&entry.0));
    }

    fn look(&mut self, id: &str) {
        let (now, entry) = (self.now(), self.find(id).cloned());
        assert_eq!(self.map.contains(id), entry.is_some());
        assert_eq!(self.map.deadline(id), entry.as_ref().map(|entry| entry.1));
        assert_eq!(self.map.get(id), entry.as_ref().map(|entry| &entry.2));
        let unexpired = entry.filter(|entry| now < entry.1).map(|entry| entry.2);
        assert_eq!(self.map.get_unexpired(id).copied(), unexpired);
        let changed = self.map.get_mut(id).map(|value| *value += 1);
        assert_eq!(changed, self.find(id).map(|entry| entry.2 += 1));
    }

    fn change_all(&mut self) {
        match self.rng.u32(..self.ids.max(10)) {
            0 => {
                self.map.clear();
                self.model.clear();
            }
            1 | 2 => {
                self.map.retain(|_, value| value.is_multiple_of(2));
                self.model.retain(|entry| entry.2.is_multiple_of(2));
            }
            3 | 4 => self.map.shrink_to_fit(),
            5 | 6 => {
                self.map.reserve(50);
                assert!(self.map.capacity() >= self.model.len() + 50);
            }
            _ => {
                assert_eq!(self.map.iter_mut().len(), self.model.len());
                for (ours, model) in self.map.iter_mut().rev().zip(self.model.iter_mut().rev()) {
                    assert_eq!((ours.0, ours.1), (&model.0, model.1));
                    (*ours.2, model.2) = (*ours.2 + 1, model.2 + 1);
                }
            }
        }
    }

    fn poll(&mut self, value: u32) {
        let (expected, (timeout, deadline), when) = (self.due(), self.timeout(), self.instant());
        let mut due = match (self.map.poll_due(&mut self.task.cx()), expected.is_some()) {
            (Poll::Ready(Some(due)), true) => due,
            (Poll::Pending, true) => return assert!(self.task.wakes() > 0, "it did not give way"),
            (polled, _) => {
                let polled = polled.map(|due| due.is_some());
                assert_eq!(
                    polled,
                    self.model.first().map_or(Poll::Ready(false), |_| Poll::Pending)
                );
                self.is_waiting = true;
                return;
            }
        };
        let entry = (due.id().clone(), due.deadline(), *due.get());
        assert_eq!(Some(&entry), expected.as_ref());
        match self.rng.u8(..8) {
            0 => mem::forget(due),
            1 => {
                *due.get_mut() = value;
                self.find(&entry.0).unwrap().2 = value;
            }
            2 | 3 => {
                due.reset(timeout);
                self.restart(&entry.0, deadline);
            }
            4 | 5 => {
                due.reset_at(when);
                self.restart(&entry.0, when);
            }
            _ => assert_eq!(Some(due.remove()), self.forget(&entry.0)),
        }
    }

    fn check(&mut self) {
        assert!(self.map.iter().eq(self.model.iter().map(|(id, when, value)| (id, *when, value))));
        assert_eq!(
            (self.map.len(), self.map.is_empty()),
            (self.model.len(), self.model.is_empty())
        );
        let earliest = self.next().map(|entry| entry.1);
        assert_eq!(self.map.next_deadline(), earliest);

        self.is_waiting &= self.task.wakes() == 0;
        let timer = self.map.clock().next_timer();
        match earliest {
            Some(earliest) if self.is_waiting => {
                assert!(timer.is_some_and(|it| it <= earliest), "lost wake-up");
            }
            Some(_) => {}
            None => assert_eq!(timer, None, "an empty map has a timer"),
        }
    }
}

#[test]
fn the_map_agrees_with_a_model_after_each_call() {
    for (ids, seeds, steps) in [(3, 100, 300), (40, 40, 600), (2_000, 1, 6_000)] {
        for seed in 0..seeds {
            println!("{ids} ids, seed {seed}");
            let (map, model, task, rng) = (map(), Vec::new(), Task::new(), Rng::with_seed(seed));
            let mut world = World { map, model, task, is_waiting: false, ids, rng };
            for value in 0..steps {
                world.step(value);
                world.check();
            }
        }
    }
}
