//! Our three queues, with any comparator, policy and length of run.

use timefinger::{
    Arrangement, Compare, Handle, Policy, Queue, QueueishQueue, TimeFingerQueue, WorkingSetQueue,
};

use super::{Addressable, Bulk, Contender, Peek, RekeyLeast, STALE};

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

impl RekeyLeast for TimeFingerQueue<u64, u64> {
    #[inline(always)]
    fn rekey_least(&mut self, key: u64) {
        if let Some(mut least) = self.peek_handle() {
            Addressable::set_key(self, &mut least, key);
        }
    }
}

impl Bulk for TimeFingerQueue<u64, u64> {
    fn collect(entries: impl ExactSizeIterator<Item = (u64, u64)>) -> Self {
        entries.collect()
    }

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
