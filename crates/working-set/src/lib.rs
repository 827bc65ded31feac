#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(test)]
extern crate std;

mod arrangement;
mod error;
mod handle;
mod health;
mod index;
mod iter;
mod queue;
mod run;
mod steps;
mod store;
mod tournament;

pub use arrangement::{Arrangement, Fingered, OneEnded};
pub use error::{ReserveError, StaleFinger, StaleHandle};
pub use handle::{Finger, Handle};
pub use iter::{Iter, IterMut, IterSorted};
pub use queue::{DrainSorted, ExtractIf, IntoIter, PopWhile, Queue};
pub use timefinger_roots::{
    Amortized, Compare, Digits, Event, Max, Min, Policy, PolicyReport, Step, TotalCmp, Violation,
    WorstCase, check_policy,
};

/// The layer below, for those who write an [`Arrangement`].
pub use timefinger_roots as roots;

/// The most pushes in a run, and runs in a bracket, unless a queue's `RUN` parameter says otherwise.
///
/// Shorter runs are slower on nearly every workload. The value may change between releases.
pub const DEFAULT_RUN: usize = 256;

/// The most entries that a queue holds. Beyond it [`push`](Queue::push) panics, with the queue
/// unchanged, and [`try_reserve`](Queue::try_reserve) fails.
pub const MAX_LEN: usize = 4_000_000_000;

/// A priority queue with handles and fair ties that removes its newest entries fastest.
///
/// A removal takes O(log w) beyond the work within a run, where w counts the live entries newer than
/// the one removed.
///
/// ```
/// use timefinger::WorkingSetQueue;
///
/// let mut tasks = WorkingSetQueue::new();
/// tasks.push(9, "backup");
/// let reply = tasks.push(5, "reply");
/// tasks.push(1, "repaint");
/// assert_eq!(tasks.remove(reply), Some((5, "reply")));
/// assert_eq!(tasks.pop(), Some((1, "repaint")));
/// ```
///
#[doc = include_str!("calls.md")]
///
/// `K` is the key and `V` the value. [`Queue`] explains the other parameters, and the
/// [costs](Queue#costs).
pub type WorkingSetQueue<K, V = (), C = Min, P = WorstCase, const RUN: usize = 256> =
    Queue<K, V, C, P, OneEnded, RUN>;

// Signatures spell the default out, since rustdoc cannot show a constant in another crate's pages.
const _: fn() -> Queue<(), (), Min, WorstCase, OneEnded, DEFAULT_RUN> = <WorkingSetQueue<()>>::new;
