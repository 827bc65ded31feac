//! A queue as a workload sees it.

use std::hash::{Hash, Hasher};
use std::mem;
use std::time::Duration;

use rustc_hash::FxHasher;
use timefinger_harness::bytes_freed_by;

use crate::contender::{Addressable, Bulk, Contender, Peek};
use crate::meter::{Meter, Stopwatch};
use crate::{Call, Outcome};

const LOST: &str = "the queue has lost an entry";

/// What an entry can carry.
pub(crate) trait Value: Copy {
    fn new(number: u64) -> Self;

    /// Reads every byte.
    fn sum(&self) -> u64;
}

impl Value for u64 {
    fn new(number: u64) -> Self {
        number
    }

    fn sum(&self) -> u64 {
        *self
    }
}

impl<const WORDS: usize> Value for [u64; WORDS] {
    fn new(number: u64) -> Self {
        [number; WORDS]
    }

    fn sum(&self) -> u64 {
        self.iter().fold(0, |sum, &word| sum.wrapping_add(word))
    }
}

/// Passes each call through the meter, and consumes all that leaves the queue.
pub(crate) struct Driver<Q, M> {
    queue: Q,
    meter: M,
    /// The number of pushes so far.
    pub(crate) i: u64,
    steps: usize,
    keys: FxHasher,
    peeked_keys: FxHasher,
    values: FxHasher,
}

impl<Q> Driver<Q, Stopwatch> {
    /// Gives the time and steps since the last lap. The queue lives on, so it is not weighed.
    pub(crate) fn lap(&mut self) -> (Duration, Outcome) {
        let outcome = self.outcome();
        self.steps = 0;
        (mem::take(&mut self.meter.elapsed), outcome)
    }
}

impl<Q, M: Meter> Driver<Q, M> {
    pub(crate) fn new(queue: Q, meter: M) -> Self {
        let [keys, peeked_keys, values] = Default::default();
        Self { queue, meter, i: 0, steps: 0, keys, peeked_keys, values }
    }

    /// The steps measured so far.
    pub(crate) fn steps(&self) -> usize {
        self.steps
    }

    /// Goes on with another queue.
    pub(crate) fn replace(&mut self, queue: Q) {
        self.queue = queue;
    }

    /// Measures `work`, which returns the number of steps it counts as.
    pub(crate) fn measure(&mut self, work: impl FnOnce(&mut Self) -> usize) {
        self.meter.start();
        let steps = self.timed_steps(work);
        self.meter.stop();
        self.steps += steps;
    }

    /// Measures `steps` calls of `step`.
    pub(crate) fn repeat(&mut self, steps: usize, mut step: impl FnMut(&mut Self)) {
        self.measure(move |driver| {
            for _ in 0..steps {
                step(driver);
            }
            steps
        });
    }

    /// A frame of its own, for profilers to pick out.
    #[inline(never)]
    fn timed_steps(&mut self, work: impl FnOnce(&mut Self) -> usize) -> usize {
        work(self)
    }

    pub(crate) fn finish(self) -> Outcome {
        let outcome = self.outcome();
        Outcome { bytes: bytes_freed_by(self.queue), ..outcome }
    }

    fn outcome(&self) -> Outcome {
        Outcome {
            steps: self.steps,
            keys: self.keys.finish(),
            peeked_keys: self.peeked_keys.finish(),
            values: self.values.finish(),
            bytes: 0,
        }
    }

    /// The queue, for calls that count in a step's time but have no latency of their own.
    #[inline(always)]
    pub(crate) fn unmetered(&mut self) -> &mut Q {
        &mut self.queue
    }

    /// Pushes `key` with `i` for its value.
    #[inline(always)]
    pub(crate) fn push<K, V: Value>(&mut self, key: K) -> Q::Handle
    where
        Q: Contender<K, V>,
    {
        self.push_value(key, V::new(self.i))
    }

    #[inline(always)]
    pub(crate) fn push_value<K, V>(&mut self, key: K, value: V) -> Q::Handle
    where
        Q: Contender<K, V>,
    {
        self.i += 1;
        self.meter.resized(1);
        self.meter.call(
            Call::Push,
            &mut self.queue,
            #[inline(always)]
            |queue| queue.push(key, value),
        )
    }

    /// Pops a queue that is not empty, and returns the key.
    #[inline(always)]
    pub(crate) fn pop<K: Hash, V: Value>(&mut self) -> K
    where
        Q: Contender<K, V>,
    {
        self.pop_entry().0
    }

    /// Pops a queue that is not empty.
    #[inline(always)]
    pub(crate) fn pop_entry<K: Hash, V: Value>(&mut self) -> (K, V)
    where
        Q: Contender<K, V>,
    {
        self.pop_with(
            #[inline(always)]
            |queue| queue.pop(),
        )
        .expect(LOST)
    }

    /// Peeks at a queue that is not empty.
    #[inline(always)]
    pub(crate) fn peek(&mut self)
    where
        Q: Peek,
    {
        self.try_peek().expect(LOST);
    }

    /// Peeks, and gives `None` if the queue is empty.
    #[inline(always)]
    pub(crate) fn try_peek(&mut self) -> Option<()>
    where
        Q: Peek,
    {
        let (key, value) = self.queue.peek()?;
        key.hash(&mut self.peeked_keys);
        value.hash(&mut self.values);
        Some(())
    }

    /// Pops by way of `pop`.
    #[inline(always)]
    pub(crate) fn pop_with<K: Hash, V: Value>(
        &mut self,
        pop: impl FnOnce(&mut Q) -> Option<(K, V)>,
    ) -> Option<(K, V)> {
        let (key, value) = self.meter.call(Call::Pop, &mut self.queue, pop)?;
        self.meter.resized(-1);
        key.hash(&mut self.keys);
        value.sum().hash(&mut self.values);
        Some((key, value))
    }

    /// Which entry a handle names does not depend on ties, so its value is hashed with the keys.
    #[inline(always)]
    pub(crate) fn remove(&mut self, handle: Q::Handle)
    where
        Q: Addressable<u64>,
    {
        let value = self.meter.call(
            Call::Remove,
            &mut self.queue,
            #[inline(always)]
            |queue| queue.remove(handle),
        );
        self.meter.resized(-1);
        value.hash(&mut self.keys);
    }

    #[inline(always)]
    pub(crate) fn set_key(&mut self, handle: &mut Q::Handle, key: u64)
    where
        Q: Addressable<u64>,
    {
        self.meter.call(
            Call::SetKey,
            &mut self.queue,
            #[inline(always)]
            |queue| queue.set_key(handle, key),
        );
    }

    /// Adds `keys` at once, each with its `i` for a value.
    #[inline(always)]
    pub(crate) fn extend(&mut self, keys: impl ExactSizeIterator<Item = u64>)
    where
        Q: Bulk,
    {
        let first = self.i;
        self.i += keys.len() as u64;
        self.meter.resized(keys.len() as isize);
        self.queue.extend(keys.zip(first..));
    }

    pub(crate) fn add_finger(&mut self)
    where
        Q: Contender<u64>,
    {
        self.queue.add_finger();
    }
}
