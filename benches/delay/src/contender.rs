//! The two queues and the two maps behind one trait.

use std::task::{Context, Poll};
use std::time::Duration;

use tokio::time::Instant;

pub(crate) type OurQueue = timefinger_delay::DelayQueue<u64>;
pub(crate) type TheirQueue = tokio_util::time::DelayQueue<u64>;
pub(crate) type OurMap = timefinger_delay::DelayMap<u64, u64>;
pub(crate) type TheirMap = delay_map::HashMapDelay<u64, u64>;

pub(crate) trait Contender: Default + Send + 'static {
    type Key: Copy + Send;

    fn insert(&mut self, value: u64, timeout: Duration) -> Self::Key;
    fn insert_at(&mut self, value: u64, when: Instant) -> Self::Key;
    fn reset(&mut self, key: &Self::Key, timeout: Duration);
    fn reset_at(&mut self, key: &Self::Key, when: Instant);
    fn remove(&mut self, key: &Self::Key) -> u64;
    fn poll(&mut self, cx: &mut Context<'_>) -> Poll<Option<u64>>;
    fn len(&self) -> usize;

    /// The key of a value, if that need not be kept: in a map, each value is its own id.
    fn key_of(_value: u64) -> Option<Self::Key> {
        None
    }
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

contender!(OurQueue, timefinger_delay::Key);
contender!(TheirQueue, tokio_util::time::delay_queue::Key);
// This one loses the high bits of its values.
#[cfg(test)]
contender!(timefinger_delay::DelayQueue<u8>, timefinger_delay::Key);

/// The maps differ in the names of two calls, and in the shape of what expires.
macro_rules! map_contender {
    ($map:ty, $insert:ident, $reset:ident, $value_of:expr) => {
        impl Contender for $map {
            type Key = u64;

            #[inline(always)]
            fn insert(&mut self, value: u64, timeout: Duration) -> u64 {
                self.$insert(value, value, timeout);
                value
            }

            fn insert_at(&mut self, value: u64, when: Instant) -> u64 {
                Contender::insert(self, value, when - Instant::now())
            }

            #[inline(always)]
            fn reset(&mut self, id: &u64, timeout: Duration) {
                assert!(self.$reset(id, timeout), "the id is there");
            }

            fn reset_at(&mut self, id: &u64, when: Instant) {
                Contender::reset(self, id, when - Instant::now());
            }

            #[inline(always)]
            fn remove(&mut self, id: &u64) -> u64 {
                self.remove(id).expect("the id is there")
            }

            #[inline(always)]
            fn poll(&mut self, cx: &mut Context<'_>) -> Poll<Option<u64>> {
                self.poll_expired(cx).map(|expired| expired.map($value_of))
            }

            fn len(&self) -> usize {
                self.len()
            }

            fn key_of(value: u64) -> Option<u64> {
                Some(value)
            }
        }
    };
}

map_contender!(OurMap, insert, reset, |(_, _, value)| value);
// Its `insert_at` takes a timeout.
map_contender!(TheirMap, insert_at, update_timeout, |it| it.expect("it has the value").1);
