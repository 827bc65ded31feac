#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(feature = "keyed")]
extern crate std;

#[cfg(feature = "keyed")]
pub mod keyed;
mod stretches;

#[cfg(feature = "keyed")]
#[doc(inline)]
pub use keyed::{KeyedQueue, UnknownId};
pub use stretches::Stretches;
#[doc(inline)]
pub use timefinger_queueish::{
    Amortized, Arrangement, Compare, DEFAULT_RUN, Digits, DrainSorted, Event, ExtractIf, Finger,
    Fingered, Handle, IntoIter, Iter, IterMut, IterSorted, MAX_LEN, Max, Min, OneEnded, Policy,
    PolicyReport, PopWhile, Queue, QueueishQueue, ReserveError, StaleFinger, StaleHandle, Step,
    TotalCmp, TwoEnded, Violation, WorkingSetQueue, WorstCase, check_policy,
};

/// A priority queue with handles, fair ties and time fingers.
///
/// The least key leaves first, and equal keys leave in push order. A push or a peek takes constant
/// time. Taking an entry out is quickest if it is among the oldest, the newest, or those pushed
/// around a moment that you marked, and takes O(log n) at worst: see the [costs](Queue#costs).
///
/// ```
/// use timefinger::TimeFingerQueue;
///
/// let mut timers = TimeFingerQueue::new();
/// let request = timers.push(30, "request");
/// timers.push(50, "retry");
/// timers.push(10, "ping");
///
/// assert_eq!(timers.remove(request), Some((30, "request")));
/// assert_eq!(timers.pop(), Some((10, "ping")));
/// assert_eq!(timers.peek(), Some((&50, &"retry")));
/// ```
///
#[doc = include_str!("calls.md")]
///
/// `K` is the key, `V` the value and `C` the order: [`Min`], [`Max`], or [`TotalCmp`] for float keys.
/// The other parameters seldom matter; [`Queue`] explains them.
///
/// # Fingers
/// A finger keeps timers that re-arm themselves from starving an event loop:
///
/// ```
/// use timefinger::TimeFingerQueue;
///
/// let mut timers = TimeFingerQueue::from([(5, "poll"), (7, "flush")]);
/// let round = timers.add_finger();
/// let mut fired = Vec::new();
/// while let Ok(Some((_, name))) = timers.pop_before(round) {
///     fired.push(name);
///     timers.push(0, name); // Due at once, but not before the finger.
/// }
/// timers.remove_finger(round);
/// assert_eq!(fired, ["poll", "flush"]);
/// ```
pub type TimeFingerQueue<K, V = (), C = Min, P = WorstCase, const RUN: usize = DEFAULT_RUN> =
    Queue<K, V, C, P, Stretches, RUN>;
