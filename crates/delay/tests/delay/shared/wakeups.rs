//! Seeded calls against a model: no wake-up is lost, none is needless, and nothing fires early.

use std::cell::Cell;
use std::ops::Add;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::task::{Poll, Waker};
use std::time::Duration;

use fastrand::Rng;
use timefinger_delay::{Clock, ManualClock};

use super::{Key, Timers};
use crate::support::{Task, message, ms};
use crate::wakers::Wakers;

const SEEDS: u64 = 300;
const STEPS: u32 = 200;

/// A clock that counts what is asked of it, and can ignore one kind of call, or panic.
struct Watched<C: Clock> {
    clock: C,
    deadline: Option<C::Instant>,
    touches: Rc<Cell<usize>>,
    fault: Option<Fault>,
}

#[derive(Clone, Copy, PartialEq)]
enum Fault {
    Set,
    MoveEarlier,
    MoveLater,
    /// A move loses the timer, and panics.
    Panic,
}

impl<C: Clock> Clock for Watched<C> {
    type Instant = C::Instant;

    fn now(&self) -> C::Instant {
        self.clock.now()
    }

    fn after(&self, delay: Duration) -> C::Instant {
        self.clock.after(delay)
    }

    fn set_timer(&mut self, deadline: Option<C::Instant>, waker: &Waker) {
        self.touches.set(self.touches.get() + 1);
        if self.fault != Some(Fault::Set) {
            self.deadline = deadline;
            self.clock.set_timer(deadline, waker);
        }
    }

    fn move_timer(&mut self, deadline: C::Instant, waker: &Waker) {
        self.touches.set(self.touches.get() + 1);
        if self.fault == Some(Fault::Panic) {
            self.clock.cancel_timer();
            panic!("as planned");
        }
        let is_later = self.deadline.is_some_and(|before| before < deadline);
        if self.fault != Some(if is_later { Fault::MoveLater } else { Fault::MoveEarlier }) {
            self.deadline = Some(deadline);
            self.clock.move_timer(deadline, waker);
        }
    }

    fn join_timer(&mut self, deadline: Option<C::Instant>, waker: &Waker) {
        self.clock.join_timer(deadline, waker);
    }

    fn cancel_timer(&mut self) {
        self.deadline = None;
        self.clock.cancel_timer();
    }
}

/// What a task has been promised since a poll found nothing due.
#[derive(Clone, Copy)]
struct Wait<I> {
    /// The least that the earliest deadline has been since. No wake-up may come before it.
    soonest: Option<I>,
    /// The last entry was removed.
    was_emptied: bool,
}

struct World<C: Clock> {
    queue: Timers<u32, Watched<C>>,
    touches: Rc<Cell<usize>>,
    /// The entries, in order of insertion or last reset.
    model: Vec<(Key, C::Instant, u32)>,
    /// Every key so far, so that some calls get one that is out of date.
    keys: Vec<Key>,
    tasks: [(Task, Option<Wait<C::Instant>>); 3],
    wakers: Wakers,
    start: C::Instant,
    elapsed: u64,
    rng: Rng,
}

impl<C: Clock<Instant: Add<Duration, Output = C::Instant>>> World<C> {
    fn new(clock: C, fault: Option<Fault>, wakers: Wakers, seed: u64) -> Self {
        let (start, touches) = (clock.now(), Rc::new(Cell::new(0)));
        let clock = Watched { clock, deadline: None, touches: touches.clone(), fault };
        Self {
            queue: Timers::with_clock(clock),
            touches,
            model: Vec::new(),
            keys: Vec::new(),
            tasks: [(); 3].map(|()| (Task::new(), None)),
            wakers,
            start,
            elapsed: 0,
            rng: Rng::with_seed(seed),
        }
    }

    async fn run(mut self, advance: impl AsyncFn(Duration)) {
        // Some seeds keep the queue nearly empty, and others let it fill.
        let inserts = self.rng.u8(2..8);
        for value in 0..STEPS {
            match self.rng.u8(..14 + inserts) {
                0..4 => {
                    let step = self.rng.u64(..8);
                    self.elapsed += step;
                    advance(ms(step)).await;
                }
                4..9 => self.poll(),
                call => self.change(call, value),
            }
            self.check();
        }
    }

    fn now(&self) -> C::Instant {
        self.start + ms(self.elapsed)
    }

    /// The place in the model of the entry that fires next.
    fn next(&self) -> Option<usize> {
        (0..self.model.len()).min_by_key(|&index| self.model[index].1)
    }

    fn earliest(&self) -> Option<C::Instant> {
        self.next().map(|index| self.model[index].1)
    }

    fn poll(&mut self) {
        let due = self.next().filter(|&index| self.model[index].1 <= self.now());
        let (earliest, due) = (self.earliest(), due.map(|index| self.model.remove(index)));
        let (task, wait) = &mut self.tasks[self.rng.usize(..6).saturating_sub(3)];
        match self.wakers.poll(task, |cx| self.queue.poll_expired(cx)) {
            Poll::Ready(Some(it)) => {
                assert_eq!(Some((it.key(), it.deadline(), *it.get_ref())), due, "fired wrongly");
            }
            polled => {
                assert_eq!((due, polled.is_pending()), (None, earliest.is_some()));
                *wait = Some(Wait { soonest: earliest, was_emptied: false });
            }
        }
    }

    fn change(&mut self, call: u8, value: u32) {
        let (before, touches) = (self.earliest(), self.touches.get());
        let when = self.start + ms((self.elapsed + self.rng.u64(..40)).saturating_sub(3));
        let key = match self.rng.u8(..3) {
            0 => self.queue.peek(),
            1 => self.rng.choice(&self.model).map(|entry| entry.0),
            _ => self.rng.choice(&self.keys).copied(),
        };
        match (call, key) {
            (9..11, Some(key)) => {
                let entry = self.forget(key);
                assert_eq!(self.queue.try_reset_at(&key, when), entry.is_some());
                self.model.extend(entry.map(|(key, _, value)| (key, when, value)));
            }
            (11..13, Some(key)) => {
                let removed = self.queue.try_remove(&key);
                let removed = removed.map(|it| (it.key(), it.deadline(), it.into_inner()));
                assert_eq!(removed, self.forget(key));
            }
            (13, _) => self.change_all(),
            _ => {
                let key = self.queue.insert_at(value, when);
                self.keys.push(key);
                self.model.push((key, when, value));
            }
        }

        let after = self.earliest();
        let moved_earlier = after.is_some_and(|after| before.is_none_or(|before| after < before));
        assert!(self.touches.get() - touches <= moved_earlier.into(), "needless touch");
        for wait in self.tasks.iter_mut().flat_map(|(_, wait)| wait) {
            wait.soonest = wait.soonest.into_iter().chain(after).min();
            wait.was_emptied |= before.is_some() && after.is_none();
        }
    }

    fn change_all(&mut self) {
        match self.rng.u8(..4) {
            0 => {
                self.queue.clear();
                self.model.clear();
            }
            1 => {
                self.queue.retain(|_, value| value.is_multiple_of(2));
                self.model.retain(|entry| entry.2.is_multiple_of(2));
            }
            _ => self.queue.compact(),
        }
    }

    fn forget(&mut self, key: Key) -> Option<(Key, C::Instant, u32)> {
        self.model.iter().position(|entry| entry.0 == key).map(|index| self.model.remove(index))
    }

    fn check(&mut self) {
        let entries = self.queue.iter().map(|(key, deadline, &value)| (key, deadline, value));
        assert_eq!(entries.collect::<Vec<_>>(), self.model);
        assert_eq!(self.queue.peek(), self.next().map(|index| self.model[index].0));

        let (now, earliest) = (self.now(), self.earliest());
        let was_awaited = |(_, wait): &(_, Option<Wait<_>>)| wait.is_some_and(|it| it.was_emptied);
        if self.tasks.iter().any(was_awaited) {
            assert_eq!(self.queue.clock().deadline, None, "an emptied queue has a timer");
        }
        let has_passed = |deadline: Option<C::Instant>| deadline.is_some_and(|it| it <= now);
        for (task, wait) in &mut self.tasks {
            let must = wait.is_some_and(|wait| wait.was_emptied || has_passed(earliest));
            let may = must || wait.is_some_and(|wait| has_passed(wait.soonest));
            let wakes = task.wakes();
            assert!(wakes >= must.into(), "lost wake-up");
            let is_known = self.wakers != Wakers::NeverMatching;
            assert!(wakes <= may.into() || !is_known, "needless wake-up");
            if wakes > 0 {
                *wait = None;
            }
        }
    }
}

fn on_the_manual_clock(fault: Option<Fault>, wakers: Wakers) {
    for seed in 0..SEEDS {
        println!("seed {seed}, {wakers:?} wakers");
        let clock = ManualClock::new();
        let world = World::new(clock.clone(), fault, wakers, seed);
        futures_lite::future::block_on(world.run(async |step| clock.advance(step)));
    }
}

#[test]
fn the_property_holds_on_the_manual_clock() {
    Wakers::ALL.into_iter().for_each(|wakers| on_the_manual_clock(None, wakers));
}

#[cfg(feature = "tokio")]
#[tokio::test(start_paused = true)]
async fn the_property_holds_on_tokios_paused_clock() {
    for (seed, wakers) in (0..SEEDS).flat_map(|seed| Wakers::ALL.map(|wakers| (seed, wakers))) {
        println!("seed {seed}, {wakers:?} wakers");
        let world = World::new(timefinger_delay::TokioClock::new(), None, wakers, seed);
        world.run(tokio::time::advance).await;
    }
}

#[test]
#[should_panic = "lost wake-up"]
fn the_property_fails_if_the_timer_is_not_set() {
    on_the_manual_clock(Some(Fault::Set), Wakers::Matching);
}

#[test]
#[should_panic = "lost wake-up"]
fn the_property_fails_if_the_timer_is_not_moved_earlier() {
    on_the_manual_clock(Some(Fault::MoveEarlier), Wakers::Matching);
}

#[test]
#[should_panic = "lost wake-up"]
fn the_property_can_fail_with_wakers_that_never_match() {
    on_the_manual_clock(Some(Fault::MoveEarlier), Wakers::NeverMatching);
}

#[test]
#[should_panic = "needless wake-up"]
fn the_property_fails_if_the_timer_is_not_moved_later() {
    on_the_manual_clock(Some(Fault::MoveLater), Wakers::Matching);
}

#[test]
fn a_burst_asks_the_timer_nothing_and_an_idle_poll_asks_it_once() {
    let (clock, task) = (ManualClock::new(), Task::new());
    let World { mut queue, touches, .. } = World::new(clock.clone(), None, Wakers::Matching, 0);
    (1..=100).for_each(|value| _ = queue.insert(value, ms(value.into())));
    assert!((0..5).all(|_| queue.poll_expired(&mut task.cx()).is_pending()));
    clock.advance(ms(99));
    assert!((0..99).all(|_| queue.poll_expired(&mut task.cx()).is_ready()));
    assert_eq!((touches.get(), task.wakes()), (1, 1));
}

#[test]
fn idle_polls_set_one_timer_whatever_the_waker() {
    for wakers in Wakers::ALL {
        let (clock, task) = (ManualClock::new(), Task::new());
        let World { mut queue, touches, .. } = World::new(clock.clone(), None, wakers, 0);
        queue.insert(0, ms(10));
        assert!((0..1_000).all(|_| wakers.poll(&task, |cx| queue.poll_expired(cx)).is_pending()));
        let wakes = task.wakes();
        assert!(touches.get() == 1 && (wakes == 0 || wakers == Wakers::NeverMatching));
        clock.advance(ms(10));
        assert!(task.wakes() > 0);
    }
}

#[test]
fn a_clock_that_panics_in_a_second_tasks_poll_loses_no_wake_up() {
    let (clock, first, second) = (ManualClock::new(), Task::new(), Task::new());
    let mut queue = World::new(clock.clone(), Some(Fault::Panic), Wakers::Matching, 0).queue;
    let key = queue.insert(0, ms(10));
    assert!(queue.poll_expired(&mut first.cx()).is_pending());
    queue.reset(&key, ms(20));
    let panic = catch_unwind(AssertUnwindSafe(|| queue.poll_expired(&mut second.cx())));
    assert_eq!((message(&*panic.unwrap_err()), first.wakes()), ("as planned", 1));
    assert!(queue.poll_expired(&mut first.cx()).is_pending());
    assert_eq!(clock.next_timer(), Some(ms(20)));
}

#[test]
fn a_timer_that_fires_early_is_set_again() {
    /// Sleeps for at most 4 ms.
    struct Napping(ManualClock);

    impl Clock for Napping {
        type Instant = Duration;

        fn now(&self) -> Duration {
            self.0.now()
        }

        fn after(&self, delay: Duration) -> Duration {
            self.0.after(delay)
        }

        fn set_timer(&mut self, deadline: Option<Duration>, waker: &Waker) {
            self.0.set_timer(deadline.map(|it| it.min(self.after(ms(4)))), waker);
        }
    }

    let (clock, task) = (ManualClock::new(), Task::new());
    let (mut queue, mut wakes) = (Timers::with_clock(Napping(clock.clone())), Vec::new());
    queue.insert((), ms(10));
    while queue.poll_expired(&mut task.cx()).is_pending() {
        clock.advance_to(clock.next_timer().expect("lost wake-up"));
        wakes.push((clock.now(), task.wakes()));
    }
    assert_eq!(wakes, [(ms(4), 1), (ms(8), 1), (ms(10), 1)]);
}
