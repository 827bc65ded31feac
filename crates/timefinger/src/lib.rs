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
    PolicyReport, Queue, QueueishQueue, ReserveError, StaleFinger, StaleHandle, Step, TwoEnded,
    Violation, WorkingSetQueue, WorstCase, check_policy,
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
/// | To | Call |
/// | --- | --- |
/// | make one | [`new`](#method.new), [`with_capacity`](#method.with_capacity), [`with_comparator`](#method.with_comparator), [`from_comparator`](#method.from_comparator) |
/// | add | [`push`](#method.push), [`append`](#method.append) |
/// | take the least | [`pop`](#method.pop), [`pop_if`](#method.pop_if), [`peek`](#method.peek), [`peek_handle`](#method.peek_handle) |
/// | use a handle | [`remove`](#method.remove), [`set_key`](#method.set_key), [`change_key`](#method.change_key), [`requeue`](#method.requeue), [`get`](#method.get), [`get_mut`](#method.get_mut), [`contains`](#method.contains) |
/// | take by age | [`pop_oldest`](#method.pop_oldest), [`pop_newest`](#method.pop_newest), [`peek_oldest`](#method.peek_oldest), [`peek_newest`](#method.peek_newest) |
/// | mark moments | [`add_finger`](#method.add_finger), [`remove_finger`](#method.remove_finger), [`fingers`](#method.fingers) |
/// | take by finger | [`pop_before`](#method.pop_before), [`pop_before_if`](#method.pop_before_if), [`peek_before`](#method.peek_before), [`pop_since`](#method.pop_since), [`pop_since_if`](#method.pop_since_if), [`peek_since`](#method.peek_since) |
/// | iterate | [`iter`](#method.iter), [`iter_mut`](#method.iter_mut), [`iter_sorted`](#method.iter_sorted), [`drain_sorted`](#method.drain_sorted), [`into_sorted_vec`](#method.into_sorted_vec) |
/// | count and drop | [`len`](#method.len), [`is_empty`](#method.is_empty), [`retain`](#method.retain), [`extract_if`](#method.extract_if), [`clear`](#method.clear) |
/// | reorder | [`change_keys`](#method.change_keys), [`set_comparator`](#method.set_comparator), [`into_comparator`](#method.into_comparator) |
/// | manage memory | [`capacity`](#method.capacity), [`reserve`](#method.reserve), [`try_reserve`](#method.try_reserve), [`shrink_to_fit`](#method.shrink_to_fit) |
/// | look inside | [`comparator`](#method.comparator), [`rank_of`](#method.rank_of), [`check`](#method.check) |
///
/// `K` is the key and `V` the value. The other parameters seldom matter; [`Queue`] explains them.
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
