//! The checker on broken structures.

use crate::list::Side;
use crate::{Amortized, Ends, Forest, Min, Policy, RootList, Violation, WorstCase};

/// The rule found broken after `damage` to a list of falling keys.
fn after<P: Policy>(damage: impl FnOnce(&mut RootList)) -> Result<(), &'static str> {
    let (mut forest, mut list) = (Forest::new(), RootList::new(Ends::Both));
    for key in (0..60).rev() {
        let node = forest.insert(key);
        list.insert::<WorstCase, _>(&mut forest, node, &Min);
    }
    damage(&mut list);
    list.check::<P, _>(&forest, &Min).map_err(Violation::rule)
}

#[test]
fn each_kind_of_damage_is_named() {
    let found = |damage: fn(&mut RootList)| after::<WorstCase>(damage);
    assert_eq!(found(|_| ()), Ok(()));
    assert_eq!(after::<Amortized>(|_| ()), Err("digits"));
    assert_eq!(found(|list| list.levels.push(Default::default())), Err("top"));
    assert_eq!(found(|list| _ = list.take_all(Side::Older, 0)), Err("digits"));
    assert_eq!(found(|list| list.levels[0].groups[0].roots.swap(0, 1)), Err("time order"));
    assert_eq!(found(|list| list.digits[0][6] = 1), Err("digit masks"));
    assert_eq!(found(|list| list.ends = Ends::Newest), Err("sides"));
    assert_eq!(found(|list| list.levels[1].least = None), Err("group minima"));
    assert_eq!(found(|list| list.leaders ^= 2), Err("prefix minima"));
    assert_eq!(found(|list| list.least = None), Err("prefix minima"));
    assert_eq!(found(|list| list.nodes += 1), Err("room"));
    let demote = |list: &mut RootList| {
        let tree = list.take(Side::Older, 1, Side::Older);
        list.put(Side::Older, 0, Side::Newer, &[tree]);
    };
    assert_eq!(found(demote), Err("ranks"));
}
