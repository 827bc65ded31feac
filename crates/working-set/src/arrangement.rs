//! How a queue's nodes are arranged: the one thing in which the three queues differ.
//!
//! Rust allows inherent methods only in a type's own crate, so the finger methods are declared beside
//! `Queue`, for arrangements that implement [`Fingered`]. What makes them work is in the facade.

use alloc::collections::TryReserveError;
use core::iter;

use crate::roots::{Ends, Forest, NodeId, RootList};
use crate::{Compare, Finger, Policy, StaleFinger, Violation};

/// Keeps the nodes of a [`Queue`](crate::Queue) in root lists, each for one stretch of time.
///
/// Use it as a bound, to be generic over the queues. The provided methods serve a single list, in
/// O(1) beyond that list's own cost; an arrangement of several overrides them all.
///
/// ```
/// use timefinger::{Arrangement, Min, Queue, WorkingSetQueue, WorstCase};
///
/// fn first<A: Arrangement>(queue: &Queue<u32, (), Min, WorstCase, A>) -> Option<u32> {
///     queue.peek().map(|(&key, _)| key)
/// }
///
/// assert_eq!(first(&WorkingSetQueue::from([(2, ()), (1, ())])), Some(1));
/// ```
pub trait Arrangement: Default {
    /// The list that takes new nodes.
    fn newest(&self) -> &RootList;

    /// The same list, for changes that move no node.
    fn newest_mut(&mut self) -> &mut RootList;

    /// The least node.
    fn least(&self) -> Option<NodeId> {
        self.newest().least()
    }

    /// The node that would be the least without the least one.
    fn runner_up<T>(&self, forest: &Forest<T>, order: &impl Compare<T>) -> Option<NodeId> {
        self.newest().runner_up(forest, order)
    }

    /// Applies `change` to the list whose stretch of time holds `node`.
    fn update<T>(
        &mut self,
        forest: &mut Forest<T>,
        _node: NodeId,
        _order: &impl Compare<T>,
        change: impl FnOnce(&mut RootList, &mut Forest<T>),
    ) {
        change(self.newest_mut(), forest);
    }

    /// Restores order after the item of `node` grew. This is most of a pop.
    fn raise<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        node: NodeId,
        order: &impl Compare<T>,
    ) {
        self.update(forest, node, order, |list, forest| list.raise::<P, T>(forest, node, order));
    }

    /// All the lists, oldest first.
    fn lists(&self) -> impl Iterator<Item = &RootList> {
        iter::once(self.newest())
    }

    /// The fingers, oldest first.
    fn fingers(&self) -> impl Iterator<Item = Finger> {
        iter::empty()
    }

    /// Ends the newest list at `finger` and starts another. Returns whether this arrangement can,
    /// as each [`Fingered`] one does. If a comparison panics, the finger must not stay.
    fn add_finger<T>(&mut self, _: &Forest<T>, _finger: Finger, _order: &impl Compare<T>) -> bool {
        false
    }

    /// Adds a finger that lies within the open run, which has no node yet, and returns whether this
    /// arrangement can. If not, the queue seals that run and calls [`add_finger`](Self::add_finger).
    ///
    /// One that can also overrides [`note_seal`](Self::note_seal) and [`Fingered::node_around`].
    fn add_finger_within<T>(
        &mut self,
        _: &Forest<T>,
        _finger: Finger,
        _order: &impl Compare<T>,
    ) -> bool {
        false
    }

    /// Whether the next run may share a node with its neighbours. The queue then gathers up to `RUN`
    /// runs in a *bracket*, which it compares faster than trees would, and no method here sees their
    /// node until that is complete. O(1).
    ///
    /// An arrangement that says yes while it has a finger must take two nodes late, at the next
    /// seal or before the next finger: the last one before the finger, and that of the finger's run.
    /// That may be part of a push, so [`try_reserve`](Self::try_reserve) must make room for them.
    fn can_spare_node(&self) -> bool {
        false
    }

    /// Hears that the open run was sealed just before `moment`. Its node, unless the run was empty or the node is
    /// [shared](Self::can_spare_node), comes to [`update`](Self::update) next. This is part of a push,
    /// so it must take O(1), allocate nothing that [`try_reserve`](Self::try_reserve) could have, and
    /// work after a panic.
    fn note_seal(&mut self, _moment: u64) {}

    /// Makes room for the arrangement to grow to `nodes` nodes, with the fingers that it has.
    ///
    /// # Errors
    /// If the allocator refuses.
    fn try_reserve(&mut self, nodes: usize) -> Result<(), TryReserveError> {
        self.newest_mut().try_reserve(nodes)
    }

    /// Forgets every node and keeps the fingers, even after another method was cut short by a panic.
    fn clear(&mut self) {
        self.newest_mut().clear();
    }

    /// Frees unused room.
    fn shrink_to_fit(&mut self) {
        self.newest_mut().shrink_to_fit();
    }

    /// Checks what the arrangement keeps beside its lists.
    ///
    /// # Errors
    /// The first invariant found broken.
    fn check<T>(&self, _: &Forest<T>, _order: &impl Compare<T>) -> Result<(), Violation> {
        Ok(())
    }
}

/// An [`Arrangement`] with fingers. It gives a [`Queue`](crate::Queue) its finger methods, which
/// have the examples and costs.
pub trait Fingered: Arrangement {
    /// Whether `finger` is one of this arrangement's, even after a method was cut short by a panic.
    fn has_finger(&self, finger: Finger) -> bool;

    /// Concatenates the lists on both sides of `finger`. Returns whether it was there.
    fn remove_finger<P: Policy, T>(
        &mut self,
        forest: &mut Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> bool;

    /// The node of the run that `finger` was [added within](Arrangement::add_finger_within), if
    /// that has one. It counts as neither older nor newer than the finger.
    fn node_around(&self, _finger: Finger) -> Option<NodeId> {
        None
    }

    /// The least node older than `finger`.
    ///
    /// # Errors
    /// If `finger` is not one of this arrangement's.
    fn least_before<T>(
        &self,
        forest: &Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> Result<Option<NodeId>, StaleFinger>;

    /// The least node newer than `finger`.
    ///
    /// # Errors
    /// If `finger` is not one of this arrangement's.
    fn least_since<T>(
        &self,
        forest: &Forest<T>,
        finger: Finger,
        order: &impl Compare<T>,
    ) -> Result<Option<NodeId>, StaleFinger>;
}

/// The arrangement of a [`WorkingSetQueue`](crate::WorkingSetQueue): one list, whose ranks rise
/// from the newest node to the oldest (the paper's sections 3 and 4).
#[derive(Clone, Debug)]
pub struct OneEnded(RootList);

impl Default for OneEnded {
    fn default() -> Self {
        Self(RootList::new(Ends::Newest))
    }
}

impl Arrangement for OneEnded {
    fn newest(&self) -> &RootList {
        &self.0
    }

    fn newest_mut(&mut self) -> &mut RootList {
        &mut self.0
    }

    fn can_spare_node(&self) -> bool {
        true
    }
}
