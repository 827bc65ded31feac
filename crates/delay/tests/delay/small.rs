//! What a short queue holds.

use timefinger_delay::DelayQueue;

use crate::runtimes::{FAR, paused};
use crate::support::{Task, ms};

#[test]
fn three_entries_in_steady_use_hold_at_most_2_kib() {
    let (runtime, task, mut rng) = (paused(), Task::new(), fastrand::Rng::with_seed(1));
    let _inside = runtime.enter();
    let mut queue = DelayQueue::new();
    let heap = allocation_counter::measure(|| {
        let mut keys = [0, 1, 2u64].map(|value| queue.insert(value, FAR));
        for value in 0..10_000 {
            let (key, delay) = (&mut keys[rng.usize(..3)], ms(rng.u64(1..1_000)));
            match rng.u8(..3) {
                0 => queue.reset(key, delay),
                1 => *key = (queue.remove(key), queue.insert(value, delay)).1,
                _ => {
                    queue.reset(key, ms(0));
                    assert!(queue.pop_expired().is_some());
                    *key = queue.insert(value, delay);
                }
            }
            assert!(queue.poll_expired(&mut task.cx()).is_pending());
        }
    });
    let bytes = size_of_val(&queue) as i64 + heap.bytes_current;
    assert!(bytes <= 2_048, "{} in the struct, and {heap:?}", size_of_val(&queue));
}
