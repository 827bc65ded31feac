//! The finger methods.
//!
//! A finger is a position in the run that was open when it was added. A [`Fingered`] arrangement
//! answers for the runs on either side of that one, and the stamps tell the rest: see
//! `Shape::first_since`.

mod mark;
mod take;

use crate::handle::RunId;
use crate::run::MAX_SLOTS;
use crate::{Arrangement, Finger, Queue};

impl<K, V, C, P, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The first slot of a run that is not older than `finger`.
    pub(super) fn first_since(&self, finger: Finger, id: RunId) -> usize {
        let sealed = self.index.get().filter(|_| !self.store.is_open(id));
        let is_older = sealed.is_some_and(|index| index.is_older(id, finger));
        if is_older { MAX_SLOTS } else { self.store[id].shape.first_since(finger.stamp) }
    }
}
