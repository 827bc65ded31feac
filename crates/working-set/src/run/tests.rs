//! The checker on broken runs.

use super::{Loose, Run};
use crate::roots::{Min, Violation};

/// The rule found broken after `damage` to a run whose head has the key 0. Slots 1 to 4 are listed
/// with the keys 10 to 40, and slots 5 to 9 are loose with 90 down to 50, and have been scanned.
fn after(damage: fn(&mut Run<u32, ()>)) -> Result<(), &'static str> {
    let mut run = Run::new(0);
    run.try_grow(16).unwrap();
    run.push_only();
    (1..=4).for_each(|key| run.push_behind((10 * key, ()), false, &Min));
    (5..=9).rev().for_each(|key| run.push_loose((10 * key, ())));
    run.loose.scan(&run.slots, &Min);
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
    assert_eq!(after(|run| run.slots.swap(2, 3)), Err("run order"));
    assert_eq!(after(|run| run.slots.swap(8, 9)), Err("loose minima"));
    let under_a_newer_head = |run: &mut Run<u32, ()>| {
        run.push_head((0, ()));
    };
    assert_eq!(after(under_a_newer_head), Err("run head"));
}
