//! A program that depends on `timefinger-delay` and tokio.

use timefinger_delay::DelayQueue;
use tokio::runtime::Builder;
use tokio::time::{Duration, Instant};

fn main() {
    Builder::new_current_thread().enable_time().build().unwrap().block_on(async {
        let start = Instant::now();
        let at = |millis| start + Duration::from_millis(millis);
        let mut timers = DelayQueue::new();
        let request = timers.insert_at("request", at(30));
        let retry = timers.insert_at("retry", at(20));
        timers.insert_at("ping", at(10));
        timers.reset_at(&retry, at(5));
        timers.remove(&request);

        let mut fired = Vec::new();
        while !timers.is_empty() {
            let expired = timers.next_expired().await;
            fired.push(((expired.deadline() - start).as_millis(), expired.into_inner()));
        }
        println!("{fired:?}");
    });
}
