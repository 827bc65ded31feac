//! The checker of the index. It verifies:
//!
//! - **Seats**: each sealed run is in one bracket and knows its leaf, and leaves and brackets are
//!   in time order. The forest has the brackets' nodes, the marked run's, and no other.
//! - **Fingers**: the only fingers newer than the open bracket are those that the index has counted.
//! - **Order**: the trees hold the sealed brackets, and each match has the right winner.
//!
//! Only the last is ever false during a comparison.

use alloc::vec::Vec;

use super::brackets::Seat;
use super::{AnyOrder, Index};
use crate::handle::RunId;
use crate::{Arrangement, Policy, Violation};

impl<A: Arrangement, const RUN: usize> Index<A, RUN> {
    /// Checks all that does not depend on the keys. `runs` are the sealed ones, oldest first.
    pub(crate) fn check_shape(&self, runs: &[RunId]) -> Result<(), Violation> {
        let (brackets, forest) = (&self.brackets, &self.brackets.forest);
        let mut seats: Vec<_> =
            brackets.open.runs().map(|(id, leaf)| (id, Seat::Open { leaf })).collect();
        let mut nodes: Vec<_> = brackets.open_node.into_iter().collect();
        let mut are_counted =
            seats.len() == brackets.open.len() && seats.is_empty() == nodes.is_empty();
        for ((sealed, node), bracket) in brackets.sealed.iter().zip(0..) {
            seats.extend(sealed.runs().map(|(id, leaf)| (id, Seat::Sealed { bracket, leaf })));
            nodes.push(*node);
            are_counted &=
                sealed.runs().count() == sealed.len() && (1..=RUN).contains(&sealed.len());
        }
        for &id in runs {
            if let Some(&seat @ Seat::Alone(node)) = brackets.seats.get(id.index()) {
                seats.push((id, seat));
                nodes.push(node);
            }
        }
        let are_known = seats.iter().all(|(id, seat)| brackets.seats.get(id.index()) == Some(seat));
        Violation::unless(
            are_counted && are_known && brackets.runs == runs.len() && seats.len() == runs.len(),
            "run seats",
        )?;
        nodes.extend(self.marked().map(|(_, node)| node));
        let are_present = nodes.iter().all(|&node| forest.contains(node));
        Violation::unless(are_present && nodes.len() == forest.len(), "run nodes")?;
        let is_in_order = runs.is_sorted_by(|&a, &b| brackets.age(a) < brackets.age(b));
        let is_newest = self.marked().is_none_or(|(id, _)| runs.last() == Some(&id));
        Violation::unless(is_in_order && is_newest, "run seats")?;

        let opened = brackets.open_node.map_or(u64::MAX, |node| forest.age(node));
        let newer = self.arrangement.fingers().filter(|finger| finger.moment > opened).count();
        let counted = self.fingers_in_open_run + self.cut.map_or(0, |cut| cut.fingers);
        Violation::unless(newer <= counted, "fingers")
    }

    /// Checks the matches and the trees of an index whose shape is right.
    pub(crate) fn check_order<P: Policy>(
        &self,
        runs: &[RunId],
        order: AnyOrder<'_>,
    ) -> Result<(), Violation> {
        let (Self { brackets, arrangement, .. }, forest) = (self, &self.brackets.forest);
        brackets.open.check_matches(order)?;
        brackets.sealed.iter().try_for_each(|(bracket, _)| bracket.check_matches(order))?;
        let winner = |id| brackets.leaf(id).map_or(Some(id), |(bracket, _)| bracket.winner());
        let is_named = |&id| brackets.tree_node(id).is_none_or(|it| Some(forest[it]) == winner(id));
        Violation::unless(runs.iter().all(is_named), "run nodes")?;
        arrangement.lists().try_for_each(|list| list.check::<P, _>(forest, &order))?;
        let mut nodes: Vec<_> = runs.iter().filter_map(|&id| brackets.tree_node(id)).collect();
        nodes.dedup();
        let roots = arrangement.lists().flat_map(|list| list.roots());
        Violation::unless(roots.flat_map(|it| forest.walk(it)).eq(nodes), "every run indexed")?;
        arrangement.check(forest, &order)?;
        let in_trees = arrangement.least().map(|node| forest[node]);
        let is_least = self.least == self.least_of(runs.iter().copied(), order);
        Violation::unless(is_least && self.least_in_trees == in_trees, "least run")?;
        let others = runs.iter().copied().filter(|&id| Some(id) != self.least);
        let rival = self.rival(order).map(|rival| rival.run);
        Violation::unless(rival == self.least_of(others, order), "runner-up")
    }
}
