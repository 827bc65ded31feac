//! How a queue's nodes are arranged: the one thing in which the three queues differ.

use core::iter;

use crate::roots::{Ends, Forest, NodeId, RootList};
use crate::{Compare, Finger, Policy, StaleFinger, Violation};

/// Keeps the nodes of a [`Queue`](crate::Queue) in root lists, each for one stretch of time.
///
/// Use it as a bound, to be generic over the queues. The provided methods serve a single list, in
/// O(1) beyond that list's own cost; an arrangement of several overrides them all.
///
/// ```
/// use timefinger_working_set::{Arrangement, Min, Queue, WorkingSetQueue, WorstCase};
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
    #[inline]
    fn least(&self) -> Option<NodeId> {
        self.newest().least()
    }

    /// The node that would be the least without the least one.
    #[inline]
    fn runner_up<T>(&self, forest: &Forest<T>, order: &impl Compare<T>) -> Option<NodeId> {
        self.newest().runner_up(forest, order)
    }

    /// Applies `change` to the list whose stretch of time holds `node`.
    #[inline]
    fn update<T>(
        &mut self,
        forest: &mut Forest<T>,
        _node: NodeId,
        _order: &impl Compare<T>,
        change: impl FnOnce(&mut RootList, &mut Forest<T>),
    ) {
        change(self.newest_mut(), forest);
    }

    /// All the lists, oldest first.
    fn lists(&self) -> impl Iterator<Item = &RootList> {
        iter::once(self.newest())
    }

    /// The fingers between the lists, oldest first.
    fn fingers(&self) -> impl Iterator<Item = Finger> {
        iter::empty()
    }

    /// Ends the newest list at `finger` and starts another. Returns whether this arrangement can,
    /// as each [`Fingered`] one does.
    fn add_finger<T>(&mut self, _: &Forest<T>, _finger: Finger, _order: &impl Compare<T>) -> bool {
        false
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
    #[inline]
    fn newest(&self) -> &RootList {
        &self.0
    }

    #[inline]
    fn newest_mut(&mut self) -> &mut RootList {
        &mut self.0
    }
}
