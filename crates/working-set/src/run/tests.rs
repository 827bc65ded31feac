//! The checker on broken runs, the searches at each length, and the storage that a pack takes.

use alloc::vec::Vec;
use core::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::search::{BLOCK, bisect, multiway, shift_in};
use super::{Exits, Run, Sorting, Storage};
use crate::roots::{Min, Violation};

fn push(run: &mut Run<u32, ()>, key: u32) {
    let mut exits = Exits::NEW;
    if !run.try_admit(&key, &Min) {
        if run.is_new_head(&key, &Min) {
            run.admit_head();
            return run.fill_head((key, ()));
        }
        run.admit(&key, Sorting::Lazy, &mut exits, &Min);
    }
    run.fill_behind((key, ()));
}

/// A run whose head has the key 0. Slots 1 to 4 are listed with the keys 100 to 400, and slots 5 to
/// 39 are loose with 95 down to 61, and have been scanned.
fn mixed() -> Run<u32, ()> {
    let mut run = Run::new();
    run.try_grow(64).unwrap();
    (0..=4).map(|key| 100 * key).chain((61..=95).rev()).for_each(|key| push(&mut run, key));
    assert_eq!(run.least_loose(&Min), Some(39));
    run
}

/// A run of 64 slots, whose first `len` hold their own numbers.
fn rising(len: u32) -> Run<u32, ()> {
    let mut run = Run::new();
    run.try_grow(64).unwrap();
    (0..len).for_each(|key| push(&mut run, key));
    run
}

/// The rule found broken after `damage`.
fn after(damage: fn(&mut Run<u32, ()>)) -> Result<(), &'static str> {
    let mut run = mixed();
    damage(&mut run);
    run.check_shape().and_then(|()| run.check_order(&Min)).map_err(Violation::rule)
}

#[test]
fn each_kind_of_damage_is_named() {
    assert_eq!(after(|_| ()), Ok(()));
    assert_eq!(after(|run| _ = run.take_behind(2, &mut { Exits::NEW })), Ok(()));
    assert_eq!(after(|run| run.shape.behind += 1), Err("run length"));
    assert_eq!(after(|run| run.shape.occupied.remove(2)), Err("run length"));
    assert_eq!(after(|run| run.shape.occupied.remove(200)), Err("run length"));
    assert_eq!(after(|run| run.slots.push(None)), Err("run length"));
    assert_eq!(after(|run| run.shape.head = 3), Err("run head"));
    assert_eq!(after(|run| run.shape.head = 40), Err("run head"));
    assert_eq!(after(|run| run.head = None), Err("run head"));
    assert_eq!(after(|run| run.head = Some((62, ()))), Err("run head"));
    let repeat_a_stamp = |run: &mut Run<u32, ()>| {
        run.take_behind(4, &mut { Exits::NEW });
        run.try_pack(64, run.shape.next_stamp()).unwrap();
        run.shape.buffer.write_stamp(2, run.shape.stamp(1));
    };
    assert_eq!(after(repeat_a_stamp), Err("run stamps"));
    assert_eq!(after(|run| run.shape.buffer.push_last(4)), Err("run list"));
    assert_eq!(after(|run| run.shape.loose_from += 1), Err("run list"));
    assert_eq!(after(|run| run.slots.swap(2, 3)), Err("run order"));
    assert_eq!(after(|run| run.slots.swap(30, 31)), Err("loose tournament"));
    let lose_the_slot_of_the_head = |run: &mut Run<u32, ()>| {
        *run = rising(1);
        run.slots.clear();
    };
    assert_eq!(after(lose_the_slot_of_the_head), Err("run length"));
}

#[test]
fn the_least_of_some_slots_may_be_listed_or_loose() {
    let mut run = mixed();
    push(&mut run, 250);
    let least = |slots| run.least_within(slots, &Min);
    assert_eq!(
        [1..5, 3..41, 3..10, 40..50, 0..1].map(least),
        [Some(1), Some(39), Some(9), Some(40), None]
    );
}

#[test]
fn a_byte_is_searched_and_inserted_at_each_place_of_each_length() {
    for (len, room) in (0..100).flat_map(|len| [(len, 1), (len, 70)]) {
        for at in 0..=len {
            let mut bytes: Vec<_> = (0..len + room).map(|byte| byte as u8).collect();
            let is_before = |byte| usize::from(byte) < at;
            assert_eq!(bisect(&bytes[..len], is_before), at);
            for expect_last in [false, true].into_iter().filter(|_| len >= BLOCK) {
                assert_eq!(multiway(&bytes[..len], expect_last, is_before), at);
            }
            shift_in(&mut bytes[at..], 255, len - at);
            let expected = (0..at).chain([255]).chain(at..len);
            assert!(expected.eq(bytes[..=len].iter().map(|&it| it.into())), "{at} of {len}");
        }
    }
}

/// Searches for the least loose entry, with an order that panics after `fatal` comparisons.
fn search_until(run: &mut Run<u32, ()>, fatal: u32) {
    let left = Cell::new(fatal);
    let order = |a: &u32, b: &u32| {
        left.set(u32::checked_sub(left.get(), 1).expect("the order panics"));
        a.cmp(b)
    };
    _ = catch_unwind(AssertUnwindSafe(|| run.least_loose(&order)));
}

#[test]
fn a_scan_that_panics_in_slots_used_before_hides_no_later_entry() {
    for (earlier, fatal) in [0, 45, 200].into_iter().flat_map(|it| (0..70).map(move |n| (it, n))) {
        let mut run = Run::new();
        run.try_grow(256).unwrap();
        [0, 2, 1].into_iter().chain(3..earlier).for_each(|key| push(&mut run, key));
        run.least_loose(&Min);
        while run.len() > 1 {
            let oldest = run.put_oldest_behind();
            run.take_behind(oldest, &mut { Exits::NEW });
        }
        run.take_only();
        [0, 20, 10].into_iter().chain(30..97).for_each(|key| push(&mut run, key));
        search_until(&mut run, fatal);
        push(&mut run, 5);
        assert_eq!(run.least_loose(&Min), Some(70), "{earlier} earlier, comparison {fatal}");
    }
}

/// A former head wins its block without a scan, so no earlier scan may vouch for
/// the slots that follow it.
#[test]
fn a_former_head_hides_no_later_entry_after_a_pack_or_a_restart() {
    let pack: fn(&mut Run<u32, ()>) = |run| _ = run.try_pack(64, run.shape.next_stamp()).unwrap();
    for (name, reuse) in [("pack", pack), ("restart", |run| _ = run.take_only())] {
        let mut run = Run::new();
        run.try_grow(64).unwrap();
        // The first pack takes new storage, and the second stays in it.
        for _ in 0..2 {
            [100, 300].into_iter().chain(200..240).for_each(|key| push(&mut run, key));
            run.least_loose(&Min);
            (0..64).for_each(|slot| _ = run.take_behind(slot, &mut { Exits::NEW }));
            reuse(&mut run);
        }
        [50, 70, 60, 40, 10, 20].into_iter().for_each(|key| push(&mut run, key));
        let least = run.least_loose(&Min).and_then(|slot| run.get(slot));
        assert_eq!(least, Some((&20, &())), "{name}");
    }
}

#[test]
fn a_search_that_rightly_expects_the_last_block_makes_eight_comparisons() {
    let bytes: Vec<_> = (0..255).collect();
    for at in 0..=bytes.len() {
        let calls = Cell::new(0);
        multiway(&bytes, true, |byte| {
            calls.set(calls.get() + 1);
            usize::from(byte) < at
        });
        assert!(calls.get() <= if bytes.len() - at < BLOCK { 8 } else { 15 }, "{at}");
    }
}

#[test]
fn a_sweep_takes_only_the_holes() {
    let mut run = mixed();
    run.take_behind(2, &mut { Exits::NEW });
    assert_eq!(run.shape.listed(), [1, 2, 3, 4]);
    run.shape.sweep();
    assert_eq!(run.shape.listed(), [1, 3, 4]);
}

#[test]
fn the_next_stamp_has_no_slot() {
    let shape = mixed().shape;
    assert_eq!([39, 40].map(|slot| shape.slot_of(shape.stamp(slot))), [Some(39), None]);
}

#[test]
fn sorting_is_lazy_while_more_than_two_in_five_leave_early() {
    let mut exits = Exits::NEW;
    for (early, sorting) in [(9, Sorting::Lazy), (7, Sorting::Eager), (9, Sorting::Lazy)] {
        for round in 0..30 {
            (0..early).for_each(|_| exits.note_early());
            (early..20).for_each(|_| exits.note_head());
            // One round is too little evidence.
            assert!(round > 0 || exits.review() != sorting);
            exits.review();
        }
        assert!(exits.sorting == sorting, "{early} in 20");
    }
}

/// Packs `run`, and returns whether it took new storage, and the stamps that it has room for.
fn pack(run: &mut Run<u32, ()>, capacity: usize) -> (bool, u8) {
    let is_new = run.try_pack(capacity, run.shape.next_stamp()).unwrap().is_some();
    assert_eq!((run.capacity(), run.shape.buffer.capacity()), (capacity, capacity));
    assert_eq!((run.free_slots(), run.check_shape()), (capacity - run.len(), Ok(())));
    (is_new, run.shape.buffer.stamp_room)
}

#[test]
fn a_pack_takes_storage_only_for_another_capacity_or_more_stamps() {
    let mut run = rising(10);
    assert_eq!(pack(&mut run, 64), (false, 0));
    assert_eq!(pack(&mut run, 16), (true, 0));
    run.take_behind(3, &mut { Exits::NEW });
    assert_eq!(pack(&mut run, 16), (true, 8));
    run.take_behind(8, &mut { Exits::NEW });
    assert_eq!(pack(&mut run, 16), (false, 8));

    let mut run = rising(10);
    run.take_behind(1, &mut { Exits::NEW });
    let needed = run.bytes_held_and_needed().1;
    assert_eq!(pack(&mut run, 9), (true, 1));
    assert_eq!(run.bytes_held_and_needed(), (needed, needed));
    assert_eq!(needed, 9 * (size_of::<Option<u32>>() + 2) + size_of::<u64>());
}

#[test]
fn a_tight_pack_shortens_the_list_of_a_clone() {
    assert_eq!(pack(&mut rising(10).clone(), 10), (true, 0));
}

#[test]
fn only_storage_of_the_right_size_and_without_stamps_is_plain() {
    let is_plain =
        |(slots, stamps)| Storage::<u32, ()>::try_new(slots, stamps).unwrap().is_plain(8);
    assert_eq!([(8, 0), (4, 0), (8, 1)].map(is_plain), [true, false, false]);
}

#[test]
fn a_batch_lists_a_sixteenth_of_a_run() {
    let mut run = mixed();
    run.list_batch(&mut { Exits::NEW }, &Min);
    assert_eq!(run.shape.listed(), [8, 7, 6, 5, 1, 2, 3, 4]);
}

#[test]
fn a_head_that_steps_aside_can_be_taken_without_a_comparison() {
    let mut run = mixed();
    run.step_aside(39);
    assert_eq!(run.take_behind(0, &mut { Exits::NEW }), Some((0, ())));
    assert_eq!((run.head(), run.check_order(&Min)), (Some((&61, &())), Ok(())));
}

/// A search learns of cancelled entries only as it meets them, and passes over their blocks at first.
#[test]
fn a_search_that_panics_forgets_no_block_that_it_found_stale() {
    for (seed, fatal) in (0..8).flat_map(|seed| (0..100).map(move |nth| (seed, nth))) {
        let (mut run, mut keys) = (rising(1), Vec::from_iter(1..256));
        run.try_grow(256).unwrap();
        fastrand::Rng::with_seed(seed).shuffle(&mut keys);
        keys.iter().for_each(|&key| push(&mut run, key));
        run.least_loose(&Min);
        for (slot, _) in (1..).zip(keys).filter(|&(_, key)| key < 10) {
            run.take_behind(slot, &mut { Exits::NEW });
        }
        search_until(&mut run, fatal);
        assert_eq!(run.check_order(&Min), Ok(()), "seed {seed}, comparison {fatal}");
    }
}
