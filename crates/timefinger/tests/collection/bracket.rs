//! Ties and fingers in a queue of the default `RUN`, whose brackets are packed and cut.

use fastrand::Rng;
use timefinger::{DEFAULT_RUN, Finger, Handle, TimeFingerQueue};

/// The entries that stay of each run: enough that the queue is not small.
const KEPT: usize = 6;

#[derive(Default)]
struct Pair {
    /// A value is the number of its push.
    queue: TimeFingerQueue<u64, u64>,
    /// Oldest first.
    live: Vec<(u64, u64, Handle)>,
    /// Each with the number of the push that followed it.
    fingers: Vec<(Finger, u64)>,
    pushes: u64,
}

impl Pair {
    /// Fills about one run, and thins it out.
    fn add_run(&mut self, rng: &mut Rng) {
        let (start, least) = (self.live.len(), rng.u64(..2));
        for push in self.pushes..self.pushes + DEFAULT_RUN as u64 {
            let key = least + rng.u64(..2);
            self.live.push((key, push, self.queue.push(key, push)));
        }
        self.pushes += DEFAULT_RUN as u64;
        if start > 0 {
            self.remove(start + KEPT..self.live.len());
        }
    }

    fn remove(&mut self, entries: std::ops::Range<usize>) {
        self.live.drain(entries).for_each(|it| assert!(self.queue.remove(it.2).is_some()));
    }

    fn least(&self, counts: impl Fn(u64) -> bool) -> Option<(u64, u64)> {
        self.live.iter().map(|it| (it.0, it.1)).filter(|it| counts(it.1)).min()
    }

    fn popped(&mut self, entry: Option<(u64, u64)>, counts: impl Fn(u64) -> bool) {
        assert_eq!(entry, self.least(counts));
        self.live.retain(|it| Some((it.0, it.1)) != entry);
    }

    fn step(&mut self, rng: &mut Rng) {
        let (nth, finger) = (rng.usize(..self.live.len()), rng.choice(self.fingers.clone()));
        match (rng.u8(..10), finger) {
            (0..3, _) => self.add_run(rng),
            (3, _) => self.remove(nth..self.live.len().min(nth + 2 * KEPT)),
            (4, _) => {
                self.live[nth].0 = rng.u64(..3);
                self.queue.set_key(self.live[nth].2, self.live[nth].0).unwrap();
            }
            (5, None) | (6, Some(_)) if self.fingers.len() < 2 => {
                self.fingers.push((self.queue.add_finger(), self.pushes));
            }
            (5 | 6, Some((finger, _))) => {
                assert!(self.queue.remove_finger(finger));
                self.fingers.retain(|it| it.0 != finger);
            }
            (7, Some((finger, at))) => (0..KEPT).for_each(|_| {
                let entry = self.queue.pop_before(finger).unwrap();
                self.popped(entry, |push| push < at);
            }),
            (8, Some((finger, at))) => {
                let entry = self.queue.pop_since(finger).unwrap();
                self.popped(entry, |push| push >= at);
            }
            _ => {
                let entry = self.queue.pop();
                self.popped(entry, |_| true);
            }
        }
    }

    fn compare(&self) {
        let copied = |entry: Option<(&u64, &u64)>| entry.map(|(&key, &push)| (key, push));
        assert_eq!(copied(self.queue.peek()), self.least(|_| true));
        for &(finger, at) in &self.fingers {
            assert_eq!(self.queue.peek_before(finger).map(copied), Ok(self.least(|it| it < at)));
            assert_eq!(self.queue.peek_since(finger).map(copied), Ok(self.least(|it| it >= at)));
        }
    }
}

#[test]
fn ties_and_fingers_hold_while_brackets_are_packed_and_cut() {
    for (seed, runs) in [(1, 4), (2, 30), (3, 40), (4, 250), (5, 800)] {
        let (mut pair, mut rng) = (Pair::default(), Rng::with_seed(seed));
        (0..runs).for_each(|_| pair.add_run(&mut rng));
        for _ in 0..400 {
            pair.step(&mut rng);
            pair.compare();
        }
        assert_eq!(pair.queue.check(), Ok(()));
    }
}

/// A rank of 1 is that of a bracket alone. Sealed brackets would soon be joined.
#[test]
fn fingers_that_are_dropped_before_the_next_seal_cut_no_bracket() {
    let mut queue = TimeFingerQueue::new();
    for round in 0..100 * DEFAULT_RUN / 7 {
        let finger = queue.add_finger();
        queue.extend((0..7).map(|_| (round, ())));
        queue.remove_finger(finger);
    }
    let mut sealed = queue.iter().take(99 * DEFAULT_RUN);
    assert!(sealed.all(|(handle, ..)| queue.rank_of(handle) == Some(1)));
}
