use std::hint::black_box;

#[inline(never)]
fn work<K: Ord + Copy + Default, V: Ord + Copy>(entries: Vec<(K, V)>) {
    let mut set = std::collections::BTreeSet::new();
    let pairs: Vec<_> = entries.into_iter().inspect(|&pair| _ = set.insert(pair)).collect();
    for pair in &pairs {
        match black_box(0) {
            0 => _ = black_box(set.remove(pair)),
            1 => _ = black_box(set.remove(pair) && set.insert((black_box(K::default()), pair.1))),
            2 => _ = black_box(set.first()),
            _ => _ = black_box(set.pop_first()),
        }
    }
}
