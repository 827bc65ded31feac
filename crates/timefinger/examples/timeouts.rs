//! A server sets a timeout for each of a million requests, and cancels it when the reply comes.
//!
//! ```sh
//! cargo run --release -p timefinger --example timeouts
//! ```
//!
//! `TimeFingerQueue` cancels by handle. `BinaryHeap` cannot, so there a cancelled timeout is
//! marked, and thrown away when it reaches the top or when half the heap is dead.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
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
        while timers.pop_if(|&deadline, _| deadline <= now).is_some() {
            counts.fired += 1;
        }
        if now < REQUESTS {
            in_flight[now % LATENCY] = Some(timers.push(now + TIMEOUT, now));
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

fn main() {
    type Serve = fn(&[Option<usize>]) -> (Counts, usize);
    let queues: [(&str, Serve); 2] =
        [("TimeFingerQueue", with_timefinger), ("BinaryHeap", with_binary_heap)];
    let replies = replies();
    // One run is too short to time on a busy machine, so they take turns.
    let mut runs = [Vec::new(), Vec::new()];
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
    let [ours, theirs] = runs.each_ref().map(|runs| &runs[0].0.0);
    assert!(ours == theirs, "the two queues disagree");
    if cfg!(debug_assertions) {
        println!("This is a debug build: add --release for times that mean something.");
    }
}
