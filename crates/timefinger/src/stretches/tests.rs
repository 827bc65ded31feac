//! The checker on broken stretches.

use timefinger_queueish::roots::Forest;

use super::Stretches;
use crate::{Arrangement, Min, TimeFingerQueue, Violation, WorstCase};

/// The rule found broken after `damage` to three stretches of one node each.
fn after(damage: fn(&mut Stretches)) -> Result<(), &'static str> {
    // Only a queue makes fingers. Each moves its clock on by one, as a node does that of the forest.
    let mut source = TimeFingerQueue::<u8>::new();
    let (mut forest, mut stretches) = (Forest::new(), Stretches::default());
    for key in [2, 1, 3] {
        let node = forest.insert(key);
        stretches.update(&mut forest, node, &Min, |list, forest| {
            list.insert::<WorstCase, _>(forest, node, &Min);
        });
        let [_, finger] = [(); 2].map(|()| source.add_finger());
        assert_eq!(forest.tick(), finger.moment());
        stretches.add_finger(&forest, finger, &Min);
    }
    // One more finger moves the last of them into the tournament.
    let finger = source.add_finger();
    stretches.add_finger_within(&forest, finger, &Min);
    damage(&mut stretches);
    stretches.check(&forest, &Min).map_err(Violation::rule)
}

#[test]
fn each_kind_of_damage_is_named() {
    assert_eq!(after(|_| ()), Ok(()));
    assert_eq!(after(|it| it.least = None), Err("tournament"));
    assert_eq!(after(|it| it.closed.minima.set(2, None, Option::or)), Err("tournament"));
    assert_eq!(after(|it| it.closed.stretch_mut(0).list.clear()), Err("tournament"));
    assert_eq!(after(|it| it.closed.stretch_mut(1).fingers = 2), Err("fingers"));
    assert_eq!(after(|it| it.closed.stretch_mut(1).end += 1), Err("fingers"));
    assert_eq!(after(|it| it.in_open_run = 2), Err("fingers"));
    assert_eq!(after(|it| it.end = None), Err("fingers"));
    let misplace = |it: &mut Stretches| *it.open.newest_mut() = it.closed.stretch(2).list.clone();
    assert_eq!(after(misplace), Err("stretches"));
}
