//! Random trees against a list of their nodes in time order.

use fastrand::Rng;
use timefinger_tree::{Forest, Min, NodeId};

/// A tree of `rank` with few distinct keys, whose new nodes are added to `nodes`.
fn grow(forest: &mut Forest<u8>, rank: usize, nodes: &mut Vec<NodeId>, rng: &mut Rng) -> NodeId {
    if rank == 0 {
        nodes.push(forest.insert(rng.u8(..8)));
        return nodes[nodes.len() - 1];
    }
    let pieces: Vec<_> = (0..rng.u8(2..=3)).map(|_| grow(forest, rank - 1, nodes, rng)).collect();
    forest.join(&pieces, &Min)
}

#[track_caller]
fn assert_holds(forest: &Forest<u8>, roots: &[NodeId], nodes: &[NodeId]) {
    roots.iter().for_each(|&root| forest.check(root, &Min).unwrap());
    assert_eq!(roots.iter().flat_map(|&root| forest.walk(root)).collect::<Vec<_>>(), nodes);
}

#[test]
fn any_node_can_be_rekeyed_and_deleted() {
    for seed in 0..60 {
        let (mut forest, mut nodes, mut rng) = (Forest::new(), Vec::new(), Rng::with_seed(seed));
        let mut tree = Some(grow(&mut forest, seed as usize % 6, &mut nodes, &mut rng));
        while let Some(root) = tree {
            assert_holds(&forest, &[root], &nodes);
            assert_eq!(Some(&root), nodes.iter().min_by_key(|&&node| forest[node]));
            let (rank, at) = (forest.rank(root), rng.usize(..nodes.len()));
            let (node, key) = (nodes[at], rng.u8(..8));
            if rng.u8(..3) == 0 {
                tree = forest.detach(nodes.remove(at), &Min);
                forest.take(node);
                assert!(tree.is_none_or(|root| matches!(rank - forest.rank(root), 0 | 1)));
            } else {
                let root = if std::mem::replace(&mut forest[node], key) < key {
                    let winner = forest.raise(node, &Min);
                    forest.root_of(winner)
                } else {
                    forest.lower(node, &Min)
                };
                assert_eq!(forest.rank(root), rank);
                tree = Some(root);
            }
        }
        assert!(nodes.is_empty() && forest.is_empty());
    }
}

#[test]
fn any_two_ranks_meld_and_split_in_time_order() {
    for seed in 0..250 {
        let (mut forest, mut nodes, mut rng) = (Forest::new(), Vec::new(), Rng::with_seed(seed));
        let ranks = [seed as usize % 5, seed as usize / 5 % 5];
        let [older, newer] = ranks.map(|rank| grow(&mut forest, rank, &mut nodes, &mut rng));
        let trees = forest.meld(older, newer, &Min);
        assert!(trees.iter().all(|&tree| forest.rank(tree) == ranks[0].max(ranks[1])));
        assert_holds(&forest, &trees, &nodes);
        let root = forest.unite(&trees, &Min);
        let pieces = forest.split(root, &Min);
        assert_holds(&forest, &pieces, &nodes);
    }
}

#[test]
#[should_panic(expected = "roots of one rank, oldest first")]
fn a_join_against_time_is_refused() {
    let mut forest = Forest::new();
    let [a, b] = [1, 2].map(|key| forest.insert(key));
    forest.join(&[b, a], &Min);
}

#[test]
fn unlinking_and_repacking_leave_lone_nodes_with_their_items() {
    let (mut forest, mut nodes, mut rng) = (Forest::new(), Vec::new(), Rng::with_seed(1));
    let root = grow(&mut forest, 2, &mut nodes, &mut rng);
    let mut repacked = forest.clone();
    forest.unlink_all();
    let (item, mut items) = (forest[root], forest.items_mut());
    assert_eq!([items.take(root).copied(), items.take(root).copied()], [Some(item), None]);
    let mut moved = Vec::new();
    repacked.repack(|_, node| moved.push(node));
    moved.sort_by_key(|&node| repacked.age(node));
    for (node, moved) in nodes.into_iter().zip(moved) {
        assert_eq!(forest.take(node), repacked.take(moved));
        assert!(!forest.contains(node));
    }
    assert!(repacked.is_empty());
}

#[test]
fn iter_mut_reaches_each_item_once_with_its_age() {
    let (mut forest, mut nodes, mut rng) = (Forest::after(100), Vec::new(), Rng::with_seed(0));
    let gone = forest.insert(0);
    grow(&mut forest, 3, &mut nodes, &mut rng);
    forest.take(gone);
    let expected: Vec<_> =
        nodes.iter().map(|&node| forest[node] + forest.age(node) as u8).collect();
    forest.iter_mut().for_each(|(age, item)| *item += age as u8);
    assert_eq!(nodes.iter().map(|&node| forest[node]).collect::<Vec<_>>(), expected);
}

#[test]
fn a_forest_is_empty_only_without_nodes() {
    let mut forest = Forest::new();
    let node = forest.insert(0);
    assert!(!forest.is_empty());
    forest.take(node);
    assert!(forest.is_empty());
}

#[test]
#[should_panic = "the node is not in this forest"]
fn the_id_of_a_node_that_was_taken_is_refused_although_its_slot_is_reused() {
    let mut forest = Forest::new();
    let gone = forest.insert('a');
    forest.take(gone);
    forest.insert('b');
    forest.rank(gone);
}
