use super::Contender;
use super::slots::Slots;

/// A peer that holds indices, with the values in a vector beside it.
///
/// This is how to keep large values in a queue that moves its entries about.
#[derive(Debug)]
pub struct Indirect<Q, V> {
    queue: Q,
    values: Slots<V>,
}

impl<K, V: Copy, Q: Contender<K>> Contender<K, V> for Indirect<Q, V> {
    type Handle = Q::Handle;

    fn with_capacity(capacity: usize) -> Self {
        Self { queue: Q::with_capacity(capacity), values: Slots::with_capacity(capacity) }
    }

    #[inline(always)]
    fn push(&mut self, key: K, value: V) -> Q::Handle {
        self.queue.push(key, self.values.insert(value).into())
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(K, V)> {
        self.queue.pop().map(|(key, slot)| (key, self.values.take(slot as u32)))
    }

    #[inline(always)]
    fn pop_due(&mut self, now: K) -> Option<(K, V)> {
        self.queue.pop_due(now).map(|(key, slot)| (key, self.values.take(slot as u32)))
    }
}
