//! Root lists under the two policies, and under policies that do nothing or the impossible.

use fastrand::Rng;
use timefinger_roots::{
    Amortized, Digits, Ends, Event, Forest, Min, Policy, PolicyReport, RootList, Violation,
    WorstCase, check_policy,
};

struct Idle;

impl Policy for Idle {
    const RESERVE: usize = 0;

    fn respond(_: Event, _: &mut impl Digits) -> Result<(), Violation> {
        Ok(())
    }
}

/// Asks for a different impossible move for each `CASE`.
struct Impossible<const CASE: u8>;

impl<const CASE: u8> Policy for Impossible<CASE> {
    const RESERVE: usize = 1;

    fn respond(_: Event, side: &mut impl Digits) -> Result<(), Violation> {
        match CASE {
            0 => side.join(0, 4),
            1 => side.join(side.top(), 2),
            2 if side.top() == 0 => Ok(()),
            2 => side.join(0, 3),
            3 => side.split(0),
            _ => side.split(usize::MAX),
        }
    }
}

#[test]
fn the_report_tells_the_policies_apart() {
    let figures = |it: PolicyReport| [it.insert_moves, it.largest_digit, it.rank_excess];
    assert_eq!(check_policy::<WorstCase>().map(figures), Ok([2, 5, 1]));
    assert_eq!(check_policy::<Amortized>().map(figures), Ok([7, 2, 6]));
    assert_eq!(check_policy::<Idle>().map(figures), Ok([1, 298, 1]));
}

#[test]
fn an_impossible_move_names_its_rule() {
    fn rule<P: Policy>() -> &'static str {
        check_policy::<P>().unwrap_err().rule()
    }
    assert!(rule::<Impossible<0>>().ends_with("two or three trees"));
    assert!(rule::<Impossible<1>>().ends_with("below the top rank"));
    assert!(rule::<Impossible<2>>().ends_with("as many trees as the rank has"));
    assert!(rule::<Impossible<3>>().ends_with("above rank 0"));
    assert!(rule::<Impossible<4>>().ends_with("a rank that has a tree"));
}

/// Builds a list by concatenating random ones, and drains it against a stable sort.
fn drains_in_order<P: Policy>(ends: Ends, seed: u64) {
    let (mut forest, mut list, mut rng) =
        (Forest::new(), RootList::new(ends), Rng::with_seed(seed));
    let mut nodes = Vec::new();
    for _ in 0..6 {
        let older = std::mem::replace(&mut list, RootList::new(ends));
        let most = 1 << rng.u8(..9);
        for _ in 0..rng.usize(..most) {
            nodes.push(forest.insert(rng.u8(..20)));
            list.insert::<P, _>(&mut forest, nodes[nodes.len() - 1], &Min);
        }
        list.prepend::<P, _>(&mut forest, older, &Min);
        assert!(list.roots().flat_map(|root| forest.walk(root)).eq(nodes.iter().copied()));
    }
    nodes.sort_by_key(|&node| forest[node]);
    for (at, &node) in nodes.iter().enumerate() {
        assert_eq!(list.least(), Some(node));
        assert_eq!(list.runner_up(&forest, &Min), nodes.get(at + 1).copied());
        list.remove::<P, _>(&mut forest, node, &Min);
    }
    assert_eq!(list.least(), None);
}

#[test]
fn no_policy_costs_a_node_or_the_order() {
    for (seed, ends) in (0..60).zip([Ends::Newest, Ends::Both].into_iter().cycle()) {
        drains_in_order::<WorstCase>(ends, seed);
        drains_in_order::<Amortized>(ends, seed);
        drains_in_order::<Idle>(ends, seed);
        drains_in_order::<Impossible<2>>(ends, seed);
    }
}

#[test]
fn a_refusal_outlives_a_concatenation() {
    let mut forest = Forest::new();
    let [mut older, mut newer] = [(); 2].map(|()| RootList::new(Ends::Both));
    let [kept, gone] = [1, 2].map(|key| forest.insert(key));
    older.insert::<Idle, _>(&mut forest, kept, &Min);
    newer.insert::<Impossible<0>, _>(&mut forest, gone, &Min);
    newer.remove::<Idle, _>(&mut forest, gone, &Min);
    newer.prepend::<Idle, _>(&mut forest, older, &Min);
    assert!(newer.check::<Idle, _>(&forest, &Min).unwrap_err().rule().ends_with("three trees"));
}

#[test]
fn an_empty_list_keeps_its_own_ends_in_a_concatenation() {
    let mut forest = Forest::new();
    let (mut older, mut newer) = (RootList::new(Ends::Newest), RootList::new(Ends::Both));
    let nodes: Vec<_> = (0..200).map(|key| forest.insert(key)).collect();
    nodes.iter().for_each(|&node| older.insert::<WorstCase, _>(&mut forest, node, &Min));
    newer.prepend::<WorstCase, _>(&mut forest, older, &Min);
    assert_eq!(forest.rank(forest.root_of(nodes[0])), 0);
}
