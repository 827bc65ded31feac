//! The checker on broken runs, and the searches at each length.

use alloc::vec::Vec;

use super::{List, Loose, Run, search};
use crate::roots::{Min, Violation};

/// A run whose head has the key 0. Slots 1 to 4 are listed with the keys 10 to 40, and slots 5 to 9
/// are loose with 90 down to 50, and have been scanned.
fn mixed() -> Run<u32, ()> {
    let mut run = Run::new(0);
    run.try_grow(16).unwrap();
    run.push_only();
    (1..=4).for_each(|key| run.push_behind((10 * key, ()), false, &Min));
    (5..=9).rev().for_each(|key| run.push_loose((10 * key, ())));
    run.loose.scan(&run.slots, &Min);
    run
}

/// The rule found broken after `damage`.
fn after(damage: fn(&mut Run<u32, ()>)) -> Result<(), &'static str> {
    let mut run = mixed();
    damage(&mut run);
    run.check_shape().and_then(|()| run.check_order(&0, &Min)).map_err(Violation::rule)
}

#[test]
fn each_kind_of_damage_is_named() {
    assert_eq!(after(|_| ()), Ok(()));
    assert_eq!(after(|run| _ = run.take(2)), Ok(()));
    assert_eq!(after(|run| run.len += 1), Err("run length"));
    assert_eq!(after(|run| run.loose = Loose::default()), Err("run length"));
    assert_eq!(after(|run| run.loose.insert(2)), Err("run length"));
    assert_eq!(after(|run| run.loose.insert(200)), Err("run length"));
    assert_eq!(after(|run| run.list.push_last(4)), Err("run length"));
    assert_eq!(after(|run| run.tidy = run.take(2).is_some()), Err("run holes"));
    assert_eq!(after(|run| run.head = 3), Err("run head"));
    assert_eq!(after(|run| run.oldest = 1), Err("run positions"));
    assert_eq!(after(|run| run.gap = (8, 9)), Err("run positions"));
    let repeated_position = |run: &mut Run<u32, ()>| {
        run.list = List::packed(&[7; 10], 1..5);
    };
    assert_eq!(after(repeated_position), Err("run positions"));
    assert_eq!(after(|run| run.slots.swap(2, 3)), Err("run order"));
    assert_eq!(after(|run| run.slots.swap(8, 9)), Err("loose minima"));
    let under_a_newer_head = |run: &mut Run<u32, ()>| {
        run.push_head((0, ()));
    };
    assert_eq!(after(under_a_newer_head), Err("run head"));
}

#[test]
fn the_least_of_some_slots_may_be_listed_or_loose() {
    let mut run = mixed();
    run.push_loose((25, ()));
    let least = |slots| run.least_within(slots, &Min).map(|(_, slot)| slot);
    assert_eq!(
        [1..11, 3..11, 3..10, 5..9, 0..1].map(least),
        [Some(1), Some(10), Some(3), Some(8), None]
    );
}

#[test]
fn a_byte_is_inserted_and_found_at_each_place_of_each_length() {
    for (len, room, expect_last) in (0..100).flat_map(|len| [(len, 1, false), (len, 70, true)]) {
        for at in 0..=len {
            let mut bytes: Vec<_> = (0..len + room).map(|byte| byte as u8).collect();
            assert_eq!(search::position(&bytes, len, at as u8), (at < len).then_some(at));
            let is_before = |byte| usize::from(byte) < at;
            let was_last = search::insert((&mut bytes, len), 255, expect_last, is_before);
            assert!(
                (0..at).chain([255]).chain(at..len).eq(bytes[..=len].iter().map(|&it| it.into()))
            );
            assert_eq!(was_last, len - at < 32, "{at} of {len}");
        }
    }
}

#[test]
fn the_vacant_slots_at_the_newest_end_are_walked_once() {
    let mut run = mixed();
    (6..10).for_each(|slot| _ = run.take(slot));
    assert_eq!((run.seek_newest(), run.gap), (5, (5, 9)));
}
