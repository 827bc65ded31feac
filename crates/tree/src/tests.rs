//! The checker on broken structures.

use crate::{Forest, Min, NodeId, Violation};

/// The rule found broken after `damage` to a tree of rank 2 whose root is the first node.
fn after(damage: impl FnOnce(&mut Forest<u8>, [NodeId; 4])) -> Result<(), &'static str> {
    let mut forest = Forest::new();
    let nodes = [1, 2, 3, 4].map(|key| forest.insert(key));
    let halves = [forest.join(&nodes[..2], &Min), forest.join(&nodes[2..], &Min)];
    let root = forest.join(&halves, &Min);
    damage(&mut forest, nodes);
    forest.check(root, &Min).map_err(Violation::rule)
}

#[test]
fn each_kind_of_damage_is_named() {
    assert_eq!(after(|_, _| ()), Ok(()));
    assert_eq!(after(|f, n| f[n[3]] = 0), Err("heap order"));
    assert_eq!(after(|f, n| f.nodes[n[3]].links.reverse = true), Err("time order"));
    assert_eq!(after(|f, n| f.nodes[n[0]].links.rank = 3), Err("ranks"));
    assert_eq!(after(|f, n| f.nodes[n[2]].links.inner = None), Err("ranks"));
    assert_eq!(after(|f, n| f.nodes[n[1]].links.inner = Some(n[1])), Err("ranks"));
    assert_eq!(after(|f, n| f.nodes[n[3]].links.parent = Some(n[0])), Err("links"));
    assert_eq!(after(|f, n| f.nodes[n[0]].links.parent = Some(n[1])), Err("links"));
}
