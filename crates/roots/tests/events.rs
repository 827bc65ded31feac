//! What a policy hears, and what `Amortized` does about a tree that was touched.

use std::cell::RefCell;

use fastrand::Rng;
use timefinger_roots::{
    Amortized, Digits, Ends, Event, Forest, Min, NodeId, Policy, RootList, Violation, WorstCase,
};

thread_local!(static TOUCHED: RefCell<Vec<usize>> = const { RefCell::new(Vec::new()) });

/// `WorstCase`, which notes the ranks that were touched.
struct Listening;

impl Policy for Listening {
    const RESERVE: usize = WorstCase::RESERVE;

    fn respond(event: Event, side: &mut impl Digits) -> Result<(), Violation> {
        match event {
            Event::Touched { rank } => TOUCHED.with_borrow_mut(|ranks| ranks.push(rank)),
            Event::Lost { rank } => assert!(rank < side.top()),
            _ => {}
        }
        WorstCase::respond(event, side)
    }
}

fn filled<P: Policy>(
    ends: Ends,
    len: usize,
    rng: &mut Rng,
) -> (Forest<u32>, RootList, Vec<NodeId>) {
    let (mut forest, mut list) = (Forest::new(), RootList::new(ends));
    let nodes: Vec<_> = (0..len).map(|_| forest.insert(rng.u32(..1000))).collect();
    nodes.iter().for_each(|&node| list.insert::<P, _>(&mut forest, node, &Min));
    (forest, list, nodes)
}

#[test]
fn a_touched_tree_is_reported_to_its_side_and_one_of_the_top_rank_to_both() {
    let mut rng = Rng::with_seed(1);
    for ends in [Ends::Newest, Ends::Both] {
        let (mut forest, mut list, mut nodes) = filled::<Listening>(ends, 300, &mut rng);
        while let Some(least) = list.least() {
            let node = if rng.bool() { least } else { nodes[rng.usize(..nodes.len())] };
            let rank = forest.rank(forest.root_of(node));
            let is_top = list.roots().all(|root| forest.rank(root) <= rank);
            match rng.u8(..3) {
                0 => {
                    forest[node] += rng.u32(..1000);
                    list.raise::<Listening, _>(&mut forest, node, &Min);
                }
                1 => {
                    forest[node] = rng.u32(..=forest[node]);
                    list.lower::<Listening, _>(&mut forest, node, &Min);
                }
                _ => {
                    list.remove::<Listening, _>(&mut forest, node, &Min);
                    nodes.retain(|&other| other != node);
                }
            }
            let Some(top) = list.roots().map(|root| forest.rank(root)).max() else { break };
            let sides = if is_top && ends == Ends::Both { 2 } else { 1 };
            assert_eq!(TOUCHED.take(), vec![rank.min(top); sides]);
        }
        TOUCHED.take();
    }
}

#[test]
fn amortized_splits_a_touched_tree_until_it_has_a_smaller_neighbour() {
    let mut rng = Rng::with_seed(1);
    let (mut forest, mut list, mut nodes) = filled::<Amortized>(Ends::Newest, 500, &mut rng);
    let mut ranks = 0;
    while let Some(newest) = nodes.pop() {
        ranks += forest.rank(forest.root_of(newest));
        list.remove::<Amortized, _>(&mut forest, newest, &Min);
        assert_eq!(list.check::<Amortized, _>(&forest, &Min), Ok(()));
    }
    assert!(ranks < 520, "the newest node lay at ranks that add up to {ranks}");
}

#[test]
fn the_conformance_test_changes_a_key_for_each_removal() {
    // For both kinds of list, it takes 600 nodes out in each of four ways.
    let removals = 2 * 600 * 4;
    timefinger_roots::check_policy::<Listening>().unwrap();
    assert!(TOUCHED.take().len() >= 2 * removals);
}
