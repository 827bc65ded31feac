#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

use roots::{Ends, RootList};
#[doc(inline)]
pub use timefinger_working_set::*;

/// A priority queue with handles and fair ties that removes its oldest and newest entries fastest.
///
/// A removal takes O(log min(w, q)) beyond the work within a run, where w and q count the live
/// entries newer and older than the one removed.
///
/// ```
/// use timefinger::QueueishQueue;
///
/// let mut timeouts = QueueishQueue::new();
/// timeouts.push(30, "first");
/// let second = timeouts.push(31, "second");
/// assert_eq!(timeouts.remove(second), Some((31, "second")));
/// assert_eq!(timeouts.pop(), Some((30, "first")));
/// ```
///
#[doc = include_str!("calls.md")]
///
/// `K` is the key and `V` the value. [`Queue`] explains the other parameters, and the
/// [costs](Queue#costs).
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

    fn can_spare_node(&self) -> bool {
        true
    }
}
