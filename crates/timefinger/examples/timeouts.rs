//! A server sets a timeout for each of a million requests, and cancels it when the reply comes.
//!
//! ```sh
//! cargo run --release -p timefinger --example timeouts
//! ```
//!
//! `TimeFingerQueue` cancels by handle, and `BTreeMap` by its key of deadline and request number.
//! `BinaryHeap` cannot cancel, so there a cancelled timeout is marked, and thrown away when it
//! reaches the top or when half the heap is dead.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::time::Instant;

use timefinger::TimeFingerQueue;

/// One request arrives at each tick of the clock, and is known by that tick.
const REQUESTS: usize = 1_000_000;
/// Ticks until a reply, if there is one.
const LATENCY: usize = 64;
/// Ticks until the server gives up.
const TIMEOUT: usize = 250_000;
/// How often each queue serves them all.
const ROUNDS: usize = if cfg!(debug_assertions) { 1 } else { 9 };
/// Times that differ by a smaller factor are level: one run to the next can differ as much.
const NOISE: f64 = 1.1;

#[derive(Default, PartialEq)]
struct Counts {
    cancelled: usize,
    fired: usize,
}

/// For each tick, the request whose reply comes then. One request in ten gets none.
fn replies() -> Vec<Option<usize>> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut replies = vec![None; REQUESTS + TIMEOUT];
    for request in (0..REQUESTS).filter(|_| random.u8(..10) > 0) {
        replies[request + LATENCY] = Some(request);
    }
    replies
}

/// Returns what happened, and the most entries held at once.
fn with_timefinger(replies: &[Option<usize>]) -> (Counts, usize) {
    let mut timers = TimeFingerQueue::new();
    let mut in_flight = [None; LATENCY];
    let (mut counts, mut peak) = (Counts::default(), 0);
    for (now, &reply) in replies.iter().enumerate() {
        if let Some(handle) = reply.and_then(|request| in_flight[request % LATENCY]) {
            counts.cancelled += usize::from(timers.remove(handle).is_some());
        }
        counts.fired += timers.pop_while(|&deadline, _| deadline <= now).count();
        if now < REQUESTS {
            in_flight[now % LATENCY] = Some(timers.push(now + TIMEOUT, now));
            peak = peak.max(timers.len());
        }
    }
    (counts, peak)
}

fn with_btree_map(replies: &[Option<usize>]) -> (Counts, usize) {
    let mut timers = BTreeMap::new();
    let (mut counts, mut peak) = (Counts::default(), 0);
    for (now, &reply) in replies.iter().enumerate() {
        if let Some(request) = reply {
            counts.cancelled += usize::from(timers.remove(&(request + TIMEOUT, request)).is_some());
        }
        while let Some(first) = timers.first_entry().filter(|first| first.key() <= &(now, now)) {
            first.remove();
            counts.fired += 1;
        }
        if now < REQUESTS {
            // The key names the request already, so the value can be empty.
            timers.insert((now + TIMEOUT, now), ());
            peak = peak.max(timers.len());
        }
    }
    (counts, peak)
}

fn with_binary_heap(replies: &[Option<usize>]) -> (Counts, usize) {
    let mut timers = BinaryHeap::<Reverse<(usize, usize)>>::new();
    let (mut cancelled, mut dead) = (vec![false; REQUESTS], 0);
    let (mut counts, mut peak) = (Counts::default(), 0);
    for (now, &reply) in replies.iter().enumerate() {
        if let Some(request) = reply {
            cancelled[request] = true;
            counts.cancelled += 1;
            dead += 1;
        }
        if 2 * dead > timers.len() {
            timers.retain(|&Reverse((_, request))| !cancelled[request]);
            dead = 0;
        }
        while timers.peek().is_some_and(|&Reverse((deadline, _))| deadline <= now) {
            let Reverse((_, request)) = timers.pop().expect("peeked");
            if cancelled[request] { dead -= 1 } else { counts.fired += 1 }
        }
        if now < REQUESTS {
            timers.push(Reverse((now + TIMEOUT, now)));
            peak = peak.max(timers.len());
        }
    }
    (counts, peak)
}

/// How we stand against a `peer` that took `ratio` times our time.
fn verdict(ratio: f64, peer: &str) -> String {
    if ratio >= NOISE {
        format!("{ratio:.1} times as fast as {peer}")
    } else if ratio > 1.0 / NOISE {
        format!("level with {peer}")
    } else {
        format!("{:.1} times as slow as {peer}", 1.0 / ratio)
    }
}

fn main() {
    type Serve = fn(&[Option<usize>]) -> (Counts, usize);
    let queues: [(&str, Serve); 3] = [
        ("TimeFingerQueue", with_timefinger),
        ("BTreeMap", with_btree_map),
        ("BinaryHeap", with_binary_heap),
    ];
    let replies = replies();
    // One run is too short to time on a busy machine, so they take turns.
    let mut runs = queues.map(|_| Vec::new());
    for _ in 0..ROUNDS {
        for ((_, serve), runs) in queues.iter().zip(&mut runs) {
            let start = Instant::now();
            runs.push((serve(&replies), start.elapsed()));
        }
    }

    println!("{REQUESTS} requests, the median of {ROUNDS} rounds");
    println!("{:<16}{:>10}{:>10}{:>14}{:>12}", "", "cancelled", "fired", "most entries", "time");
    for ((name, _), runs) in queues.iter().zip(&mut runs) {
        runs.sort_by_key(|run| run.1);
        let ((Counts { cancelled, fired }, peak), time) = &runs[ROUNDS / 2];
        let millis = time.as_secs_f64() * 1e3;
        println!("{name:<16}{cancelled:>10}{fired:>10}{peak:>14}{millis:>9.1} ms");
    }
    assert!(runs.iter().all(|other| other[0].0.0 == runs[0][0].0.0), "the queues disagree");

    let [ours, map, heap] = runs.map(|runs| runs[ROUNDS / 2].1.as_secs_f64());
    let (map, heap) = (verdict(map / ours, "BTreeMap"), verdict(heap / ours, "BinaryHeap"));
    println!("Here TimeFingerQueue is {map}, and {heap}, which keeps dead entries.");
    if cfg!(debug_assertions) {
        println!("This is a debug build: add --release for times that mean something.");
    }
}
