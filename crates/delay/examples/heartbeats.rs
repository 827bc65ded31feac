//! A monitor that watches peers by their heartbeats. A peer that misses a beat is suspected, and one
//! that misses three in a row is dropped. The peers are tasks, and a channel stands in for a socket.
//!
//! ```sh
//! cargo run -p timefinger-delay --example heartbeats
//! ```

use std::time::Duration;

use timefinger_delay::DelayMap;
use tokio::sync::mpsc;
use tokio::time::{Instant, sleep};

/// How often a peer beats.
const PERIOD: Duration = Duration::from_millis(100);
/// How late a beat may be.
const GRACE: Duration = Duration::from_millis(50);
const MOST_MISSES: u32 = 3;

type Name = &'static str;

#[derive(Debug, PartialEq)]
enum Change {
    Suspected,
    Recovered,
    Dropped,
}

/// Runs until every peer has ended and been dropped. Returns each change, with its millisecond.
async fn monitor(mut beats: mpsc::Receiver<Name>) -> Vec<(u128, Name, Change)> {
    let (start, mut changes) = (Instant::now(), Vec::new());
    let mut note = |name, change| changes.push((start.elapsed().as_millis(), name, change));
    // A peer's value counts the beats that it has missed in a row.
    let mut peers = DelayMap::<Name, u32>::new();
    while !(beats.is_closed() && beats.is_empty() && peers.is_empty()) {
        tokio::select! {
            Some(name) = beats.recv() => {
                if peers.insert(name, 0, PERIOD + GRACE).is_some_and(|misses| misses > 0) {
                    note(name, Change::Recovered);
                }
            }
            // The entry stays in the map, until it is reset or removed.
            mut peer = peers.next_due() => {
                *peer.get_mut() += 1;
                if *peer.get() == 1 {
                    note(*peer.id(), Change::Suspected);
                }
                if *peer.get() < MOST_MISSES {
                    // Counted from the deadline, so a late wake-up does not put off the next.
                    let next_beat = peer.deadline() + PERIOD;
                    peer.reset_at(next_beat);
                } else {
                    note(peer.remove().0, Change::Dropped);
                }
            }
        }
    }
    changes
}

/// Beats for each `#` of the pattern, and keeps silent for each `.`.
async fn peer(name: Name, pattern: &str, monitor: mpsc::Sender<Name>) {
    for (nth, mark) in pattern.chars().enumerate() {
        if nth > 0 {
            sleep(PERIOD).await;
        }
        if mark == '#' {
            monitor.send(name).await.expect("the monitor outlasts the peers");
        }
    }
}

async fn run() -> Vec<(u128, Name, Change)> {
    let (sender, beats) = mpsc::channel(16);
    for (name, pattern) in [("crashing", "#"), ("flaky", "##..####")] {
        tokio::spawn(peer(name, pattern, sender.clone()));
    }
    drop(sender);
    monitor(beats).await
}

#[tokio::main(flavor = "current_thread")]
async fn main() {
    for (millis, name, change) in run().await {
        println!("{millis:>5} ms  {name}: {change:?}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_peer_survives_two_missed_beats_but_not_three() {
    let expected = [
        (150, "crashing", Change::Suspected),
        (250, "flaky", Change::Suspected),
        (350, "crashing", Change::Dropped),
        (400, "flaky", Change::Recovered),
        (850, "flaky", Change::Suspected),
        (1050, "flaky", Change::Dropped),
    ];
    assert_eq!(run().await, expected);
}
