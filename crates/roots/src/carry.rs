//! Carry and borrow: the moves between ranks that a policy asks for, and those of the top.
//!
//! They are rare beside the matches of a pop, so they take the order as `dyn` and are compiled once.

use crate::list::{Ends, LAST_DIGIT, Level, RootList, Side};
use crate::minima::ranks_below;
use crate::{Compare, Digits, Event, Forest, NodeId, Policy, Step, Violation};

/// One side of a root list, with all that it takes to join and split there.
pub(crate) struct Counter<'a, T> {
    pub(crate) list: &'a mut RootList,
    pub(crate) forest: &'a mut Forest<T>,
    pub(crate) order: &'a dyn Compare<T>,
    pub(crate) side: Side,
}

impl<T> Digits for Counter<'_, T> {
    fn top(&self) -> usize {
        self.list.top()
    }

    fn digit(&self, rank: usize) -> usize {
        self.order.observe(Step::Visit);
        self.list.group(self.side, rank).len()
    }

    fn ranks_with(&self, digit: usize) -> u32 {
        self.list.digits[self.side as usize][digit.min(LAST_DIGIT)] & ranks_below(self.top())
    }

    fn join(&mut self, rank: usize, count: usize) -> Result<(), Violation> {
        let (side, digit) = (self.side, self.list.group(self.side, rank).len());
        Violation::unless(matches!(count, 2 | 3), "a policy may join only two or three trees")?;
        Violation::unless(rank < self.top(), "a policy may join only below the top rank")?;
        Violation::unless(count <= digit, "a policy may join only as many trees as the rank has")?;
        let innermost = if side == Side::Newer { 0..count } else { digit - count..digit };
        let trees = &self.list.group(side, rank)[innermost.clone()];
        let joined = self.forest.join(trees, &self.order);
        self.list.splice(side, rank, innermost, &[]);
        self.list.put(side, rank + 1, side, &[joined]);
        Ok(())
    }

    fn split(&mut self, rank: usize) -> Result<(), Violation> {
        let (side, digit) = (self.side, self.list.group(self.side, rank).len());
        Violation::unless(rank > 0, "a policy may split only above rank 0")?;
        Violation::unless(digit > 0, "a policy may split only at a rank that has a tree")?;
        let outermost = self.list.take(side, rank, side);
        let pieces = self.forest.split(outermost, &self.order);
        self.list.put(side, rank - 1, side.opposite(), &pieces);
        Ok(())
    }
}

impl<T> Counter<'_, T> {
    /// Lets the policy answer `event` on `side`, and then settles the top.
    pub(crate) fn notify<P: Policy>(&mut self, side: Side, event: Event) {
        self.side = side;
        if let Err(refusal) = P::respond(event, self) {
            self.list.refused.get_or_insert(refusal);
        }
        if self.list.edited != [0; 2] {
            self.settle_top::<P>();
        }
    }

    /// Tells the policy of work at `rank`, on one side or, for the top, on all.
    pub(crate) fn touch<P: Policy>(&mut self, only: Option<Side>, rank: usize) {
        self.notify::<P>(
            only.unwrap_or(Side::Newer),
            Event::Touched { rank: rank.min(self.top()) },
        );
        if only.is_none() && self.list.ends == Ends::Both {
            self.notify::<P>(Side::Older, Event::Touched { rank: rank.min(self.top()) });
        }
    }

    /// Lowers an empty top and raises an overfull one.
    pub(crate) fn settle_top<P: Policy>(&mut self) {
        while !self.list.levels.is_empty() {
            match self.list.group(Side::Newer, self.top()).len() {
                0 => self.list.lower_top(),
                len if len > self.list.top_limit::<P>() => self.raise_top::<P>(),
                _ => break,
            }
            self.order.observe(Step::Visit);
        }
    }

    /// Joins the middle of the top into a new top, and shares the rest between the sides.
    fn raise_top<P: Policy>(&mut self) {
        let (rank, Self { list, forest, order, .. }) = (self.top(), self);
        let all = list.take_all(Side::Newer, rank);
        let kept = list.top_limit::<P>().min(all.len() - 2);
        let (older, rest) = all.split_at(kept - kept / list.sides().len());
        let (mut middle, newer) = rest.split_at(all.len() - kept);
        list.levels.push(Level::default());
        list.put(Side::Older, rank, Side::Newer, older);
        list.put(Side::Newer, rank, Side::Newer, newer);
        while !middle.is_empty() {
            let trees: &[NodeId];
            (trees, middle) = middle.split_at(if middle.len() == 3 { 3 } else { 2 });
            list.put(Side::Newer, rank + 1, Side::Newer, &[forest.join(trees, order)]);
        }
    }
}

impl RootList {
    /// The most trees that the top may keep.
    pub(crate) fn top_limit<P: Policy>(&self) -> usize {
        P::RESERVE.saturating_add(1).saturating_mul(self.sides().len())
    }

    /// Drops the top rank: the two groups below it become the top.
    pub(crate) fn lower_top(&mut self) {
        let below = self.top().checked_sub(1);
        let older = below.map(|rank| (rank, self.take_all(Side::Older, rank)));
        self.levels.pop();
        if let Some((rank, older)) = older {
            self.put(Side::Newer, rank, Side::Older, &older);
        }
    }
}
