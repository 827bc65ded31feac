//! A cache of n entries under skewed requests, against the crate `lru`.

use std::collections::BTreeSet;

use lru::LruCache;
use rand::SeedableRng;
use rand::rngs::SmallRng;
use rand_distr::{Distribution, Zipf};
use rustc_hash::FxBuildHasher;
use timefinger::{KeyedQueue, Min};

use crate::race::{Runner, timed};

/// One request arrives at each tick. A miss stores the tick as the value.
pub(crate) trait Cache {
    const NAME: &str;

    fn with_room(n: usize) -> Self;
    /// Reads a value, and makes it the most recently used.
    fn hit(&mut self, id: u64) -> Option<u64>;
    /// Drops what has expired and, if `n` are still there, the least recently used. Then inserts.
    fn miss(&mut self, id: u64, now: u64, lifetime: u64, n: usize);
}

pub(crate) type Expiring = KeyedQueue<u64, u64, u64, Min, FxBuildHasher>;

impl Cache for Expiring {
    const NAME: &str = "KeyedQueue";

    fn with_room(n: usize) -> Self {
        Self::with_capacity_and_hasher(n, FxBuildHasher)
    }

    #[inline]
    fn hit(&mut self, id: u64) -> Option<u64> {
        self.get_and_touch(&id).map(|(_, value)| *value)
    }

    #[inline]
    fn miss(&mut self, id: u64, now: u64, lifetime: u64, n: usize) {
        while self.pop_if(|_, &expiry, _| expiry <= now).is_some() {}
        if self.len() == n {
            self.pop_oldest();
        }
        self.insert(id, now + lifetime, now);
    }
}

/// What a program without `KeyedQueue` keeps.
pub(crate) struct LruAndSet {
    /// Each id's expiry and value.
    entries: LruCache<u64, (u64, u64), FxBuildHasher>,
    expiries: BTreeSet<(u64, u64)>,
}

impl Cache for LruAndSet {
    const NAME: &str = "lru and BTreeSet";

    fn with_room(n: usize) -> Self {
        Self { entries: lru_with_room(n), expiries: BTreeSet::new() }
    }

    #[inline]
    fn hit(&mut self, id: u64) -> Option<u64> {
        self.entries.get(&id).map(|&(_, value)| value)
    }

    #[inline]
    fn miss(&mut self, id: u64, now: u64, lifetime: u64, _: usize) {
        while let Some(&(expiry, expired)) = self.expiries.first()
            && expiry <= now
        {
            self.expiries.pop_first();
            self.entries.pop(&expired);
        }
        // A full cache evicts by itself, and reuses the node.
        if let Some((evicted, (expiry, _))) = self.entries.push(id, (now + lifetime, now)) {
            self.expiries.remove(&(expiry, evicted));
        }
        self.expiries.insert((now + lifetime, id));
    }
}

/// Nothing expires, so it has no keys.
pub(crate) type Lasting = KeyedQueue<u64, (), u64, Min, FxBuildHasher>;

impl Cache for Lasting {
    const NAME: &str = Expiring::NAME;

    fn with_room(n: usize) -> Self {
        Self::with_capacity_and_hasher(n, FxBuildHasher)
    }

    #[inline]
    fn hit(&mut self, id: u64) -> Option<u64> {
        self.get_and_touch(&id).map(|((), value)| *value)
    }

    #[inline]
    fn miss(&mut self, id: u64, now: u64, _: u64, n: usize) {
        if self.len() == n {
            self.pop_oldest();
        }
        self.insert(id, (), now);
    }
}

pub(crate) type Lru = LruCache<u64, u64, FxBuildHasher>;

impl Cache for Lru {
    const NAME: &str = "lru";

    fn with_room(n: usize) -> Self {
        lru_with_room(n)
    }

    #[inline]
    fn hit(&mut self, id: u64) -> Option<u64> {
        self.get(&id).copied()
    }

    #[inline]
    fn miss(&mut self, id: u64, now: u64, _: u64, _: usize) {
        self.push(id, now);
    }
}

fn lru_with_room<V>(n: usize) -> LruCache<u64, V, FxBuildHasher> {
    LruCache::with_hasher(n.try_into().expect("sizes start at 1"), FxBuildHasher)
}

struct Serving<Q> {
    cache: Q,
    n: u64,
    skew: f64,
    clock: u64,
    random: SmallRng,
}

/// Serves requests until the cache is full. `skew` is the exponent of their Zipf distribution.
pub(crate) fn start<Q: Cache + 'static>(n: u64, skew: f64) -> Box<dyn Runner> {
    let (cache, random) = (Q::with_room(n as usize), SmallRng::seed_from_u64(2010));
    let mut serving = Serving { cache, n, skew, clock: 0, random };
    serving.timed_steps(6 * n);
    Box::new(serving)
}

impl<Q: Cache> Runner for Serving<Q> {
    fn name(&self) -> &'static str {
        Q::NAME
    }

    fn timed_steps(&mut self, steps: u64) -> (f64, u64) {
        let (n, ticks) = (self.n, self.clock..self.clock + steps);
        self.clock = ticks.end;
        // A draw takes as long as a hit, so all are made before the clock starts.
        let ranks = Zipf::new(10.0 * n as f64, self.skew).expect("sizes start at 1");
        let ids = ranks.sample_iter(&mut self.random).map(|rank| rank as u64);
        let mut ids = Vec::from_iter(ids.take(steps as usize)).into_iter();
        timed(ticks, |now| {
            let id = ids.next()?;
            Some(self.cache.hit(id).unwrap_or_else(|| {
                // At a skew of 1, an entry that is never used again is evicted after about 4 n ticks.
                let lifetime = [n, 4 * n, 16 * n, 64 * n][now as usize % 4];
                self.cache.miss(id, now, lifetime, n as usize);
                now
            }))
        })
    }
}
