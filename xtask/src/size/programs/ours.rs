use std::hint::black_box;

#[inline(never)]
fn work<K: Ord + Copy + Default, V: Ord + Copy>(entries: Vec<(K, V)>) {
    let mut queue = timefinger::TimeFingerQueue::new();
    let handles: Vec<_> = entries.into_iter().map(|(key, value)| queue.push(key, value)).collect();
    for &handle in &handles {
        match black_box(0) {
            0 => _ = black_box(queue.remove(handle)),
            1 => _ = black_box(queue.set_key(handle, black_box(K::default())).is_ok()),
            2 => _ = black_box(queue.peek()),
            _ => _ = black_box(queue.pop()),
        }
    }
}
