#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(feature = "keyed")]
extern crate std;

mod closed;
#[cfg(feature = "keyed")]
pub mod keyed;
mod marks;
mod seat;
mod stretches;
mod tournament;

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

/// A priority queue that removes an entry in O(log d), where d counts the live entries between it
/// and the nearest finger. Both ends are fingers, and c more add O(log c).
///
/// The least key leaves first, and equal keys leave in push order. [`Queue`] explains the parameters.
///
/// | To | Call |
/// | --- | --- |
/// | make one | [`new`](Queue::new), [`with_comparator`](Queue::with_comparator), [`with_capacity`](Queue::with_capacity), [`from_comparator`](Queue::from_comparator) |
/// | add | [`push`](Queue::push), [`append`](Queue::append) |
/// | take the least | [`peek`](Queue::peek), [`peek_handle`](Queue::peek_handle), [`pop`](Queue::pop), [`pop_if`](Queue::pop_if) |
/// | use a handle | [`get`](Queue::get), [`get_mut`](Queue::get_mut), [`contains`](Queue::contains), [`remove`](Queue::remove), [`set_key`](Queue::set_key), [`requeue`](Queue::requeue) |
/// | take by age | [`peek_oldest`](Queue::peek_oldest), [`pop_oldest`](Queue::pop_oldest), [`peek_newest`](Queue::peek_newest), [`pop_newest`](Queue::pop_newest) |
/// | mark moments | [`add_finger`](Queue::add_finger), [`remove_finger`](Queue::remove_finger), [`fingers`](Queue::fingers) |
/// | take by finger | [`peek_before`](Queue::peek_before), [`pop_before`](Queue::pop_before), [`peek_since`](Queue::peek_since), [`pop_since`](Queue::pop_since) |
/// | iterate | [`iter`](Queue::iter), [`iter_mut`](Queue::iter_mut), [`iter_sorted`](Queue::iter_sorted), [`drain_sorted`](Queue::drain_sorted), [`into_sorted_vec`](Queue::into_sorted_vec) |
/// | count and drop | [`len`](Queue::len), [`is_empty`](Queue::is_empty), [`retain`](Queue::retain), [`clear`](Queue::clear) |
/// | manage memory | [`reserve`](Queue::reserve), [`try_reserve`](Queue::try_reserve), [`shrink_to_fit`](Queue::shrink_to_fit) |
/// | look inside | [`comparator`](Queue::comparator), [`rank_of`](Queue::rank_of), [`check`](Queue::check) |
///
/// A finger keeps timers that re-arm themselves from starving an event loop:
///
/// ```
/// use timefinger::{StaleFinger, TimeFingerQueue};
///
/// let mut timers = TimeFingerQueue::from([(5, "poll"), (7, "flush")]);
/// let round = timers.add_finger();
/// let mut fired = Vec::new();
/// while let Some((_, name)) = timers.pop_before(round)? {
///     fired.push(name);
///     timers.push(0, name); // Due at once, but not before the finger.
/// }
/// assert_eq!(fired, ["poll", "flush"]);
/// assert_eq!(timers.peek_since(round)?, Some((&0, &"poll")));
///
/// assert!(timers.remove_finger(round));
/// assert_eq!(timers.pop_since(round), Err(StaleFinger));
/// # Ok::<(), StaleFinger>(())
/// ```
pub type TimeFingerQueue<K, V = (), C = Min, P = WorstCase, const RUN: usize = DEFAULT_RUN> =
    Queue<K, V, C, P, Stretches, RUN>;
