//! Must not compile: the keys are not `Ord`, and the queue has no order for them.

fn main() {
    let mut queue: timefinger::TimeFingerQueue<f64, &str> = timefinger::TimeFingerQueue::new();
    queue.push(0.5, "half");
}
