//! The checker on broken runs, and the searches at each length.

use alloc::vec::Vec;
use core::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::search::{BLOCK, bisect, multiway, position, shift_in};
use super::{Exits, Run, Sorting};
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
    assert_eq!(after(|run| run.head = None), Err("run head"));
    assert_eq!(after(|run| run.head = Some((62, ()))), Err("run head"));
    let repeat_a_stamp = |run: &mut Run<u32, ()>| {
        run.take_behind(4, &mut { Exits::NEW });
        run.try_pack(64, run.shape.next_stamp()).unwrap();
        run.shape.list.write_stamp(2, run.shape.stamp(1));
    };
    assert_eq!(after(repeat_a_stamp), Err("run stamps"));
    assert_eq!(after(|run| run.shape.list.push_last(4)), Err("run list"));
    assert_eq!(after(|run| run.shape.loose_from += 1), Err("run list"));
    assert_eq!(after(|run| run.slots.swap(2, 3)), Err("run order"));
    assert_eq!(after(|run| run.slots.swap(30, 31)), Err("loose minima"));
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
fn a_byte_is_searched_inserted_and_found_at_each_place_of_each_length() {
    for (len, room) in (0..100).flat_map(|len| [(len, 1), (len, 70)]) {
        for at in 0..=len {
            let mut bytes: Vec<_> = (0..len + room).map(|byte| byte as u8).collect();
            assert_eq!(position(&bytes, len, at as u8), (at < len).then_some(at));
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

#[test]
fn a_scan_that_panics_in_slots_used_before_hides_no_later_entry() {
    for (earlier, fatal) in [0, 45, 200].into_iter().flat_map(|it| (0..70).map(move |n| (it, n))) {
        let mut run = Run::new();
        run.try_grow(256).unwrap();
        [0, 2, 1].into_iter().chain(3..earlier).for_each(|key| push(&mut run, key));
        run.least_loose(&Min);
        while run.take_oldest(&mut { Exits::NEW }).is_some() {}
        [0, 20, 10].into_iter().chain(30..97).for_each(|key| push(&mut run, key));
        let left = Cell::new(fatal);
        let order = |a: &u32, b: &u32| {
            left.set(u32::checked_sub(left.get(), 1).expect("the order panics"));
            a.cmp(b)
        };
        _ = catch_unwind(AssertUnwindSafe(|| run.least_loose(&order)));
        push(&mut run, 5);
        assert_eq!(run.least_loose(&Min), Some(70), "{earlier} earlier, comparison {fatal}");
    }
}

/// A former head is remembered as its group's minimum without a scan, so no earlier scan may vouch
/// for the slots that follow it.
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
