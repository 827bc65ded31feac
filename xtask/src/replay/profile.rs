//! How large the queue gets during a trace, and how far from a finger its entries are touched.

use std::fmt;

use timefinger::TimeFingerQueue;
use timefinger_benches::trace::{Op, Trace};

use crate::tally::Tally;

const BAR_WIDTH: f64 = 40.0;

/// A *touch* is a pop, remove or set-key that finds its entry.
#[derive(Debug, Default)]
pub(super) struct Profile {
    /// The operations that had an effect, in order.
    pub(super) effective: Vec<Op>,
    /// How many did not: pops of an empty queue, and calls on an entry that had left.
    idle: usize,
    pub(super) peak: usize,
    last: usize,
    /// Touches by the bit length of their d.
    histogram: Vec<usize>,
    /// Sums over the touches, with n taken before each.
    n: f64,
    lg_n: f64,
    lg_d: f64,
}

impl Profile {
    pub(super) fn new(trace: &Trace) -> Self {
        let mut profile = Profile::default();
        let mut queue = TimeFingerQueue::new();
        let mut handles = Vec::new();
        let mut timeline = Timeline { live: Tally::new(trace.pushes), fingers: Vec::new() };
        for &op in &trace.ops {
            let n = queue.len();
            let touched = match op {
                Op::Push { entry, key } => {
                    handles.push(queue.push(key, entry));
                    timeline.live.insert(entry);
                    None
                }
                Op::Finger => {
                    timeline.fingers.push(handles.len());
                    None
                }
                Op::Pop => queue.pop().map(|(_, entry)| entry),
                Op::Remove { entry } => queue.remove(handles[entry]).map(|_| entry),
                Op::SetKey { entry, key } => queue.set_key(handles[entry], key).ok().map(|_| entry),
            };
            if let Some(entry) = touched {
                profile.touch(timeline.distance(entry, handles.len()), n);
                if queue.len() < n {
                    timeline.live.remove(entry);
                }
            }
            if touched.is_some() || matches!(op, Op::Push { .. } | Op::Finger) {
                profile.effective.push(op);
            }
            profile.peak = profile.peak.max(queue.len());
        }
        profile.idle = trace.ops.len() - profile.effective.len();
        profile.last = queue.len();
        profile
    }

    fn touch(&mut self, d: usize, n: usize) {
        let bits = (usize::BITS - d.leading_zeros()) as usize;
        self.histogram.resize(self.histogram.len().max(bits + 1), 0);
        self.histogram[bits] += 1;
        self.n += n as f64;
        self.lg_n += (n as f64 + 1.0).log2();
        self.lg_d += (d as f64 + 2.0).log2();
    }

    fn write_counts(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let count = |kind: fn(&Op) -> bool| self.effective.iter().filter(|op| kind(op)).count();
        writeln!(
            f,
            "operations: {} push, {} pop, {} remove, {} set-key, {} finger",
            count(|op| matches!(op, Op::Push { .. })),
            count(|op| matches!(op, Op::Pop)),
            count(|op| matches!(op, Op::Remove { .. })),
            count(|op| matches!(op, Op::SetKey { .. })),
            count(|op| matches!(op, Op::Finger)),
        )?;
        if self.idle > 0 {
            writeln!(f, "left out: {} that found the queue empty or the entry gone", self.idle)?;
        }
        Ok(())
    }

    fn write_histogram(&self, f: &mut fmt::Formatter, touches: f64) -> fmt::Result {
        writeln!(f, "{:>19} {:>11} {:>7}", "d", "calls", "share")?;
        for (bits, &count) in self.histogram.iter().enumerate() {
            let range = match bits {
                0 | 1 => bits.to_string(),
                _ => format!("{}-{}", 1u64 << (bits - 1), (1u64 << bits) - 1),
            };
            let share = count as f64 / touches;
            let bar = "#".repeat((share * BAR_WIDTH).ceil() as usize);
            let row = format!("{range:>19} {count:>11} {:>6.1}% {bar}", 100.0 * share);
            writeln!(f, "{}", row.trim_end())?;
        }
        Ok(())
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.write_counts(f)?;
        write!(f, "entries: {} at the peak, {} at the end", self.peak, self.last)?;
        if self.histogram.is_empty() {
            return writeln!(f, "\nno entry is popped, removed or re-keyed, so there is no d");
        }
        let touches = self.histogram.iter().sum::<usize>() as f64;
        writeln!(f, ", {:.1} on average\n", self.n / touches)?;
        self.write_histogram(f, touches)?;
        writeln!(f, "\nmean lg(d+2): {:.2}", self.lg_d / touches)?;
        writeln!(f, "mean lg(n+1): {:.2}", self.lg_n / touches)
    }
}

/// Entries and fingers in push order.
struct Timeline {
    live: Tally,
    /// For each finger, the number of pushes before it.
    fingers: Vec<usize>,
}

impl Timeline {
    /// The live entries between `entry` and its nearest finger or end, after `now` pushes.
    fn distance(&self, entry: usize, now: usize) -> usize {
        let (before, after) = self.fingers.split_at(self.fingers.partition_point(|&f| f <= entry));
        let older = self.live.count(*before.last().unwrap_or(&0)..entry);
        let newer = self.live.count(entry + 1..*after.first().unwrap_or(&now));
        older.min(newer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A list in push order, searched from end to end: `None` is a finger.
    #[test]
    fn distances_match_a_plain_list() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut trace, mut expected) = (Trace::default(), Profile::default());
        let mut list: Vec<Option<(u64, usize)>> = Vec::new();
        for _ in 0..5000 {
            let key = random.u64(..20);
            let entry = random.usize(..trace.pushes.max(1));
            let named = list.iter().position(|item| item.is_some_and(|(_, e)| e == entry));
            let least = list.iter().flatten().min().copied();
            let (op, place) = match random.u32(..200) * u32::from(trace.pushes > 0) {
                0..100 => {
                    list.push(Some((key, trace.pushes)));
                    trace.pushes += 1;
                    (Op::Push { entry: trace.pushes - 1, key }, None)
                }
                100 => {
                    list.push(None);
                    (Op::Finger, None)
                }
                101..140 => {
                    (Op::Pop, list.iter().position(|item| item.is_some() && *item == least))
                }
                140..170 => (Op::Remove { entry }, named),
                _ => (Op::SetKey { entry, key }, named),
            };
            trace.ops.push(op);
            let Some(place) = place else { continue };
            let older = list[..place].iter().rev().map_while(|item| *item).count();
            let newer = list[place + 1..].iter().map_while(|item| *item).count();
            expected.touch(older.min(newer), list.iter().flatten().count());
            match op {
                Op::SetKey { .. } => list[place] = Some((key, entry)),
                _ => drop(list.remove(place)),
            }
        }
        let found = Profile::new(&trace);
        assert_eq!(found.histogram, expected.histogram);
        assert_eq!((found.lg_d, found.lg_n), (expected.lg_d, expected.lg_n));
        assert_eq!(found.last, list.iter().flatten().count());
        assert!(found.histogram.len() > 5 && found.idle > 0);
    }

    #[test]
    fn the_sample_reads_as_the_docs_say() {
        let trace =
            Trace::read(&crate::workspace::root().join("xtask/data/sample.trace"), |_| ()).unwrap();
        let docs = include_str!("../../../docs/replay.md").replace('\r', "");
        let report = Profile::new(&trace).to_string();
        assert!(docs.contains(&report), "{report}");
    }
}
