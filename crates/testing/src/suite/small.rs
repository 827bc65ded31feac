//! A small queue costs little: its struct and heap together. `--nocapture` shows the figures.

use std::marker::PhantomData;

use timefinger_working_set::{DEFAULT_RUN, Handle, Min, Queue, StaleFinger, WorstCase};

use super::Pairs;
use super::memory::{MILLION, RUN, assert_at_most, growth, rising, scattered};
use crate::Family;
use crate::allocator::{Usage, measure, so_far};

type Of<F, V> = Queue<u64, V, Min, WorstCase, <F as Family>::Arrangement, DEFAULT_RUN>;
type Keys = fn(u64) -> u64;

/// The key of the entry that stays throughout.
const NEVER: u64 = u64::MAX;
const KEYS: [(&str, Keys); 5] = [
    ("rising", |nth| nth),
    ("falling", |nth| NEVER - 1 - nth),
    ("jittered", |nth| nth + scattered(nth) % 16),
    ("scattered", |nth| scattered(nth) / 2),
    ("equal", |_| 7),
];

pub fn a_new_queue_takes_at_most_256_bytes_and_allocates_nothing<F: Family>() {
    assert_at_most(256.0, "bytes of a new queue", size_of::<Pairs<F>>() as f64);
    let usage = measure(|| {
        for mut queue in [
            Pairs::<F>::new(),
            Pairs::<F>::default(),
            Pairs::<F>::with_comparator(Min),
            Pairs::<F>::from_comparator(Min),
            Pairs::<F>::with_capacity(0),
            Pairs::<F>::new().clone(),
            rising(0..0).collect(),
        ] {
            queue.clear();
            queue.shrink_to_fit();
            assert_eq!((queue.pop(), queue.peek()), (None, None));
        }
    });
    assert_eq!(usage, Usage::default());
}

#[derive(Clone, Copy, Debug)]
enum Exit {
    Pop,
    Remove,
    Either,
}

/// A queue in steady use: one entry stays, and in each step another leaves and one is pushed.
struct Steady<F: Family> {
    queue: Pairs<F>,
    /// Of those that may leave. An entry's value is its index here.
    handles: Vec<Handle>,
    keys: Keys,
    pushes: u64,
    exit: Exit,
    pushes_first: bool,
    random: fastrand::Rng,
    /// The most bytes on the heap between two calls.
    most: i64,
}

impl<F: Family> Steady<F> {
    fn weigh(&mut self) {
        self.most = self.most.max(so_far().bytes);
    }

    fn push(&mut self) {
        self.pushes += 1;
        self.handles.push(self.queue.push((self.keys)(self.pushes), self.handles.len() as u64));
        self.weigh();
    }

    fn take(&mut self) {
        let pops = match self.exit {
            Exit::Pop => true,
            Exit::Remove => false,
            Exit::Either => self.random.bool(),
        };
        let any = self.handles[self.random.usize(..self.handles.len())];
        let (_, index) = if pops { self.queue.pop() } else { self.queue.remove(any) }.unwrap();
        self.handles.swap_remove(index as usize);
        self.handles.get(index as usize).into_iter().for_each(|&moved| self.queue[moved] = index);
        self.weigh();
    }

    fn fill(&mut self, len: usize) {
        // The only entry cannot stay if one must leave first.
        let stays = len > 1 || self.pushes_first;
        self.queue.extend(stays.then_some((NEVER, 0)));
        (usize::from(stays)..len).for_each(|_| self.push());
    }

    fn run(&mut self, steps: u64) {
        self.weigh();
        for _ in 0..steps {
            if self.pushes_first {
                self.push();
                self.take();
            } else {
                self.take();
                self.push();
            }
        }
    }

    /// Lets many more come and go, behind the entries that are there. That is not weighed.
    fn spike(&mut self) {
        let len = self.queue.len();
        self.queue.extend(rising(0..2 * RUN));
        (len..self.queue.len()).for_each(|_| _ = self.queue.pop_newest());
        self.queue.shrink_to_fit();
    }
}

/// Holds each length to 320 + 128 bytes an entry, from `start` on and in the steady use after it.
/// Each length meets one of `share` habits, and with a `share` of 1 all.
fn assert_within_the_limit<F: Family>(share: usize, start: fn(&mut Steady<F>, usize)) {
    let exits = [Exit::Pop, Exit::Remove, Exit::Either];
    let exits = exits.into_iter().flat_map(|exit| [(exit, false), (exit, true)]);
    let habits = exits.flat_map(|exit| KEYS.map(|keys| (exit, keys)));
    let mut highest = 0.0_f64;
    for len in 1..=100 {
        let (limit, mut most) = (320 + 128 * len as i64, 0);
        for ((exit, pushes_first), (name, keys)) in habits.clone().skip(len % share).step_by(share)
        {
            let (queue, handles) = (Pairs::<F>::new(), Vec::with_capacity(len + 1));
            let random = fastrand::Rng::with_seed(len as u64);
            let mut steady =
                Steady { queue, handles, keys, pushes: 0, exit, pushes_first, random, most: 0 };
            measure(|| {
                start(&mut steady, len);
                steady.run(2 * RUN + 9);
            });
            assert_eq!((steady.queue.len(), steady.queue.check()), (len, Ok(())));
            most = most.max(steady.most + size_of::<Pairs<F>>() as i64);
            assert!(
                most <= limit,
                "{most} B for {len}: {name}, {exit:?}, push first: {pushes_first}"
            );
        }
        if matches!(len, 1 | 3 | 10 | 100) {
            println!("  bytes for {len}: {most}");
        }
        highest = highest.max(most as f64 / limit as f64);
    }
    println!("  percent of the limit: {:.1}", 100.0 * highest);
}

pub fn steady_use_stays_within_the_limit<F: Family>() {
    assert_within_the_limit::<F>(1, Steady::fill);
}

pub fn so_does_a_collected_queue<F: Family>() {
    assert_within_the_limit::<F>(7, |steady, len| {
        steady.fill(len);
        steady.queue = steady.queue.iter().map(|(_, &key, &index)| (key, index)).collect();
        for (handle, _, &index) in steady.queue.iter().filter(|entry| *entry.1 != NEVER) {
            steady.handles[index as usize] = handle;
        }
    });
}

pub fn so_do_clones_of_clones<F: Family>() {
    assert_within_the_limit::<F>(7, |steady, len| {
        steady.fill(len);
        for steps in [0, 1, 1, 2, 30, 0, 1, 1, 3, RUN, 1, 1] {
            steady.run(steps);
            steady.queue = steady.queue.clone();
        }
    });
}

pub fn so_does_a_queue_that_shrank_after_a_spike<F: Family>() {
    assert_within_the_limit::<F>(7, |steady, len| {
        // The entries lie far along the table, and in the open run when the first shrinking comes.
        steady.queue.extend(rising(0..4 * RUN));
        steady.fill(len);
        (0..4 * RUN).for_each(|_| _ = steady.queue.pop_oldest());
        steady.queue.shrink_to_fit();
        steady.most = 0;
        for steps in [RUN, 3, 1] {
            steady.run(steps);
            steady.spike();
        }
    });
}

pub fn two_values_of_4_kib_take_at_most_48_kib<F: Family>() {
    for pushes_first in [false, true] {
        let (mut queue, mut most) = (Of::<F, [u8; 4096]>::new(), 0);
        measure(|| {
            queue.push(NEVER, [0; _]);
            let mut handle = queue.push(0, [0; _]);
            for nth in 1..2 * RUN {
                let new = pushes_first.then(|| queue.push(nth, [1; _]));
                most = most.max(so_far().bytes);
                assert!(if nth % 3 == 0 { queue.remove(handle) } else { queue.pop() }.is_some());
                most = most.max(so_far().bytes);
                handle = new.unwrap_or_else(|| queue.push(nth, [1; _]));
            }
        });
        let bytes = most as f64 + size_of_val(&queue) as f64;
        assert_at_most(48.0 * 1024.0, "bytes for two values of 4 KiB", bytes);
    }
}

pub fn after_a_million_entries_a_queue_shrinks_to_a_new_one<F: Family>() {
    let ways: [fn(&mut Pairs<F>); 4] = [
        |queue| while queue.pop().is_some() {},
        |queue| while queue.pop_newest().is_some() {},
        |queue| queue.retain(|_, _| false),
        |queue| queue.clear(),
    ];
    for (way, empty) in ways.into_iter().enumerate() {
        let mut queue = Pairs::<F>::new();
        let stale = queue.push(0, 0);
        let bytes = growth(|| {
            queue.extend(rising(1..MILLION / 2));
            let finger = F::fingered(&mut queue).map(|queue| queue.add_finger());
            queue.extend(rising(MILLION / 2..MILLION));
            empty(&mut queue);
            F::fingered(&mut queue).zip(finger).map(|(queue, it)| queue.remove_finger(it));
            queue.shrink_to_fit();
        });
        assert_eq!(bytes, 0, "way {way}");
        let [used, new] =
            [&mut queue, &mut Pairs::<F>::new()].map(|it| growth(|| it.extend(rising(0..RUN + 1))));
        assert_eq!((used, queue.contains(stale)), (new, false), "way {way}");
    }
}

pub fn queues_from_one_constant_refuse_each_others_handles_and_fingers<F: Family>() {
    struct Constant<F>(PhantomData<F>);

    impl<F: Family> Constant<F> {
        const EMPTY: Pairs<F> = Queue::new();
    }

    let (empty, mut emptied) = (Constant::<F>::EMPTY, Constant::<F>::EMPTY);
    emptied.push(0, 0);
    emptied.pop();
    // Whichever comes first must draw the stamps.
    for finger_first in [false, true] {
        let [new, other] = [Constant::<F>::EMPTY; 2];
        let queues = [new, other, empty.clone(), empty.clone(), emptied.clone(), emptied.clone()];
        let mut queues = queues.map(|mut queue| {
            let early = (!finger_first).then(|| queue.push(1, 1));
            let finger = F::fingered(&mut queue).map(|queue| queue.add_finger());
            let handle = early.unwrap_or_else(|| queue.push(1, 1));
            (queue, handle, finger)
        });
        let names = queues.each_ref().map(|&(_, handle, finger)| (handle, finger));
        for (own, (queue, ..)) in queues.iter_mut().enumerate() {
            for (giver, (handle, finger)) in names.into_iter().enumerate() {
                assert_eq!(queue.contains(handle), giver == own);
                if let Some((queue, finger)) = F::fingered(queue).zip(finger) {
                    assert_eq!(queue.peek_before(finger) != Err(StaleFinger), giver == own);
                }
            }
        }
    }
}
