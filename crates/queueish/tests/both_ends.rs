//! What the second end adds.

use timefinger_queueish::{Min, QueueishQueue, WorstCase};

#[test]
fn ranks_stay_low_at_both_ends_of_a_sliding_window() {
    let mut queue = QueueishQueue::<u32, (), Min, WorstCase, 1>::default();
    let mut rng = fastrand::Rng::with_seed(1);
    for step in 0..5000 {
        queue.push(rng.u32(..), ());
        if step >= 1000 {
            queue.pop_oldest();
        }
        if step % 97 == 0 {
            queue.check().unwrap();
            for (older, (handle, ..)) in queue.iter().enumerate() {
                let distance = older.min(queue.len() - 1 - older);
                assert!(queue.rank_of(handle).unwrap() <= (distance + 2).ilog2() as usize + 2);
            }
        }
    }
    assert!(queue.iter().any(|(handle, ..)| queue.rank_of(handle) > Some(5)));
}
