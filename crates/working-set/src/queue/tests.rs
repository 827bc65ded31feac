//! Tests that must reach inside: the checker on broken queues, and limits too far away to walk to.

use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::handle::RunId;
use crate::health::Guard;
use crate::steps::STEPS;
use crate::{
    Amortized, Arrangement, Finger, MAX_LEN, Min, ReserveError, Violation, WorkingSetQueue,
    WorstCase,
};

type Small = WorkingSetQueue<u32, (), Min, WorstCase, 4>;

/// The rule found broken after `damage` to a queue of rising keys.
fn after(damage: fn(&mut Small)) -> Result<(), &'static str> {
    let mut queue: Small = (1..=42).map(|key| (10 * key, ())).collect();
    damage(&mut queue);
    queue.check().map_err(Violation::rule)
}

/// Changes a key, and claims to have restored the order.
fn forge<const RUN: usize>(
    queue: &mut WorkingSetQueue<u32, (), Min, WorstCase, RUN>,
    (run, slot): (usize, usize),
    key: u32,
) {
    let streak = queue.index.made().streak;
    let (guard, permit) = Guard::keys(queue);
    *guard.queue.store[RunId::new(run)].key_mut(slot, &permit).unwrap().0 = key;
    guard.finish();
    queue.index.made().streak = streak;
}

#[test]
fn each_kind_of_damage_is_named() {
    assert_eq!(after(|_| ()), Ok(()));
    assert_eq!(after(|q| q.store.len += 1), Err("length"));
    assert_eq!(after(|q| forge(q, (0, 0), 25)), Err("run head"));
    assert_eq!(after(|q| q.store.table[RunId::new(2)].older = None), Err("run chain"));
    assert_eq!(after(|q| q.store.table.newest = None), Err("run chain"));
    assert_eq!(after(|q| forge(q, (1, 0), 0)), Err("bracket matches"));
    assert_eq!(after(|q| forge(q, (9, 0), 0)), Err("bracket matches"));
    assert_eq!(after(|q| forge(q, (8, 0), 0)), Err("least run"));
    assert_eq!(after(|q| q.index.made().arrangement.clear()), Err("every run indexed"));
    assert_eq!(after(|q| q.index.made().least = None), Err("least run"));
    assert_eq!(after(|q| q.index.free()), Err("run nodes"));
    assert_eq!(after(|q| q.index.made().brackets.runs += 1), Err("run seats"));
    let add_a_node = |q: &mut Small| _ = q.index.made().brackets.forest.insert(RunId::new(0));
    assert_eq!(after(add_a_node), Err("run nodes"));
    let misname = |q: &mut Small| {
        let brackets = &mut q.index.made().brackets;
        let node = brackets.tree_node(RunId::new(1)).unwrap();
        brackets.forest[node] = RunId::new(1);
    };
    assert_eq!(after(misname), Err("run nodes"));
}

#[test]
fn a_false_streak_is_named() {
    // The rival's head, and the open run's.
    for run in [1, 2] {
        let mut queue: WorkingSetQueue<_, _, _, _, 16> = (0..40).map(|key| (key, ())).collect();
        (0..8).for_each(|_| _ = queue.pop());
        assert_eq!((queue.sure_winner(), queue.check()), (Some(RunId::new(0)), Ok(())));
        forge(&mut queue, (run, 0), 12);
        assert_eq!(queue.check().map_err(Violation::rule), Err("streak"));
    }
}

/// Runs of 16 rising keys, after enough pops for a sure streak.
fn on_a_streak(key: fn(u32) -> u32) -> WorkingSetQueue<u32, (), Min, WorstCase, 16> {
    let mut queue: WorkingSetQueue<_, _, _, _, 16> = (0..56).map(|nth| (key(nth), ())).collect();
    (0..8).for_each(|_| _ = queue.pop());
    assert_eq!(queue.sure_winner(), Some(RunId::new(0)));
    queue
}

#[test]
fn a_streak_with_the_wrong_rival_is_named() {
    let mut queue = on_a_streak(|nth| nth);
    let streak = queue.index.made().streak;
    queue.retain(|key, ()| !(16..32).contains(key));
    queue.index.made().streak = streak;
    assert_eq!(queue.check().map_err(Violation::rule), Err("streak"));
}

#[test]
fn a_streak_is_sure_among_equal_keys_and_until_a_lesser_one_comes() {
    let mut queue = on_a_streak(|_| 7);
    queue.push(6, ());
    assert_eq!(queue.pop(), Some((6, ())));
    let mut queue = on_a_streak(|_| 7);
    let newest = queue.iter().next_back().unwrap().0;
    queue.set_key(newest, 6).unwrap();
    assert_eq!(queue.pop(), Some((6, ())));
}

#[test]
fn a_sure_streak_spares_no_other_run_its_matches() {
    let mut queue = on_a_streak(|nth| if (17..32).contains(&nth) { 100 + nth } else { nth });
    let rival = queue.iter().find(|entry| *entry.1 == 16).unwrap().0;
    queue.remove(rival);
    assert_eq!(queue.check(), Ok(()));
}

#[test]
fn a_guard_that_is_not_finished_leaves_the_order_to_recovery() {
    let mut queue: Small = (1..=42).map(|key| (key, ())).collect();
    let (guard, permit) = Guard::keys(&mut queue);
    *guard.queue.store[RunId::new(3)].key_mut(2, &permit).unwrap().0 = 0;
    drop(guard);
    assert_eq!((queue.check(), queue.peek()), (Ok(()), Some((&0, &()))));
    assert_eq!((queue.pop(), queue.health.is_whole()), (Some((0, ())), true));
}

/// Moves the next stamp of a small queue on, as if that many entries had come and gone.
fn skip_to<const RUN: usize>(
    queue: &mut WorkingSetQueue<u32, (), Min, WorstCase, RUN>,
    stamp: u64,
) {
    queue.make_room().unwrap();
    queue.store.open.try_pack(queue.store.open.capacity(), stamp).unwrap();
    queue.store.promise(0);
}

/// A slot map's version would repeat after 2^31 reuses of a slot. Jump to just before each point
/// where so short a counter wraps, and then to the wrap of the stamps themselves.
#[test]
fn a_stale_handle_stays_stale_across_every_wrap() {
    let mut queue = WorkingSetQueue::<u32, (), Min, WorstCase, 1>::default();
    let cycle =
        |queue: &mut WorkingSetQueue<_, _, _, _, 1>| [0, 1, 2].map(|key| queue.push(key, ()));
    skip_to(&mut queue, 1 << 20);
    let mut stale = Vec::from(cycle(&mut queue));
    for wrap in [(1 << 31) + (1 << 20), (1 << 32) + (1 << 20), (1 << 33) + (1 << 20), 0_u64] {
        queue.clear();
        skip_to(&mut queue, wrap.wrapping_sub(30));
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

/// Gaps beyond 32 bits, a wrap just after the first entry, and one between two later ones.
const FAR_APART: [(u64, u64); 3] =
    [(0, 1 << 33), (u64::MAX - 5, 1 << 33), (u64::MAX / 4 * 3, 1 << 59)];

#[test]
fn the_stamps_of_a_packed_run_may_lie_any_distance_apart_and_wrap() {
    for (first, gap) in FAR_APART {
        let (mut queue, mut stale) = (WorkingSetQueue::<u32>::new(), Vec::new());
        let mut kept = Vec::new();
        for nth in 0..12 {
            skip_to(&mut queue, first.wrapping_add(nth * gap));
            kept.push(queue.push(7, ()));
            for key in 0..30 {
                stale.push(queue.push(key, ()));
                queue.remove(stale[stale.len() - 1]).unwrap();
            }
        }
        assert!(queue.index.get().is_none());
        let mut sealed = queue.clone();
        sealed.extend((0..300).map(|_| (9, ())));
        sealed.retain(|&key, ()| key == 7);
        let mut reopened = sealed.clone();
        reopened.shrink_to_fit();
        for mut queue in [queue, sealed, reopened] {
            kept.push(queue.push(7, ()));
            assert_eq!(queue.check(), Ok(()));
            assert!(queue.iter().map(|entry| entry.0).eq(kept.iter().copied()));
            assert!(stale.iter().all(|&handle| !queue.contains(handle)));
            for &handle in &kept {
                assert_eq!(queue.peek_handle(), Some(handle));
                assert_eq!(queue.remove(handle), Some((7, ())));
            }
            kept.pop();
        }
    }
}

/// A small queue whose entries have the stamps `first`, `first + gap` and so on, each after a finger.
fn far_apart(first: u64, gap: u64) -> (WorkingSetQueue<u32>, Vec<Finger>) {
    let mut queue = WorkingSetQueue::new();
    let push = |nth| {
        skip_to(&mut queue, first.wrapping_add(nth * gap));
        // `OneEnded` keeps no fingers, but the queue can tell where one lies.
        let moment = queue.index.make().brackets.forest.tick();
        let finger = Finger { moment, stamp: queue.store.next_stamp() };
        queue.push(7, ());
        for _ in 0..30 {
            queue.push(0, ());
            queue.pop();
        }
        finger
    };
    let fingers = (0..12).map(push).collect();
    (queue, fingers)
}

#[test]
fn fingers_keep_their_places_among_stamps_that_lie_far_apart() {
    for (first, gap) in FAR_APART {
        let (mut queue, fingers) = far_apart(first, gap);
        let run = queue.peek_handle().unwrap().run;
        let changes: [fn(&mut WorkingSetQueue<u32>); 4] = [
            |_| (),
            |queue| queue.reserve(600),
            |queue| queue.extend((0..600).map(|_| (9, ()))),
            |queue| queue.retain(|&key, ()| key == 7),
        ];
        for change in changes {
            change(&mut queue);
            for (older, &finger) in fingers.iter().enumerate() {
                let slots = 0..queue.first_since(finger, run);
                assert_eq!(slots.filter_map(|slot| queue.store[run].get(slot)).count(), older);
            }
        }
        assert!(!queue.store.is_open(run));
    }
}

#[test]
fn stamps_that_lie_far_apart_are_reserved_for_and_appended() {
    for (first, gap) in FAR_APART {
        for more in [0, 300] {
            let [(mut queue, _), (mut other, _)] = [(); 2].map(|()| far_apart(first, gap));
            let own: Vec<_> = queue.iter().map(|entry| entry.0).collect();
            other.reserve(more);
            other.extend((0..more).map(|_| (9, ())));
            queue.reserve(20);
            queue.append(&mut other);
            assert_eq!((queue.check(), other.check()), (Ok(()), Ok(())));
            assert_eq!(queue.store.promised(), 8_usize.saturating_sub(more));
            assert!(queue.iter().map(|entry| entry.0).take(12).eq(own));
            let keys = [7; 24].into_iter().chain((0..more).map(|_| 9));
            assert!(queue.iter().all(|(handle, ..)| queue.contains(handle)));
            assert!(queue.into_iter().map(|(key, ())| key).eq(keys));
        }
    }
}

#[test]
fn peek_oldest_passes_vacant_slots_a_word_at_a_time() {
    let mut queue = WorkingSetQueue::<u32>::new();
    let handles: Vec<_> = (0..256).rev().map(|key| queue.push(key, ())).collect();
    handles[..255].iter().for_each(|&handle| _ = queue.remove(handle));
    STEPS.set(0);
    assert_eq!(queue.peek_oldest(), Some((&0, &())));
    assert!((1..=8).contains(&STEPS.get()), "{}", STEPS.get());
}

/// Each clone of a small queue jumps to stamps of its own, in any direction.
#[test]
fn a_run_finds_the_stamps_of_many_clones() {
    let mut queue = WorkingSetQueue::<u32>::new();
    let (mut kept, mut stale) = (Vec::new(), Vec::new());
    for _ in 0..100 {
        kept.push(queue.push(7, ()));
        stale.push(queue.push(0, ()));
        queue.pop();
        queue = queue.clone();
        assert_eq!(queue.check(), Ok(()));
        assert!(kept.iter().all(|&it| queue.contains(it)));
        assert!(stale.iter().all(|&it| !queue.contains(it)));
    }
    assert!(queue.index.get().is_none());
    assert_eq!(queue.extract_if(|_, ()| true).count(), kept.len());
}

#[test]
fn the_largest_length_is_refused_clearly() {
    let mut queue = Small::default();
    queue.make_room().unwrap();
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
            STEPS.set(0);
            call(&mut queue);
            STEPS.get()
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
    // This does visit every place, and the count sees it. `clippy.toml` forbids such walks of the forest.
    assert!(follows_peak(|it| it.shrink_to_fit()));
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

#[test]
fn a_reservation_leaves_no_places_for_a_push_to_fill() {
    let mut queue: Small = (0..4002).map(|key| (key, ())).collect();
    (0..4001).for_each(|_| _ = queue.pop());
    queue.shrink_to_fit();
    let id = queue.store.table.next_id();
    assert!(id.index() >= 1000 && queue.store.table.get(id).is_none());
    queue.reserve(10);
    assert!(queue.store.table.get(id).is_some());
    queue.extend((0..10).map(|key| (key, ())));
    assert_eq!((queue.len(), queue.check()), (11, Ok(())));
}

#[test]
fn a_table_shrunk_below_the_open_run_grows_back_with_each_place_usable() {
    let mut queue = Small::default();
    let handles: Vec<_> = (0..4002).map(|key| queue.push(key, ())).collect();
    handles[1..4001].iter().for_each(|&handle| _ = queue.remove(handle));
    queue.shrink_to_fit();
    let open = handles[4001].run;
    assert!(queue.store.table.get(RunId::new(1)).is_none() && queue.store.is_open(open));
    queue.extend((1..3900).map(|key| (key, ())));
    assert_eq!(queue.store.table.ids().max(), Some(open), "the places between are used first");
    assert!(queue.contains(handles[0]) && queue.contains(handles[4001]));
    assert!(!handles[1..4001].iter().any(|&handle| queue.contains(handle)));
    assert_eq!(queue.check(), Ok(()));
}

/// Emptying runs in any order has their places used again in any order, and their brackets packed.
#[test]
fn the_older_run_wins_each_tie_within_and_across_brackets() {
    fn ties<const RUN: usize>(runs: usize) {
        for seed in 0..10 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let mut queue = WorkingSetQueue::<u32, (), Min, WorstCase, RUN>::default();
            let mut live = Vec::new();
            for _ in 0..runs {
                live.extend((0..runs * RUN - live.len()).map(|_| queue.push(7, ())));
                let run = live[rng.usize(..live.len() - RUN)].run;
                live.retain(|&it| it.run != run || queue.remove(it).is_none());
                assert_eq!((queue.peek_handle(), queue.check()), (Some(live[0]), Ok(())));
            }
            assert!(!queue.store.table.ids().is_sorted());
            assert!(queue.iter_sorted().map(|entry| entry.0).eq(live.iter().copied()));
            for handle in live {
                assert_eq!(queue.peek_handle(), Some(handle), "RUN {RUN}, seed {seed}");
                queue.pop();
            }
        }
    }
    ties::<2>(30);
    ties::<4>(30);
    ties::<11>(60);
}

/// An order that locks both its keys would never return from that.
#[test]
fn no_key_is_compared_with_itself() {
    let order = |a: &u32, b: &u32| {
        assert!(!core::ptr::eq(a, b));
        a.cmp(b)
    };
    for len in 1..40 {
        let mut queue = WorkingSetQueue::<_, _, _, WorstCase, 4>::from_comparator(order);
        let handles: Vec<_> = (0..len).map(|key| queue.push(key, ())).collect();
        for (&handle, key) in handles.iter().rev().chain(&handles).zip(len..) {
            queue.set_key(handle, key).unwrap();
        }
        assert!(queue.into_iter().is_sorted());
    }
}

#[test]
fn a_full_open_run_is_sealed_from_half_a_run_on() {
    for len in 1..16 {
        let mut queue: WorkingSetQueue<_, _, Min, WorstCase, 16> =
            (0..len).map(|key| (key, ())).collect();
        for key in len..100 {
            queue.push(key, ());
            queue.pop_newest();
        }
        assert_eq!(queue.index.get().is_some(), len >= 8, "{len}");
    }
}

#[test]
fn a_reservation_stocks_only_the_runs_that_it_needs() {
    let mut queue = Small::default();
    for (pushes, runs) in [(4, 0), (5, 1), (8, 1), (9, 2), (40, 9), (40, 9)] {
        queue.reserve(pushes);
        assert_eq!((queue.store.spare.len(), queue.index.get().is_some()), (runs, runs > 0));
    }
    let mut queue = WorkingSetQueue::<u32, (), Min, WorstCase, 1>::default();
    queue.reserve(40);
    assert!(queue.store.spare.is_empty());
}

#[test]
fn shrinking_after_a_spike_moves_the_nodes_to_a_smaller_arena() {
    let mut queue = left_of(2000);
    queue.shrink_to_fit();
    assert!(queue.index.made().brackets.forest.capacity() < 20);
}

#[test]
fn a_sparse_run_is_packed_once_another_follows_and_no_promise_forbids_it() {
    let slots = |queue: &WorkingSetQueue<u32>| queue.store.table[RunId::new(1)].run.capacity();
    for reserved in [0, 4 * 256] {
        let mut queue = WorkingSetQueue::<u32>::new();
        queue.reserve(reserved);
        queue.extend((0..256).map(|key| (key, ())));
        for _ in 0..3 {
            queue.extend((0..256).map(|key| (key, ())));
            (32..256).for_each(|_| _ = queue.pop_newest());
        }
        assert_eq!(slots(&queue), if reserved > 0 { 256 } else { 32 });
        queue.store.end_promise();
        assert_eq!(slots(&queue), 32);
    }
}

#[test]
fn a_run_that_leaves_lets_no_sparse_one_be_forgotten() {
    for reserved in [0, 5 * 256] {
        let mut queue = WorkingSetQueue::<u32>::new();
        queue.reserve(reserved);
        for (run, kept) in [(0, 256), (1, 8), (2, 256), (3, 256)] {
            queue.extend((0..256).map(|_| (run, ())));
            (kept..256).for_each(|_| _ = queue.pop_newest());
        }
        queue.index.made().forget(RunId::new(2));
        queue.store.remove_run(RunId::new(2));
        (0..250).for_each(|_| _ = queue.take_oldest_of(RunId::new(0)));
        queue.store.end_promise();
        assert_eq!(queue.store[RunId::new(1)].capacity(), 8, "{reserved}");
    }
}

#[test]
fn a_packed_run_of_a_few_slots_is_sparse_with_one_entry() {
    let mut queue: WorkingSetQueue<u32> = (0..3 * 256).map(|key| (key % 256, ())).collect();
    queue.retain(|&key, ()| key < 7);
    queue.shrink_to_fit();
    queue.retain(|&key, ()| key < 1);
    assert_eq!(queue.store[RunId::new(0)].capacity(), 1);
}

/// Its unused room for stamps would make that worth while.
#[test]
fn shrinking_packs_no_run_of_256_entries() {
    let mut queue = WorkingSetQueue::<u32>::new();
    queue.reserve(256);
    let handles = [0, 1, 2].map(|key| queue.push(key, ()));
    queue.remove(handles[1]);
    queue.store.open.try_pack(256, queue.store.next_stamp()).unwrap();
    queue.extend((3..257).map(|key| (key, ())));
    queue.shrink_to_fit();
    assert_eq!((queue.store.open.len(), queue.check()), (256, Ok(())));
}

#[test]
fn append_moves_no_run_whose_order_is_in_doubt() {
    let mut other: Small = (1..=12).map(|key| (key, ())).collect();
    let (guard, permit) = Guard::keys(&mut other);
    *guard.queue.store[RunId::new(1)].key_mut(2, &permit).unwrap().0 = 0;
    drop(guard);
    let mut queue = Small::default();
    queue.append(&mut other);
    assert_eq!((queue.check(), queue.pop()), (Ok(()), Some((0, ()))));
}

#[test]
fn a_run_does_not_drain_because_the_last_one_in_its_place_did() {
    let mut queue: WorkingSetQueue<u32> = (0..600).map(|key| (key, ())).collect();
    (0..256).for_each(|_| _ = queue.pop());
    queue.extend((600..1100).map(|key| (key, ())));
    queue.retain(|&key, ()| key != 800);
    (0..250).for_each(|_| _ = queue.pop());
    let run = &queue.store[RunId::new(0)];
    assert_eq!((run.len(), run.capacity()), (255, 256));
}

/// Recovery may allocate.
#[test]
fn a_push_that_seals_recovers_unless_it_was_promised() {
    for reserved in [0, 8] {
        let mut queue: Small = (0..10).map(|key| (key, ())).collect();
        queue.reserve(reserved);
        drop(Guard::trees(&mut queue));
        queue.extend((0..8).map(|key| (key, ())));
        assert_eq!(queue.health.is_whole(), reserved == 0);
    }
}

#[test]
fn a_small_queue_packs_for_a_reservation_that_fits_its_run() {
    let mut queue: WorkingSetQueue<u32> = (0..256).map(|key| (key, ())).collect();
    (100..256).for_each(|_| _ = queue.pop());
    queue.reserve(156);
    assert!(queue.index.get().is_none());
}

#[test]
fn a_finger_that_the_index_has_not_heard_of_is_named() {
    /// Has had a finger from the start, at the end of time.
    #[derive(Default)]
    struct Rash(crate::OneEnded);

    impl Arrangement for Rash {
        fn newest(&self) -> &crate::roots::RootList {
            self.0.newest()
        }

        fn newest_mut(&mut self) -> &mut crate::roots::RootList {
            self.0.newest_mut()
        }

        fn fingers(&self) -> impl Iterator<Item = Finger> {
            core::iter::once(Finger { moment: u64::MAX, stamp: 0 })
        }

        fn can_spare_node(&self) -> bool {
            true
        }
    }

    let queue: crate::Queue<_, _, Min, WorstCase, Rash, 4> = (0..9).map(|key| (key, ())).collect();
    assert_eq!(queue.check().map_err(Violation::rule), Err("fingers"));
}

/// The open run fills the open bracket, which is thus sealed while a run is on its way in.
#[test]
fn a_panic_while_append_seals_a_bracket_leaves_a_sound_open_run() {
    std::thread_local!(static LEFT: Cell<u32> = const { Cell::new(0) });
    let order = |a: &u32, b: &u32| {
        LEFT.set(LEFT.get().checked_sub(1).expect("the order panics"));
        a.cmp(b)
    };
    let is_struck = |&fatal: &u32| {
        LEFT.set(u32::MAX);
        let [mut queue, mut other] = [0..512, 512..544].map(|keys| {
            let mut queue = WorkingSetQueue::<u32, (), _, WorstCase, 16>::from_comparator(order);
            queue.extend(keys.map(|key| (key, ())));
            queue
        });
        LEFT.set(fatal);
        let is_struck = catch_unwind(AssertUnwindSafe(|| queue.append(&mut other))).is_err();
        LEFT.set(u32::MAX);
        let len = queue.len() as u32;
        assert!(queue.into_iter().eq((0..len).map(|key| (key, ()))), "comparison {fatal}");
        is_struck
    };
    assert!((0..).take_while(is_struck).count() > 5);
}

/// A rank of 1 is that of a bracket alone. Runs with a node each would soon be joined.
#[test]
fn promised_runs_share_a_bracket_after_a_finger() {
    let mut queue: timefinger::TimeFingerQueue<u32> = (0..1000).map(|key| (key, ())).collect();
    queue.reserve(30_000);
    queue.add_finger();
    let handles = Vec::from_iter((0..30_000).map(|key| queue.push(key, ())));
    assert_eq!(handles.iter().map(|&it| queue.rank_of(it)).max(), Some(Some(1)));
}

#[test]
fn promised_runs_share_brackets_in_the_clone_of_a_reserved_queue() {
    let mut original = Small::default();
    original.reserve(160);
    let mut queue = original.clone();
    queue.reserve(160);
    queue.extend((0..160).map(|key| (key, ())));
    assert_eq!(queue.index.made().brackets.forest.len(), 10);
}
