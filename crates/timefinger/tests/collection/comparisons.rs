//! An entry is ordered only when somebody needs it: the mean comparisons a step, for dear keys.
//! `--nocapture` shows the figures.

use std::cell::Cell;
use std::cmp::Ordering;

use fastrand::Rng;
use timefinger::{Compare, Handle, Step, TimeFingerQueue};

const LEN: usize = 3_000;
const STEPS: usize = 20_000;

#[derive(Default)]
struct Counting(Cell<u64>);

impl Compare<u64> for Counting {
    fn compare(&self, a: &u64, b: &u64) -> Ordering {
        self.0.set(self.0.get() + 1);
        a.cmp(b)
    }
}

struct Load {
    queue: TimeFingerQueue<u64, usize, Counting>,
    /// Each entry's value is the index of its handle.
    handles: Vec<Handle>,
    now: u64,
    spread: u64,
    rng: Rng,
}

impl Load {
    fn key(&mut self) -> u64 {
        self.now += 1;
        self.now + self.rng.u64(..self.spread)
    }

    fn refill(&mut self, index: usize) {
        let key = self.key();
        self.handles[index] = self.queue.push(key, index);
    }

    fn pop(&mut self) {
        let (_, index) = self.queue.pop().unwrap();
        self.refill(index);
    }

    fn cancel(&mut self) {
        let index = self.rng.usize(..LEN);
        self.queue.remove(self.handles[index]).unwrap();
        self.refill(index);
    }

    fn rekey(&mut self) {
        let (index, key) = (self.rng.usize(..LEN), self.key());
        self.queue.set_key(self.handles[index], key).unwrap();
    }

    fn repeat_least(&mut self) {
        let (least, key) = (self.queue.peek_handle().unwrap(), self.key());
        self.queue.set_key(least, key).unwrap();
    }

    fn pop_now_and_then(&mut self) {
        if self.now.is_multiple_of(8) { self.pop() } else { self.rekey() }
    }
}

#[test]
fn each_habit_makes_few_comparisons() {
    type Habit = fn(&mut Load);
    let random = LEN as u64;
    let habits: [(&str, u64, Habit, f64); 8] = [
        ("pop, rising keys", 1, Load::pop, 1.2),
        ("pop, jittered keys", 64, Load::pop, 11.5),
        ("pop, random keys", random, Load::pop, 19.0),
        ("cancel, rising keys", 1, Load::cancel, 1.2),
        ("cancel, random keys", random, Load::cancel, 2.0),
        ("set_key, random keys", random, Load::rekey, 2.2),
        ("set_key of the least", 1, Load::repeat_least, 4.2),
        ("set_key, and a pop in eight", random, Load::pop_now_and_then, 8.3),
    ];
    for (name, spread, step, most) in habits {
        let (queue, rng) = (TimeFingerQueue::default(), Rng::with_seed(1));
        let mut load = Load { queue, handles: Vec::new(), now: 0, spread, rng };
        for index in 0..LEN {
            let key = load.key();
            load.handles.push(load.queue.push(key, index));
        }
        (0..STEPS).for_each(|_| step(&mut load));
        let before = load.queue.comparator().0.get();
        (0..STEPS).for_each(|_| step(&mut load));
        let mean = (load.queue.comparator().0.get() - before) as f64 / STEPS as f64;
        println!("{name}: {mean:.2}");
        assert!(mean <= most, "{name}: {mean} comparisons a step");
    }
}

#[test]
fn entries_that_came_in_bulk_are_not_scanned_again_and_again() {
    let mut rng = Rng::with_seed(1);
    let mut queue = TimeFingerQueue::<u64, usize, Counting>::default();
    // The later keys are less, so each pop by finger takes from behind the head of the run.
    queue.extend((0..200).map(|_| (rng.u64(1000..2000), 0)));
    let finger = queue.add_finger();
    queue.extend((0..200).map(|_| (rng.u64(..1000), 0)));
    let built = queue.comparator().0.take();
    while queue.pop_before(finger).unwrap().is_some() {}
    let by_finger = queue.comparator().0.take();
    while queue.pop().is_some() {}
    let counts = [built, by_finger, queue.comparator().0.take()];
    println!("{counts:?}");
    assert!(counts[0] <= 420 && counts[1] <= 5000 && counts[2] <= 3100, "{counts:?}");
}

/// Each run ends in a great key, so no streak is sure.
#[test]
fn a_pop_in_a_streak_compares_only_with_the_rival_and_the_open_run() {
    let mut queue = TimeFingerQueue::<u64, usize, Counting>::default();
    queue.extend((0..10_000).map(|nth| (if nth % 256 == 255 { u64::MAX } else { nth }, 0)));
    (0..10).for_each(|_| _ = queue.pop());
    queue.comparator().0.take();
    (0..200).for_each(|_| _ = queue.pop());
    assert_eq!(queue.comparator().0.get(), 2 * 200);
}

#[test]
fn removing_a_finger_seldom_replays_all_stretches() {
    let (mut queue, mut fingers) = (TimeFingerQueue::<u64, usize, Counting>::default(), Vec::new());
    for _ in 0..400 {
        queue.extend((0..256).map(|key| (key, 0)));
        fingers.push(queue.add_finger());
    }
    Rng::with_seed(1).shuffle(&mut fingers);
    queue.comparator().0.take();
    fingers.into_iter().for_each(|finger| assert!(queue.remove_finger(finger)));
    let mean = queue.comparator().0.get() / 400;
    assert!(mean <= 40, "{mean} comparisons a finger");
}

#[test]
fn the_order_hears_of_the_joins_of_trees() {
    #[derive(Default)]
    struct Joins(Cell<u64>);

    impl Compare<u64> for Joins {
        fn compare(&self, a: &u64, b: &u64) -> Ordering {
            a.cmp(b)
        }

        fn observe(&self, step: Step) {
            self.0.set(self.0.get() + u64::from(step == Step::Join));
        }
    }

    let queue: TimeFingerQueue<_, _, Joins> = (0..16 << 16).map(|key| (key, ())).collect();
    assert!(queue.comparator().0.get() > 0);
}
