//! The slowest single call while a table grows, turns over and empties, beside a `HashMap`'s.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::mem;
use std::time::Instant;

use anyhow::{Result, ensure};
use rustc_hash::FxBuildHasher;
use timefinger::KeyedQueue;
use timefinger_harness::{Spread, Table, same, take_turns};

pub(crate) const NAME: &str = "slowest-call";
const ROUNDS: usize = 3;
const OURS: &str = "KeyedQueue";
const PEER: &str = "HashMap";

#[derive(Clone, Copy)]
enum Call {
    Insert {
        id: u64,
        key: u64,
    },
    /// A map has no order, so it is told which id to remove.
    Pop {
        id: u64,
    },
}

/// `n` ids come with random keys, turn over three times as in hold, and are popped.
fn script(n: u64) -> Vec<Call> {
    let (mut random, mut heap) = (fastrand::Rng::with_seed(2010), BinaryHeap::new());
    let (mut calls, mut now) = (Vec::new(), 0);
    for step in 0..5 * n {
        if step >= n
            && let Some(Reverse((key, id))) = heap.pop()
        {
            now = key;
            calls.push(Call::Pop { id });
        }
        if step < 4 * n {
            let key = now + random.u64(..1 << 30);
            heap.push(Reverse((key, step)));
            calls.push(Call::Insert { id: step, key });
        }
    }
    calls
}

/// Milliseconds.
#[derive(Clone, Copy, Default)]
struct Slowest {
    insert: f64,
    pop: f64,
}

/// `make` gives the id that a call inserted or took out.
fn time_each(calls: &[Call], mut make: impl FnMut(Call) -> Option<u64>) -> Result<Slowest> {
    let (mut slowest, mut clock) = (Slowest::default(), Instant::now());
    for &call in calls {
        let answer = make(call);
        let start = mem::replace(&mut clock, Instant::now());
        let millis = (clock - start).as_secs_f64() * 1e3;
        let (most, id) = match call {
            Call::Insert { id, .. } => (&mut slowest.insert, id),
            Call::Pop { id } => (&mut slowest.pop, id),
        };
        ensure!(answer == Some(id), "a call gave {answer:?}, and not the id {id}");
        *most = most.max(millis);
    }
    Ok(slowest)
}

fn run(name: &str, calls: &[Call]) -> Result<Slowest> {
    if name == OURS {
        let mut queue = KeyedQueue::with_hasher(FxBuildHasher);
        time_each(calls, |call| match call {
            Call::Insert { id, key } => queue.insert(id, key, id).is_none().then_some(id),
            Call::Pop { .. } => queue.pop().map(|(id, ..)| id),
        })
    } else {
        let mut map = HashMap::with_hasher(FxBuildHasher);
        time_each(calls, |call| match call {
            Call::Insert { id, key } => map.insert(id, (key, id)).is_none().then_some(id),
            Call::Pop { id } => map.remove(&id).map(|(_, value)| value),
        })
    }
}

pub(crate) fn table(n: u64) -> Result<String> {
    let calls = script(n);
    let records = take_turns(&[OURS, PEER], ROUNDS, same, |name, rounds: &mut Vec<_>| {
        run(name, &calls).map(|slowest| rounds.push(slowest))
    })?;
    let mut table = Table::of_cases([([&records[0].1, &records[1].1], NAME, n as usize)]);
    let either = |slowest: &Slowest| slowest.insert.max(slowest.pop);
    table.ratios("ratio", |[ours, peer]| {
        Spread::of(ours.iter().zip(*peer).map(|(ours, peer)| either(peer) / either(ours)))
    });
    let mut millis = |title: &str, entrant: usize, of: fn(&Slowest) -> f64| {
        let median = |rounds: &[Slowest]| Some(Spread::of(rounds.iter().map(of))?.median);
        table.column(title, |rounds| Some(format!("{:.1}", median(rounds[entrant])?)));
    };
    millis("our slowest insert, ms", 0, |slowest| slowest.insert);
    millis("our slowest pop, ms", 0, |slowest| slowest.pop);
    millis("HashMap's slowest call, ms", 1, either);
    Ok(table.render())
}
