//! Random and hostile sequences of calls on a queue of about n entries.

use super::ledger::Ledger;
use super::probe::{Keys, Probe};
use super::subject::{Pick, Setup, Side};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sequence {
    /// Any call on any entry.
    Random,
    /// Push everything, then pop everything.
    Sort,
    /// Grow, and at each carry swing back and forth across it.
    Carries,
    /// Empty the queue from the newer side, and then from the older.
    OneSide,
    /// Hollow out the middle, and work at the ends.
    Hollow,
    /// Work at chosen distances from each end and each of three fingers.
    NearFingers,
    /// Slide a window for many times n steps.
    Window,
    /// Leave one entry in each run, and then about one in each bracket: a removal deletes a leaf or a node.
    SparseRuns,
    /// Remove the fingers one by one, and work near those that remain.
    Concatenate,
    /// A finger after every second push, up to ten thousand.
    ManyFingers,
    /// Rounds of calls, each under a finger, which is now and then held while runs are sealed.
    Rounds,
    /// Peek and pop by fingers that stand inside runs, among entries that are in no order.
    InsideRuns,
}

impl Sequence {
    pub const ALL: [Sequence; 12] = {
        use Sequence::*;
        [
            Random,
            Sort,
            Carries,
            OneSide,
            Hollow,
            NearFingers,
            Window,
            SparseRuns,
            Concatenate,
            ManyFingers,
            Rounds,
            InsideRuns,
        ]
    };

    pub fn run(self, setup: Setup, keys: Keys, n: usize) -> Ledger {
        let mut probe = Probe::new(setup, keys);
        let sequence = match self {
            Sequence::Random => random,
            Sequence::Sort => sort,
            Sequence::Carries => carries,
            Sequence::OneSide => one_side,
            Sequence::Hollow => hollow,
            Sequence::NearFingers => near_fingers,
            Sequence::Window => window,
            Sequence::SparseRuns => sparse_runs,
            Sequence::Concatenate => concatenate,
            Sequence::ManyFingers => many_fingers,
            Sequence::Rounds => rounds,
            Sequence::InsideRuns => inside_runs,
        };
        sequence(&mut probe, n);
        probe.survey();
        probe.ledger
    }
}

fn random(probe: &mut Probe, n: usize) {
    fill(probe, n, 5);
    mix(probe, n);
}

fn sort(probe: &mut Probe, n: usize) {
    fill(probe, n, 0);
    (0..n).for_each(|_| probe.pop(Pick::Least));
}

fn carries(probe: &mut Probe, n: usize) {
    // A run and a bracket are still open, so it takes two brackets to reach the trees.
    let swing = 2 * probe.setup.run.pow(2);
    while probe.len() < n {
        for _ in 0..probe.push().moves.pow(2) {
            let swing = swing.min(probe.len());
            (0..swing).for_each(|_| probe.pop(Pick::Newest));
            (0..swing).for_each(|_| _ = probe.push());
        }
    }
}

fn one_side(probe: &mut Probe, n: usize) {
    for side in [Pick::Newest, Pick::Oldest] {
        fill(probe, n, 0);
        (0..n).for_each(|_| probe.pop(side));
    }
}

fn hollow(probe: &mut Probe, n: usize) {
    fill(probe, n, 0);
    for left in [n / 4, n / 32, 8] {
        while probe.len() > left {
            probe.remove(probe.len() / 2);
        }
        probe.survey();
        work_near_landmarks(probe, 16);
    }
}

fn near_fingers(probe: &mut Probe, n: usize) {
    fill(probe, n, 3);
    work_near_landmarks(probe, (n / 256).clamp(1, 64));
}

fn window(probe: &mut Probe, n: usize) {
    fill(probe, n, 0);
    for _ in 0..(16 * n).min(1 << 18).max(4 * n) {
        probe.push();
        probe.pop(Pick::Oldest);
    }
}

fn sparse_runs(probe: &mut Probe, n: usize) {
    let run = probe.setup.run;
    // Each entry kept takes a whole run of pushes, so a large `RUN` gets fewer than n.
    let runs = n.min((32 * n).clamp(1 << 18, 1 << 23) / run);
    for kept in 0..runs {
        if kept == runs / 2 {
            probe.add_finger();
        }
        (0..run).for_each(|_| _ = probe.push());
        while probe.len() > kept + 1 {
            let position = probe.random.usize(kept..probe.len());
            probe.remove(position);
        }
    }
    probe.survey();
    work_near_landmarks(probe, 4);
    while probe.len() > runs / run {
        let position = probe.random.usize(..probe.len());
        probe.remove(position);
    }
    probe.survey();
    work_near_landmarks(probe, 1);
    mix(probe, n);
}

fn concatenate(probe: &mut Probe, n: usize) {
    // The stretches halve down to nothing, so that unequal ones meet.
    for shift in 1..=8 {
        fill(probe, probe.len() + (n >> shift), 0);
        probe.add_finger();
    }
    probe.add_finger();
    while probe.finger_count() > 0 {
        let finger = probe.random.usize(..probe.finger_count());
        probe.remove_finger(finger);
        work_near_landmarks(probe, 1);
    }
}

fn many_fingers(probe: &mut Probe, n: usize) {
    fill(probe, n, (n / 2).min(10_000));
    mix(probe, n);
    while probe.finger_count() > 0 {
        let finger = probe.random.usize(..probe.finger_count());
        probe.remove_finger(finger);
        any_call(probe);
    }
}

fn rounds(probe: &mut Probe, n: usize) {
    fill(probe, n, 0);
    for _ in 0..64 {
        probe.add_finger();
        for _ in 0..probe.random.usize(..=3 * probe.setup.run) {
            any_call(probe);
        }
        if probe.random.u8(..4) > 0 {
            probe.remove_finger(probe.finger_count() - 1);
        }
    }
}

fn inside_runs(probe: &mut Probe, n: usize) {
    // Each run has a finger after its first entry, and one before its last.
    let run = probe.setup.run.max(32);
    for nth in 0..n {
        if nth % run == 1 || nth % run == run - 1 {
            probe.add_finger();
        }
        probe.push();
    }
    // New keys leave entries loose. With its least entry at one end, a run must be scanned.
    for position in 0..n {
        let is_least = [0, 2 * run - 1].contains(&(position % (2 * run)));
        let key = if is_least { 0 } else { probe.random.i64(1..) };
        probe.set_key(position, key);
    }
    for _ in 0..n.min(1 << 12) {
        let finger = probe.random.usize(..probe.finger_count());
        let side = if probe.random.bool() { Side::Before } else { Side::Since };
        probe.pop_by_finger(side, finger);
        probe.push();
    }
}

/// Pushes until there are n entries, and spreads `fingers` evenly among them.
fn fill(probe: &mut Probe, n: usize, fingers: usize) {
    for stretch in 1..=fingers + 1 {
        while probe.len() < n * stretch / (fingers + 1) {
            probe.push();
        }
        if stretch <= fingers {
            probe.add_finger();
        }
    }
}

fn mix(probe: &mut Probe, n: usize) {
    (0..(4 * n).min(1 << 16)).for_each(|_| any_call(probe));
}

/// A push, and then any other call.
fn any_call(probe: &mut Probe) {
    probe.push();
    probe.peek_handle();
    let (position, key) = (probe.random.usize(..probe.len()), probe.next_key());
    let finger = probe.random.choice(0..probe.finger_count());
    match (probe.random.u8(..9), finger) {
        (0, _) => probe.pop(Pick::Oldest),
        (1, _) => probe.pop(Pick::Newest),
        (2, _) => probe.remove(position),
        (3, _) => probe.set_key(position, key),
        (4, _) => probe.requeue(position),
        (5, _) => strike(probe, position),
        (6, Some(finger)) => probe.pop_by_finger(Side::Before, finger),
        (7, Some(finger)) => probe.pop_by_finger(Side::Since, finger),
        _ => probe.pop(Pick::Least),
    }
}

/// Strikes at the distances 0, 1, 3, 7 and so on, on both sides of each end and finger.
fn work_near_landmarks(probe: &mut Probe, times: usize) {
    for distance in (0..probe.len().max(1).ilog2()).map(|lg| (1 << lg) - 1) {
        for landmark in (0..probe.finger_count() + 2).flat_map(|it| [it].repeat(times)) {
            for side in [Side::Before, Side::Since] {
                let at = probe.landmarks()[landmark];
                let position = match side {
                    Side::Before => at.checked_sub(distance + 1),
                    Side::Since => Some(at + distance).filter(|&it| it < probe.len()),
                };
                if let Some(position) = position {
                    strike(probe, position);
                    probe.push();
                }
            }
        }
    }
}

/// Makes an entry the least of all, so that its run cannot shield the trees, lets it win again
/// with a greater key, so that the runner-up is sought, and then takes it away.
fn strike(probe: &mut Probe, position: usize) {
    probe.set_key(position, -2);
    probe.set_key(position, -1);
    match probe.random.u8(..3) {
        0 => probe.pop(Pick::Least),
        1 => probe.remove(position),
        _ => {
            probe.set_key(position, i64::MAX);
            probe.remove(position);
        }
    }
}
