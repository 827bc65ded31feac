#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

use roots::{Ends, RootList};
#[doc(inline)]
pub use timefinger_working_set::*;

/// A priority queue that removes an entry in O(log min(w, q)), where w and q count the live entries
/// newer and older than it.
///
/// Its methods and parameters are those of [`Queue`]. The crate's front page has an example.
pub type QueueishQueue<K, V = (), C = Min, P = WorstCase, const RUN: usize = 256> =
    Queue<K, V, C, P, TwoEnded, RUN>;

const _: fn() -> QueueishQueue<(), (), Min, WorstCase, DEFAULT_RUN> = <QueueishQueue<()>>::default;

/// The arrangement of a [`QueueishQueue`]: one list, whose ranks rise from both ends to the middle
/// (the paper's section 5).
#[derive(Clone, Debug)]
pub struct TwoEnded(RootList);

impl Default for TwoEnded {
    fn default() -> Self {
        Self(RootList::new(Ends::Both))
    }
}

impl Arrangement for TwoEnded {
    #[inline]
    fn newest(&self) -> &RootList {
        &self.0
    }

    #[inline]
    fn newest_mut(&mut self) -> &mut RootList {
        &mut self.0
    }
}
