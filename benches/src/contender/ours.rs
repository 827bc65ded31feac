//! Our three queues, with any comparator, policy and length of run.

use timefinger::{
    Arrangement, Compare, Finger, Handle, Policy, Queue, QueueishQueue, TimeFingerQueue,
    WorkingSetQueue,
};

use super::{Addressable, Bulk, Contender, Fingered, Peek, STALE};

impl<K, V, C, P, A, const RUN: usize> Contender<K, V> for Queue<K, V, C, P, A, RUN>
where
    K: Ord,
    C: Compare<K>,
    P: Policy,
    A: Arrangement,
    Self: Default + Fingers,
{
    type Handle = Handle;

    fn with_capacity(capacity: usize) -> Self {
        let mut queue = Self::default();
        queue.reserve(capacity);
        queue
    }

    #[inline(always)]
    fn push(&mut self, key: K, value: V) -> Handle {
        Queue::push(self, key, value)
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(K, V)> {
        Queue::pop(self)
    }

    #[inline(always)]
    fn pop_due(&mut self, now: K) -> Option<(K, V)> {
        self.pop_if(|least, _| *least <= now)
    }

    fn add_finger(&mut self) {
        self.mark();
    }
}

impl<K, V, C, P, A, const RUN: usize> Addressable<K, V> for Queue<K, V, C, P, A, RUN>
where
    C: Compare<K>,
    P: Policy,
    A: Arrangement,
    Self: Contender<K, V, Handle = Handle>,
{
    #[inline(always)]
    fn remove(&mut self, handle: Handle) -> V {
        Queue::remove(self, handle).expect(STALE).1
    }

    #[inline(always)]
    fn set_key(&mut self, handle: &mut Handle, key: K) {
        assert!(Queue::set_key(self, *handle, key).is_ok(), "{STALE}");
    }
}

impl Peek for TimeFingerQueue<u64, u64> {
    #[inline(always)]
    fn peek(&mut self) -> Option<(u64, u64)> {
        Queue::peek(self).map(|(&key, &value)| (key, value))
    }
}

impl Fingered for TimeFingerQueue<u64, u64> {
    type Finger = Finger;

    #[inline(always)]
    fn open_round(&mut self, _: u64) -> Finger {
        Self::add_finger(self)
    }

    #[inline(always)]
    fn pop_before(&mut self, finger: Finger) -> Option<(u64, u64)> {
        Self::pop_before(self, finger).expect("the finger is in place")
    }

    #[inline(always)]
    fn close_round(&mut self, finger: Finger) {
        _ = self.remove_finger(finger);
    }
}

impl Bulk for TimeFingerQueue<u64, u64> {
    #[inline(always)]
    fn extend(&mut self, entries: impl Iterator<Item = (u64, u64)>) {
        Extend::extend(self, entries);
    }
}

/// The one call in which the three queues differ.
trait Fingers {
    fn mark(&mut self) {}
}

impl<K, V, C, P: Policy, const RUN: usize> Fingers for WorkingSetQueue<K, V, C, P, RUN> {}

impl<K, V, C, P: Policy, const RUN: usize> Fingers for QueueishQueue<K, V, C, P, RUN> {}

impl<K, V, C: Compare<K>, P: Policy, const RUN: usize> Fingers
    for TimeFingerQueue<K, V, C, P, RUN>
{
    fn mark(&mut self) {
        self.add_finger();
    }
}
