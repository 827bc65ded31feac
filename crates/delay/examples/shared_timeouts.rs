//! Several tasks set and cancel timeouts in one queue, and one task awaits them. The lock is held
//! for a call or a poll, and never across an `await`.
//!
//! ```sh
//! cargo run -p timefinger-delay --example shared_timeouts
//! ```

use std::future::poll_fn;
use std::sync::{Arc, Mutex};
use std::task::Poll;
use std::time::Duration;

use timefinger_delay::{DelayQueue, Key};
use tokio::task::JoinSet;
use tokio::time::{Instant, sleep};

type Name = &'static str;

#[derive(Clone, Default)]
struct Timeouts(Arc<Mutex<DelayQueue<Name>>>);

impl Timeouts {
    fn set(&self, name: Name, limit: Duration) -> Key {
        self.0.lock().unwrap().insert(name, limit)
    }

    /// Says whether it came in time.
    fn cancel(&self, key: Key) -> bool {
        self.0.lock().unwrap().try_remove(&key).is_some()
    }

    /// `next_expired` would keep the lock while it waits. This takes it anew for each poll.
    async fn next(&self) -> Name {
        poll_fn(|cx| match self.0.lock().unwrap().poll_expired(cx) {
            Poll::Ready(Some(expired)) => Poll::Ready(expired.into_inner()),
            // An empty queue keeps the waker too, and wakes it when a later entry is due.
            Poll::Ready(None) | Poll::Pending => Poll::Pending,
        })
        .await
    }
}

async fn request(name: Name, takes: Duration, limit: Duration, timeouts: Timeouts) {
    let key = timeouts.set(name, limit);
    sleep(takes).await;
    if timeouts.cancel(key) {
        println!("{name} was answered in time");
    }
}

/// Runs until every request has ended, and returns which timed out, and when.
async fn run() -> Vec<(Name, u128)> {
    let (timeouts, start, mut requests) = (Timeouts::default(), Instant::now(), JoinSet::new());
    for (name, takes, limit) in [("report", 500, 300), ("login", 50, 200), ("search", 400, 100)] {
        let [takes, limit] = [takes, limit].map(Duration::from_millis);
        requests.spawn(request(name, takes, limit, timeouts.clone()));
    }
    let mut late = Vec::new();
    while !requests.is_empty() {
        tokio::select! {
            name = timeouts.next() => late.push((name, start.elapsed().as_millis())),
            Some(ended) = requests.join_next() => ended.expect("a request does not panic"),
        }
    }
    late
}

#[tokio::main]
async fn main() {
    for (name, millis) in run().await {
        println!("{name} timed out at {millis} ms");
    }
}

#[tokio::test(start_paused = true)]
async fn the_slow_requests_time_out_at_their_limits_and_the_quick_one_does_not() {
    assert_eq!(run().await, [("search", 100), ("report", 300)]);
}
