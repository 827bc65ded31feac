//! Removals and changes of key while the allocator refuses everything. A request aborts the process.

use fastrand::Rng;
use timefinger_roots::{Amortized, Ends, Forest, Min, NodeId, Policy, RootList, WorstCase};
use timefinger_testing::allocator::{Counting, measure, refusing};

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn top_rank(forest: &Forest<u8>, list: &RootList) -> usize {
    list.roots().map(|root| forest.rank(root)).max().unwrap_or(0)
}

fn filled<P: Policy>(
    forest: &mut Forest<u8>,
    ends: Ends,
    len: usize,
    random: &mut Rng,
) -> (RootList, Vec<NodeId>) {
    let mut list = RootList::new(ends);
    let nodes: Vec<_> = (0..len).map(|_| forest.insert(random.u8(..))).collect();
    nodes.iter().for_each(|&node| list.insert::<P, _>(forest, node, &Min));
    (list, nodes)
}

/// Empties a list that has no more room than it asks for, and says whether its top rose on the way.
fn starve<P: Policy>(ends: Ends, seed: u64) -> bool {
    let (mut forest, random) = (Forest::new(), &mut Rng::with_seed(seed));
    let len = random.usize(..300);
    let (mut list, mut nodes) = filled::<P>(&mut forest, ends, len, random);
    if random.u8(..4) == 0 {
        let (mut newer, more) = filled::<P>(&mut forest, ends, random.usize(..30), random);
        newer.prepend::<P, _>(&mut forest, list, &Min);
        list = newer;
        nodes.extend(more);
    }
    random.shuffle(&mut nodes);
    let mut has_risen = false;
    while let Some(node) = nodes.pop() {
        match random.u8(..3) {
            0 => list = list.clone(),
            1 => list.shrink_to_fit(),
            _ => {}
        }
        let top = top_rank(&forest, &list);
        refusing(0, || {
            if let Some(&other) = random.choice(&nodes) {
                let key = random.u8(..);
                match std::mem::replace(&mut forest[other], key) < key {
                    true => list.raise::<P, _>(&mut forest, other, &Min),
                    false => list.lower::<P, _>(&mut forest, other, &Min),
                }
            }
            list.remove::<P, _>(&mut forest, node, &Min);
            forest.take(node);
            list.shrink_to_fit();
        });
        has_risen |= top_rank(&forest, &list) > top;
        if nodes.len() % 32 == 0 {
            assert_eq!(list.check::<P, _>(&forest, &Min), Ok(()));
        }
    }
    has_risen
}

#[test]
fn no_removal_or_change_of_key_needs_memory() {
    for ends in [Ends::Newest, Ends::Both] {
        let rises = [starve::<WorstCase>, starve::<Amortized>]
            .map(|starve| (0..300).filter(|&seed| starve(ends, seed)).count());
        println!("{ends:?}: {rises:?}");
        assert!(rises.iter().sum::<usize>() > 0, "no removal carried into a new top");
    }
}

#[test]
fn shrinking_keeps_its_room_only_while_memory_is_refused() {
    let mut forest = Forest::new();
    let (mut list, _) = filled::<WorstCase>(&mut forest, Ends::Both, 3, &mut Rng::with_seed(0));
    let reserved = measure(|| list.try_reserve(1 << 20).unwrap()).bytes;
    assert_eq!(measure(|| refusing(0, || list.shrink_to_fit())).bytes, 0);
    assert_eq!(measure(|| list.shrink_to_fit()).bytes, -reserved);
    let emptied = measure(|| {
        refusing(0, || {
            list.clear();
            list.shrink_to_fit();
        });
    });
    assert!(emptied.bytes < 0);
}
