//! Runs a script on our queue and its peers, and says who wins.
//!
//! - Keys and values are `u64`, and capacity is reserved.
//! - A time is the median of [`ROUNDS`] rounds, in which the queues take turns. Reading the file is
//!   not timed.
//! - Allocations are counted, which adds a little to each. That weighs most on `BTreeSet`, which
//!   cannot reserve.
//! - All the queues must pop the same keys, or the command fails.
//! - If the trace removes entries or changes keys, `BinaryHeap` does so by tombstone. The keys are
//!   then also replaced by distinct ones in the same order, ties by age, so that no peer pops an
//!   entry that a later line names.

use std::fmt;
use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::Result;
use timefinger::TimeFingerQueue;
use timefinger_benches::contender::{
    Addressable, BTree, KeyedQueue, Orx, PlainHeap, PriorityQueue, TombstoneHeap,
};
use timefinger_harness::{Times, same};

use super::counted::{Counted, count};
use super::script::Script;

/// Each contender is timed this often, in turns, and the median kept.
const ROUNDS: usize = 5;
/// A short script is repeated until one timing is this long.
const SHORTEST_TIMING: Duration = Duration::from_millis(10);
/// The times of a shorter script are not shown: see [`TOO_SHORT`].
const FEWEST_OPERATIONS: usize = 50_000;
const TOO_SHORT: &str = "\
The processor learns so short a trace by heart when it is repeated, and making the queue can be
much of the time. Record a longer one, or make one up with `cargo xtask trace-timers`.";
/// A smaller ratio of times may well be noise.
const CLEAR_WIN: f64 = 1.1;

struct Entrant {
    name: &'static str,
    timed: fn(&Script) -> u64,
    counted: fn(&Script) -> u64,
}

impl Entrant {
    fn new<T: Addressable<u64>, C: Addressable<Counted>>(name: &'static str) -> Self {
        Entrant { name, timed: Script::play::<u64, T>, counted: Script::play::<Counted, C> }
    }

    /// Ours, then `BinaryHeap`, then the addressable peers.
    fn all(script: &Script) -> [Entrant; 6] {
        let binary_heap = if script.needs_handles() {
            Entrant::new::<TombstoneHeap<_>, TombstoneHeap<_>>("BinaryHeap with tombstones")
        } else {
            Entrant {
                name: "BinaryHeap",
                timed: Script::play_plain::<u64, PlainHeap<_>>,
                counted: Script::play_plain::<Counted, PlainHeap<_>>,
            }
        };
        [
            Entrant::new::<TimeFingerQueue<_, _>, TimeFingerQueue<_, _>>("TimeFingerQueue"),
            binary_heap,
            Entrant::new::<Orx<_>, Orx<_>>("orx-priority-queue"),
            Entrant::new::<BTree<_>, BTree<_>>("BTreeSet"),
            Entrant::new::<PriorityQueue<_>, PriorityQueue<_>>("priority-queue"),
            Entrant::new::<KeyedQueue<_>, KeyedQueue<_>>("keyed_priority_queue"),
        ]
    }

    /// Nanoseconds for one operation, and the digest of a run.
    fn time(&self, script: &Script) -> (f64, u64) {
        let (start, mut operations) = (Instant::now(), 0);
        loop {
            let digest = black_box((self.timed)(black_box(script)));
            operations += script.len();
            let elapsed = start.elapsed();
            if elapsed >= SHORTEST_TIMING {
                return (elapsed.as_nanos() as f64 / operations as f64, digest);
            }
        }
    }
}

/// Costs for one operation.
#[derive(Clone, Copy)]
struct Score {
    name: &'static str,
    comparisons: f64,
    nanos: f64,
}

pub(super) struct Race {
    ours: Score,
    binary_heap: Score,
    addressable: [Score; 4],
    operations: usize,
}

impl Race {
    /// Tells `progress` what it is about to do.
    pub(super) fn run(script: &Script, progress: impl Fn(&str)) -> Result<Self> {
        let entrants = Entrant::all(script);
        progress("counting comparisons");
        let counts = entrants.each_ref().map(|entrant| count(|| (entrant.counted)(script)).1);

        let mut turns = 0;
        let times = Times::measure(&entrants.each_ref().map(|it| it.name), ROUNDS, same, |name| {
            if turns % entrants.len() == 0 {
                progress(&format!("timing, round {} of {ROUNDS}", turns / entrants.len() + 1));
            }
            turns += 1;
            Ok(entrants.iter().find(|it| it.name == name).expect("it is named").time(script))
        })?;

        let [ours, binary_heap, addressable @ ..]: [_; 6] = std::array::from_fn(|i| Score {
            name: entrants[i].name,
            comparisons: counts[i] as f64 / script.len() as f64,
            nanos: times.median(entrants[i].name).expect("each has run"),
        });
        Ok(Race { ours, binary_heap, addressable, operations: script.len() })
    }
}

impl fmt::Display for Race {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let is_long = self.operations >= FEWEST_OPERATIONS;
        let mut row = |name: &str, comparisons: &str, nanos: &str| {
            let line =
                format!("{name:<28}{comparisons:>12}{:>10}", if is_long { nanos } else { "" });
            writeln!(f, "{}", line.trim_end())
        };
        row("for one operation", "comparisons", "ns")?;
        for score in [&self.ours, &self.binary_heap].into_iter().chain(&self.addressable) {
            row(score.name, &format!("{:.2}", score.comparisons), &format!("{:.1}", score.nanos))?;
        }
        if !is_long {
            return writeln!(
                f,
                "\nno winner: {} operations are too few to time; it takes at least {FEWEST_OPERATIONS}.\n\
                 {TOO_SHORT}",
                self.operations
            );
        }
        writeln!(f, "\nagainst BinaryHeap: {}", verdict(self.ours, self.binary_heap))?;
        let faster = |a: Score, b: Score| if b.nanos < a.nanos { b } else { a };
        let fastest = self.addressable.into_iter().fold(self.addressable[0], faster);
        writeln!(f, "against the fastest addressable peer: {}", verdict(self.ours, fastest))
    }
}

fn verdict(ours: Score, peer: Score) -> String {
    let (winner, loser) = if ours.nanos < peer.nanos { (ours, peer) } else { (peer, ours) };
    let ratio = loser.nanos / winner.nanos;
    let doubt = if ratio < CLEAR_WIN { ", which may be noise" } else { "" };
    format!("{} wins, {ratio:.2} times as fast as {}{doubt}", winner.name, loser.name)
}

#[cfg(test)]
mod tests {
    use std::fmt::Write;

    use timefinger_benches::trace::Trace;

    use super::super::profile::Profile;
    use super::*;

    fn race(text: &str) -> Race {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        let profile = Profile::new(&Trace::read(file.path(), |_| ()).unwrap());
        Race::run(&Script::new(&profile.effective, profile.peak), |_| ()).unwrap()
    }

    #[test]
    fn peers_keep_up_with_ties_and_stale_names() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut text = String::new();
        for i in 0..1000 {
            let [key, new_key] = [(); 2].map(|()| random.u8(..3));
            let name = random.u32(i / 2..=i);
            let next =
                ["pop".into(), format!("remove {name}"), format!("set-key {name} {new_key}")];
            writeln!(text, "push {key} {i}\n{}", next[random.usize(..3)]).unwrap();
        }
        let race = race(&text);
        assert_eq!(race.binary_heap.name, "BinaryHeap with tombstones");
        assert!(race.addressable.iter().all(|score| score.comparisons > 1.0));
    }

    #[test]
    fn comparisons_are_counted_for_one_operation() {
        let race = race("push 1\npush 2\nfinger\npop\n");
        assert_eq!((race.binary_heap.name, race.binary_heap.comparisons), ("BinaryHeap", 0.25));
    }

    #[test]
    fn only_a_long_trace_has_times_and_a_winner() {
        let short = race(&"push 1\npop\n".repeat(FEWEST_OPERATIONS / 2 - 1)).to_string();
        assert!(short.contains("no winner: 49998 operations are too few"), "{short}");
        assert!(!short.contains("wins") && !short.contains(" ns"), "{short}");
        let long = race(&"push 1\npop\n".repeat(FEWEST_OPERATIONS / 2)).to_string();
        assert!(long.matches(" wins, ").count() == 2 && long.contains(" ns"), "{long}");
    }

    #[test]
    fn the_last_verdict_is_against_the_fastest_peer() {
        let score = |(name, nanos)| Score { name, comparisons: 0.0, nanos };
        let [ours, binary_heap] = [("ours", 10.0), ("heap", 5.0)].map(score);
        let addressable = [("a", 40.0), ("b", 50.0), ("c", 20.0), ("d", 30.0)].map(score);
        let text =
            Race { ours, binary_heap, addressable, operations: FEWEST_OPERATIONS }.to_string();
        assert!(text.ends_with("ours wins, 2.00 times as fast as c\n"), "{text}");
    }

    #[test]
    fn the_verdict_names_whoever_wins() {
        let verdict = |ours, theirs| {
            let score = |name, nanos| Score { name, comparisons: 0.0, nanos };
            verdict(score("ours", ours), score("peer", theirs))
        };
        assert_eq!(verdict(10.0, 25.0), "ours wins, 2.50 times as fast as peer");
        assert_eq!(verdict(30.0, 20.0), "peer wins, 1.50 times as fast as ours");
        assert_eq!(
            verdict(21.0, 20.0),
            "peer wins, 1.05 times as fast as ours, which may be noise"
        );
    }
}
