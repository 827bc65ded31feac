//! Making maps.

use std::hash::RandomState;

use timefinger::KeyedQueue;

use crate::alarm::Alarm;
use crate::{Clock, DelayMap};

#[cfg(feature = "tokio")]
impl<I, V> DelayMap<I, V> {
    /// An empty map on [tokio's clock](crate::TokioClock). It allocates nothing. O(1).
    ///
    /// ```
    /// let mut requests = timefinger_delay::DelayMap::new();
    /// requests.insert(7, "GET /", std::time::Duration::from_secs(30));
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::with_clock(crate::TokioClock::new())
    }

    /// [`new`](Self::new), then [`reserve`](Self::reserve), whose cost and panic it has.
    ///
    /// ```
    /// let peers = timefinger_delay::DelayMap::<String>::with_capacity(10);
    /// assert!(peers.capacity() >= 10);
    /// ```
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        let mut map = Self::new();
        map.reserve(capacity);
        map
    }
}

/// Only for tokio's clock and std's hasher, so that `DelayMap::default()` needs no annotation.
#[cfg(feature = "tokio")]
impl<I, V> Default for DelayMap<I, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<I, V, C: Clock> DelayMap<I, V, C> {
    /// An empty map on any clock. It allocates nothing. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// ```
    #[must_use]
    pub fn with_clock(clock: C) -> Self {
        Self::with_clock_and_hasher(clock, RandomState::new())
    }
}

impl<I, V, C: Clock, S> DelayMap<I, V, C, S> {
    /// [`with_clock`](DelayMap::with_clock), for a map that hashes ids with `hasher`. No order
    /// depends on the hashes. O(1).
    ///
    /// ```
    /// use std::hash::{BuildHasherDefault, DefaultHasher};
    /// use timefinger_delay::{DelayMap, ManualClock};
    ///
    /// let hasher = BuildHasherDefault::<DefaultHasher>::new();
    /// let mut map = DelayMap::with_clock_and_hasher(ManualClock::new(), hasher);
    /// map.insert("ann", 'a', std::time::Duration::from_secs(20));
    /// ```
    #[must_use]
    pub fn with_clock_and_hasher(clock: C, hasher: S) -> Self {
        Self { entries: KeyedQueue::with_hasher(hasher), alarm: Alarm::new(clock) }
    }

    /// The map's clock. O(1).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// map.clock().advance(seconds(5));
    /// assert_eq!(clock.now(), seconds(5));
    /// ```
    pub fn clock(&self) -> &C {
        &self.alarm.clock
    }
}
