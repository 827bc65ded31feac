//! Tests that must reach inside: the checker on broken queues, and limits too far away to walk to.

extern crate std;

use alloc::string::String;
use alloc::vec::Vec;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::handle::RunId;
use crate::roots::NodeId;
use crate::store::counted::steps;
use crate::{
    Amortized, Arrangement, MAX_LEN, Min, ReserveError, Violation, WorkingSetQueue, WorstCase,
};

type Small = WorkingSetQueue<u32, (), Min, WorstCase, 4>;

/// The rule found broken after `damage` to a queue of rising keys, which is given its nodes.
fn after(damage: fn(&mut Small, &[NodeId])) -> Result<(), &'static str> {
    let mut queue: Small = (1..=42).map(|key| (10 * key, ())).collect();
    let nodes: Vec<_> = queue.store.nodes().collect();
    damage(&mut queue, &nodes);
    queue.check().map_err(Violation::rule)
}

#[test]
fn each_kind_of_damage_is_named() {
    assert_eq!(after(|_, _| ()), Ok(()));
    assert_eq!(after(|q, _| q.store.len += 1), Err("length"));
    assert_eq!(after(|q, _| q.store.open_head = None), Err("run head"));
    assert_eq!(after(|q, n| q.store.forest[n[0]].key = 25), Err("run head"));
    assert_eq!(after(|q, _| q.store.table[RunId::new(2)].older = None), Err("run chain"));
    assert_eq!(after(|q, n| q.store.forest[n[1]].key = 0), Err("heap order"));
    assert_eq!(after(|q, _| q.index.arrangement.clear()), Err("every run indexed"));
    assert_eq!(after(|q, _| q.index.unsorted = true), Err("recovery"));
    let false_lead = |q: &mut Small, n: &[NodeId]| {
        (q.store.forest[n[1]].key, q.index.lead.is_sure) = (15, true);
    };
    assert_eq!(after(false_lead), Err("lead"));
    assert_eq!(after(|q, n| q.index.lead.outright = Some(n[0])), Err("lead"));
    let under_the_open_run = |q: &mut Small, n: &[NodeId]| {
        q.push(15, ());
        (q.index.lead.is_sure, q.index.lead.outright) = (true, Some(n[0]));
    };
    assert_eq!(after(under_the_open_run), Err("lead"));
    assert_eq!(after(|q, n| q.store.forest[n[1]].run = RunId::new(0)), Err("run chain"));
    assert_eq!(after(|q, _| q.store.table.newest = None), Err("run chain"));
}

/// A slot map's version would repeat after 2^31 reuses of a slot. Jump to just before each point
/// where so short a counter wraps, and then to the wrap of the stamps themselves.
#[test]
fn a_stale_handle_stays_stale_across_every_wrap() {
    let mut queue = WorkingSetQueue::<u32, (), Min, WorstCase, 1>::default();
    let cycle =
        |queue: &mut WorkingSetQueue<_, _, _, _, 1>| [0, 1, 2].map(|key| queue.push(key, ()));
    queue.store.open.base = 1 << 20;
    let mut stale = Vec::from(cycle(&mut queue));
    for wrap in [(1 << 31) + (1 << 20), (1 << 32) + (1 << 20), (1 << 33) + (1 << 20), 0_u64] {
        queue.clear();
        queue.store.open.base = wrap.wrapping_sub(30);
        for _ in 0..20 {
            let live = cycle(&mut queue);
            assert!(live.iter().all(|&handle| queue.contains(handle)));
            assert!(stale.iter().all(|&handle| !queue.contains(handle)));
            while queue.pop().is_some() {}
            stale.extend(live);
        }
    }
    // The places were indeed reused, so only the stamps told the handles apart.
    assert!(stale.iter().all(|handle| handle.run.index() < 4));
}

#[test]
fn the_largest_length_is_refused_clearly() {
    let mut queue = Small::default();
    queue.store.len = MAX_LEN - 6;
    assert_eq!(queue.try_reserve(7), Err(ReserveError::TooLong));
    assert_eq!((queue.try_reserve(6), queue.capacity()), (Ok(()), MAX_LEN));
    let handles = [1, 2, 3, 4, 5, 6].map(|key| queue.push(key, ()));
    let mut other: Small = [(0, ())].into_iter().collect();
    let refusals = [
        catch_unwind(AssertUnwindSafe(|| _ = queue.push(7, ()))),
        catch_unwind(AssertUnwindSafe(|| queue.append(&mut other))),
    ];
    for refusal in refusals {
        let message = refusal.unwrap_err().downcast::<String>().unwrap();
        assert!(message.ends_with("a queue holds at most 4000000000 entries"), "{message}");
    }
    assert!(handles.iter().all(|&handle| queue.contains(handle)) && other.len() == 1);
    assert_eq!((queue.capacity(), queue.pop()), (MAX_LEN, Some((1, ()))));
    queue.push(7, ());
    assert_eq!(queue.len(), MAX_LEN);
}

/// Ten entries that are left of `peak`, spread over the table.
fn left_of(peak: u32) -> Small {
    let mut queue: Small = (0..peak).map(|key| (key, ())).collect();
    queue.retain(|key, ()| key % (peak / 10) == 0);
    queue
}

#[test]
fn the_steps_of_a_call_follow_the_length_and_not_the_peak() {
    type Call = fn(&mut Small);
    let follows_peak = |call: Call| {
        let [low, high] = [100, 20_000].map(|peak| {
            let mut queue = left_of(peak);
            steps(|| call(&mut queue))
        });
        assert!(low > 0);
        high > 2 * low
    };
    let calls: [(&str, Call); 10] = [
        ("iter", |it| it.iter().for_each(drop)),
        ("iter, backwards", |it| it.iter().rev().for_each(drop)),
        ("iter_mut", |it| it.iter_mut().for_each(drop)),
        ("iter_sorted", |it| it.iter_sorted().for_each(drop)),
        ("drain_sorted", |it| it.drain_sorted().for_each(drop)),
        ("drain_sorted, dropped", |it| drop(it.drain_sorted())),
        ("append from", |it| Small::default().append(it)),
        ("append to", |it| it.append(&mut (0..10).map(|key| (key, ())).collect())),
        ("retain", |it| it.retain(|_, ()| false)),
        ("change_keys", |it| it.change_keys(|key, ()| *key = !*key)),
    ];
    for (name, call) in calls {
        assert!(!follows_peak(call), "{name}");
    }
    // These do visit every place, and the count sees it in either arena.
    assert!(follows_peak(|it| it.store.table.shrink_to_fit(true)));
    assert!(follows_peak(|it| drop(it.store.forest.items_mut())));
}

/// `Amortized` splits the tree that was touched, so that must be in heap order by then.
#[test]
fn a_key_that_grows_in_place_is_not_lowered_first() {
    for seed in 0..300 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut queue = WorkingSetQueue::<u32, (), Min, Amortized, 1>::default();
        let handles: Vec<_> = (0..40).map(|_| queue.push(rng.u32(..10), ())).collect();
        for _ in 0..20 {
            queue.remove(handles[rng.usize(..40)]);
            queue.change_key(handles[rng.usize(..40)], |key| *key = rng.u32(..12));
            assert_eq!(queue.check(), Ok(()), "seed {seed}");
        }
    }
}
