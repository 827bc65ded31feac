//! A program that depends on `timefinger` alone.

use timefinger::{Amortized, Max, QueueishQueue, TimeFingerQueue, WorkingSetQueue};

fn main() {
    let mut names: QueueishQueue<u32, &str, Max, Amortized> = QueueishQueue::default();
    names.extend([(1, "ping"), (2, "request")]);
    let mut late = WorkingSetQueue::new();
    late.push(5, "retry");

    let mut timers = TimeFingerQueue::new();
    let request = timers.push(30, names.pop().unwrap().1);
    timers.add_finger();
    timers.push(10, names.pop().unwrap().1);
    timers.extend(late);
    timers.remove(request);
    println!("{:?}", timers.into_sorted_vec());
}
