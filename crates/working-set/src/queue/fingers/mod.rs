//! The finger methods.
//!
//! A finger is a position in the run that was open when it was added. A [`Fingered`] arrangement
//! answers for the runs on either side of that one, and the stamps tell the rest: see
//! `Run::first_since`.

mod mark;
mod take;

use crate::roots::NodeId;
use crate::run::{POSITIONS, Run};
use crate::{Finger, Queue};

impl<K, V, C, P, A, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The first slot since `finger` in `run`, which has `node` unless it is open.
    #[inline]
    pub(super) fn first_since(
        &self,
        finger: Finger,
        run: &Run<K, V>,
        node: Option<NodeId>,
    ) -> usize {
        let is_older = node.is_some_and(|node| self.store.forest.age(node) < finger.moment);
        if is_older { POSITIONS } else { run.first_since(finger.stamp) }
    }
}
