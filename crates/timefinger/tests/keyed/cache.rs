//! A cache evicts what has expired, else what was least recently used, with no list beside it.

use crate::Numbers;

/// Makes room for one entry, and returns the id that went.
fn evict(cache: &mut Numbers, now: u64) -> Option<u64> {
    cache.pop_if(|_, &at, _| at <= now).or_else(|| cache.pop_oldest()).map(|(id, ..)| id)
}

#[test]
fn the_expired_go_first_and_then_the_least_recently_used() {
    let mut cache = Numbers::from([(1, 90, 0), (2, 80, 0), (3, 10, 0), (4, 70, 0), (5, 20, 0)]);
    assert!(cache.touch(&1) && cache.touch(&3) && !cache.touch(&6));
    assert_eq!(cache.set_key(&2, 99), Ok(80), "a longer life is not a use");
    assert_eq!(Vec::from_iter(std::iter::from_fn(|| evict(&mut cache, 20))), [3, 5, 2, 4, 1]);
}

#[test]
fn a_busy_cache_evicts_what_a_list_would() {
    let (mut cache, mut random) = (Numbers::new(), fastrand::Rng::with_seed(1));
    // Id and expiry, least recently used first.
    let mut list: Vec<(u64, u64)> = Vec::new();
    let [mut expired, mut unused] = [0; 2];
    for now in 0..20_000 {
        let id = random.u64(..1500);
        let hit = list.iter().position(|entry| entry.0 == id).map(|index| list.remove(index));
        assert_eq!(cache.get_and_touch(&id).map(|(&expiry, _)| (id, expiry)), hit);
        if hit.is_none() && list.len() == 600 {
            let due = (0..600).filter(|&it| list[it].1 <= now).min_by_key(|&it| list[it].1);
            *if due.is_some() { &mut expired } else { &mut unused } += 1;
            assert_eq!(evict(&mut cache, now), Some(list.remove(due.unwrap_or(0)).0));
        }
        list.push(hit.unwrap_or_else(|| {
            let expiry = now + random.u64(..3000);
            assert_eq!(cache.insert(id, expiry, 0), None);
            (id, expiry)
        }));
    }
    assert!(expired > 1000 && unused > 1000, "{expired} and {unused}");
}
