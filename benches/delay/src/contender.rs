//! The two queues behind one trait.

use std::task::{Context, Poll};
use std::time::Duration;

use tokio::time::Instant;

pub(crate) type Ours = timefinger_delay::DelayQueue<u64>;
pub(crate) type Theirs = tokio_util::time::DelayQueue<u64>;

pub(crate) trait Contender: Default + Send + 'static {
    type Key: Copy + Send;

    fn insert(&mut self, value: u64, timeout: Duration) -> Self::Key;
    fn insert_at(&mut self, value: u64, when: Instant) -> Self::Key;
    fn reset(&mut self, key: &Self::Key, timeout: Duration);
    fn reset_at(&mut self, key: &Self::Key, when: Instant);
    fn remove(&mut self, key: &Self::Key) -> u64;
    fn poll(&mut self, cx: &mut Context<'_>) -> Poll<Option<u64>>;
    fn len(&self) -> usize;
}

macro_rules! contender {
    ($queue:ty, $key:ty) => {
        impl Contender for $queue {
            type Key = $key;

            #[inline(always)]
            fn insert(&mut self, value: u64, timeout: Duration) -> $key {
                self.insert(value as _, timeout)
            }

            #[inline(always)]
            fn insert_at(&mut self, value: u64, when: Instant) -> $key {
                self.insert_at(value as _, when)
            }

            #[inline(always)]
            fn reset(&mut self, key: &$key, timeout: Duration) {
                self.reset(key, timeout);
            }

            #[inline(always)]
            fn reset_at(&mut self, key: &$key, when: Instant) {
                self.reset_at(key, when);
            }

            #[inline(always)]
            fn remove(&mut self, key: &$key) -> u64 {
                self.remove(key).into_inner() as _
            }

            #[inline(always)]
            fn poll(&mut self, cx: &mut Context<'_>) -> Poll<Option<u64>> {
                self.poll_expired(cx).map(|expired| expired.map(|it| it.into_inner() as _))
            }

            fn len(&self) -> usize {
                self.len()
            }
        }
    };
}

contender!(Ours, timefinger_delay::Key);
contender!(Theirs, tokio_util::time::delay_queue::Key);
// This one loses the high bits of its values.
#[cfg(test)]
contender!(timefinger_delay::DelayQueue<u8>, timefinger_delay::Key);
