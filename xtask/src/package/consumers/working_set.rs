//! A program that depends on `timefinger-working-set` alone.

use timefinger_working_set::{Handle, Min, WorkingSetQueue, WorstCase};

fn main() {
    let mut timers: WorkingSetQueue<u32, &str, Min, WorstCase> = WorkingSetQueue::new();
    let request: Handle = timers.push(30, "request");
    let retry = timers.push(20, "retry");
    timers.push(10, "ping");
    timers.set_key(retry, 5).unwrap();
    timers.remove(request);
    println!("{:?}", timers.into_sorted_vec());
}
