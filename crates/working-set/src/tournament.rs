//! A tournament: a complete binary tree in a slice, in which each node names the lesser of its two
//! children. It finds the least run of a bracket, and the least loose entry of a run.
//!
//! ```text
//!        1          the winner
//!    2       3      node n has the children 2n and 2n + 1
//!  4   5   6   7    the leaves, oldest first
//! ```
//!
//! The leaves are in time order, so a tie goes to the left, and no match asks for an age.

use core::hint::select_unpredictable;
use core::iter;

use crate::Compare;

/// The node of the winner.
pub(crate) const ROOT: usize = 1;

/// The one that leaves first, with whatever names it. One comparison and no branch.
pub(crate) fn lesser<'a, K, Name>(
    older: (&'a K, Name),
    newer: (&'a K, Name),
    order: &impl Compare<K>,
) -> (&'a K, Name) {
    select_unpredictable(order.compare(newer.0, older.0).is_lt(), newer, older)
}

/// Plays the matches from the node `at` up to its ancestor `top`, as if `at` named `entrant`.
///
/// `player` gives what `order` compares, or `None` for a name that stands for nobody.
#[inline(always)]
pub(crate) fn replay<Name: Copy, Player: Copy>(
    nodes: &mut [Name],
    (mut at, top): (usize, usize),
    mut entrant: Name,
    mut player: impl FnMut(Name) -> Option<Player>,
    order: &impl Compare<Player>,
) {
    let mut own = loop {
        if at <= top {
            return;
        }
        if let Some(own) = player(entrant) {
            break own;
        }
        entrant = nodes[at ^ 1];
        at /= 2;
        nodes[at] = entrant;
    };
    while at > top {
        let opponent = nodes[at ^ 1];
        if let Some(other) = player(opponent) {
            let is_beaten = (order.compare(&other, &own) as i8) < (at % 2) as i8;
            (entrant, own) = select_unpredictable(is_beaten, (opponent, other), (entrant, own));
        }
        at /= 2;
        nodes[at] = entrant;
    }
}

/// Plays every match: fewer than there are leaves.
pub(crate) fn play_all<Name: Copy, Player: Copy>(
    nodes: &mut [Name],
    player: impl Fn(Name) -> Option<Player>,
    order: &impl Compare<Player>,
) {
    for at in (ROOT..nodes.len() / 2).rev() {
        replay(nodes, (2 * at, at), nodes[2 * at], &player, order);
    }
}

/// The nodes that `at` meets on its way up. Between them they cover all other leaves.
pub(crate) fn opponents(at: usize) -> impl Iterator<Item = usize> {
    iter::successors(Some(at), |at| Some(at / 2)).take_while(|&at| at > ROOT).map(|at| at ^ 1)
}
