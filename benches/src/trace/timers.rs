//! Made-up traffic like that of a server's timers.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;

use fastrand::Rng;

use super::{Op, Trace};

/// The simulation counts nanoseconds. Keys are milliseconds, so a busy server has ties.
const MILLISECOND: u64 = 1_000_000;
/// The shortest and the longest delay, in milliseconds.
const DELAYS: (f64, f64) = (1_000.0, 7_500.0);
/// Connections open during this time.
const OPENING: u64 = 2_500 * MILLISECOND;
/// By now each connection's first timer has left.
const STEADY: u64 = OPENING + DELAYS.1 as u64 * MILLISECOND;

/// A server whose connections each keep one timer, and set the next when it fires or is cancelled.
///
/// A timer has any of a few fixed delays, evenly spaced from 1 to 7.5 seconds. If it is cancelled,
/// that is after a random wait. The shortest delay guards a quick call, and its mean wait is about
/// the time between two pushes. The longest guards an idle client, and its mean wait is a sixth of
/// it. The others lie between.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Timers {
    /// How many different delays there are: at least one.
    pub delays: u32,
    /// How many timers in 100 are cancelled. The rest fire.
    pub cancelled: u8,
}

/// What a connection does next, before it sets a timer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    Open,
    /// Timers that are due at once fire oldest first, as a fair queue pops them.
    Fire {
        entry: usize,
    },
    Cancel {
        entry: usize,
    },
}

impl Timers {
    /// The traffic from the server's start, with at least `calls` operations after it has become
    /// steady; and how many came before that.
    ///
    /// # Panics
    ///
    /// If there is no delay or no connection.
    pub fn trace(self, connections: usize, calls: usize) -> (Trace, usize) {
        let (mut random, mut trace, mut early) = (Rng::with_seed(2010), Trace::default(), 0);
        let mut events: BinaryHeap<_> =
            (0..connections).map(|_| Reverse((random.u64(..OPENING), Event::Open))).collect();
        loop {
            let mut next = events.peek_mut().expect("there is a connection");
            let Reverse((now, event)) = *next;
            if now >= STEADY && trace.ops.len() >= early + calls {
                return (trace, early);
            }
            match event {
                Event::Open => {}
                Event::Fire { .. } => trace.ops.push(Op::Pop),
                Event::Cancel { entry } => trace.ops.push(Op::Remove { entry }),
            }
            let (delay, wait) = self.draw(connections, &mut random);
            let key = now / MILLISECOND + delay;
            let (entry, due) = (trace.push(key), key * MILLISECOND);
            *next = Reverse(match wait {
                Some(wait) => (now + wait % (due - now), Event::Cancel { entry }),
                None => (due, Event::Fire { entry }),
            });
            if now < STEADY {
                early = trace.ops.len();
            }
        }
    }

    /// A timer's delay in milliseconds, and the nanoseconds until it is cancelled, if it is.
    fn draw(self, connections: usize, random: &mut Rng) -> (u64, Option<u64>) {
        // From 0 for the longest delay to 1 for the shortest.
        let shortness = f64::from(random.u32(..self.delays)) / f64::from((self.delays - 1).max(1));
        let delay = DELAYS.1 - shortness * (DELAYS.1 - DELAYS.0);
        let mean = delay * MILLISECOND as f64 / 6.0 / (connections as f64).powf(shortness);
        let wait = -mean * (1.0 - random.f64()).ln();
        (delay as u64, (random.u8(..100) < self.cancelled).then_some(wait as u64))
    }
}

impl fmt::Display for Timers {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let plural = if self.delays == 1 { "" } else { "s" };
        f.pad(&format!("{} delay{plural}, {}% cancelled", self.delays, self.cancelled))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn each_connection_keeps_one_timer_and_the_given_share_is_cancelled() {
        for (delays, cancelled) in [(1, 0), (2, 50), (4, 97), (10, 100)] {
            let (trace, early) = Timers { delays, cancelled }.trace(50, 20_000);
            let (mut live, mut keys, mut removed) = (BTreeSet::new(), Vec::new(), 0);
            for (index, &op) in trace.ops.iter().enumerate() {
                match op {
                    Op::Push { entry, key } => {
                        keys.push(key);
                        live.insert((key, entry));
                    }
                    Op::Remove { entry } => {
                        assert!(live.remove(&(keys[entry], entry)), "it has fired");
                        removed += usize::from(index >= early);
                    }
                    _ => _ = live.pop_first().unwrap(),
                }
                assert!(index < early || (49..=50).contains(&live.len()));
            }
            assert_eq!(trace.ops.len() - early, 20_000);
            assert!(removed.abs_diff(100 * usize::from(cancelled)) < 150, "{removed}");
        }
    }

    #[test]
    fn the_delays_are_evenly_spaced() {
        let (timers, mut random) = (Timers { delays: 3, cancelled: 97 }, Rng::with_seed(1));
        let delays: BTreeSet<_> = (0..100).map(|_| timers.draw(10, &mut random).0).collect();
        assert_eq!(delays, [1_000, 4_250, 7_500].into());
    }
}
