//! Taking entries out while the allocator refuses everything. A call that cannot do without memory
//! aborts the process, so each case is printed before it runs: see it with `--nocapture`.

use std::collections::BTreeSet;

use fastrand::Rng;
use timefinger_working_set::{Finger, Handle};

use crate::Family;
use crate::allocator::refusing;
use crate::model::parts::{Honesty, Id, Key, Value};
use crate::model::subject::{Kind, Subject};

/// A way to take entries out.
#[derive(Clone, Copy, Debug)]
enum Exit {
    Pop,
    PopIf,
    PopWhile,
    Remove,
    /// `set_key`, and then `pop`.
    Rekey,
    PopOldest,
    PopNewest,
    PopBefore,
    PopSince,
    Retain,
    ExtractIf,
    DrainSorted,
    IntoIter,
    Clear,
}

/// What happens to the queue after it is filled, while there is still memory.
#[derive(Clone, Copy, Debug)]
enum Past {
    Nothing,
    Reserved,
    Cloned,
    Shrunk,
    /// Its runs are sparse, and what it held beyond its needs is freed.
    ThinnedAndShrunk,
}

/// A queue, and its entries oldest first.
struct Start {
    queue: Box<dyn Subject>,
    entries: Vec<(Handle, Id)>,
    fingers: Vec<Finger>,
}

impl Start {
    fn new(kind: Kind, len: u64, fingers: u64, past: Past) -> Self {
        let (mut queue, mut random) = ((kind.new)(), Rng::with_seed(len));
        let mut marks = Vec::new();
        for id in 0..len {
            queue.push(random.i64(0..1 << 20), id.into());
            if random.u64(..len) < fingers {
                marks.extend(queue.fingered().map(|queue| queue.add_finger()));
            }
        }
        match past {
            Past::Nothing => {}
            Past::Reserved => queue.reserve(3 * kind.run + 9),
            Past::Cloned => queue = queue.duplicate(),
            Past::Shrunk => queue.shrink_to_fit(),
            Past::ThinnedAndShrunk => {
                queue.retain(&mut |_, _| random.u8(..5) == 0);
                queue.shrink_to_fit();
            }
        }
        let entries = queue.iter().map(|(handle, _, value)| (handle, value.0)).collect();
        Self { queue, entries, fingers: marks }
    }

    /// Empties the queue, and gives `leave` the id of each entry that it hands out or offers to drop.
    fn empty(self, exit: Exit, leave: &mut dyn FnMut(Id)) {
        let Self { mut queue, mut entries, fingers } = self;
        let mut random = Rng::with_seed(0);
        random.shuffle(&mut entries);
        let mut take = |entry: Option<(Key, Value)>| entry.map(|it| leave(it.1.0)).is_some();
        match exit {
            Exit::Pop => while take(queue.pop()) {},
            Exit::PopIf => while take(queue.pop_if(&mut |_, _| true)) {},
            Exit::PopWhile => {
                queue.pop_while(&mut |_, _| true, false, &mut |it| while take(it.next()) {});
            }
            Exit::Remove => entries.iter().for_each(|entry| _ = take(queue.remove(entry.0))),
            Exit::Rekey => {
                for &(handle, _) in &entries {
                    _ = queue.set_key(handle, random.i64(0..1 << 20));
                    take(queue.pop());
                }
            }
            Exit::PopOldest => while take(queue.pop_oldest()) {},
            Exit::PopNewest => while take(queue.pop_newest()) {},
            Exit::PopBefore | Exit::PopSince => {
                for _ in &entries {
                    let beside = queue.fingered().zip(random.choice(&fingers));
                    let entry = beside.and_then(|(queue, &finger)| match exit {
                        Exit::PopBefore => queue.pop_before(finger).unwrap(),
                        _ => queue.pop_since_if(finger, &mut |_, _| true).unwrap(),
                    });
                    take(entry.or_else(|| queue.pop()));
                }
            }
            Exit::Retain => {
                while !queue.is_empty() {
                    queue.retain(&mut |_, value| {
                        let keep = random.bool();
                        if !keep {
                            leave(value.0);
                        }
                        keep
                    });
                }
            }
            Exit::ExtractIf => {
                while !queue.is_empty() {
                    let mut wanted = |_: &_, _: &mut _| random.bool();
                    queue.extract(&mut wanted, false, &mut |it| while take(it.next()) {});
                }
            }
            Exit::DrainSorted => queue.drain(false, &mut |it| while take(it.next()) {}),
            Exit::IntoIter => return queue.consume(&mut |it| while take(it.next()) {}),
            Exit::Clear => {
                queue.clear();
                entries.iter().filter(|it| !queue.contains(it.0)).for_each(|it| leave(it.1));
            }
        }
        assert!(queue.is_empty() && queue.pop().is_none());
    }
}

pub fn no_call_that_takes_entries_out_needs_memory<F: Family>() {
    use {Exit::*, Past::*};
    const EXITS: [Exit; 14] = [
        Pop,
        PopIf,
        PopWhile,
        Remove,
        Rekey,
        PopOldest,
        PopNewest,
        PopBefore,
        PopSince,
        Retain,
        ExtractIf,
        DrainSorted,
        IntoIter,
        Clear,
    ];
    Honesty::Honest.adopt();
    for kind in Kind::all::<F>() {
        let run = kind.run as u64;
        let has_fingers = (kind.new)().fingered().is_some();
        let fingers = &[0, 20][..1 + usize::from(has_fingers)];
        for &fingers in fingers {
            for past in [Nothing, Reserved, Cloned, Shrunk, ThinnedAndShrunk] {
                for exit in EXITS {
                    for len in [5, (24 * run).max(600)] {
                        starve(kind, len, fingers, past, exit);
                    }
                }
            }
            // Long runs reach the trees only in a large queue.
            for (past, exit) in [(Nothing, Pop), (Cloned, Remove)] {
                starve(kind, (run * run * 3 / 2).max(3_000), fingers, past, exit);
            }
        }
    }
}

fn starve(kind: Kind, len: u64, fingers: u64, past: Past, exit: Exit) {
    println!("{kind}, {len} entries, {fingers} fingers, {past:?}, {exit:?}");
    let start = Start::new(kind, len, fingers, past);
    let mut expected: BTreeSet<_> = start.entries.iter().map(|entry| entry.1).collect();
    refusing(0, || start.empty(exit, &mut |id| assert!(expected.remove(&id), "{id} left twice")));
    assert_eq!(expected.len(), 0, "entries were lost");
}
