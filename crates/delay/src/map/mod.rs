//! [`DelayMap`], its due entry and its iterators. They need the feature `map`.

// The map is a `KeyedQueue` whose keys are deadlines, and an `Alarm`. Each change goes to the entries
// first and to the alarm at once, with no code of an id or a value in between. So a panic in such
// code finds the two in step.
//
// The docs list the calls in the order of these modules, so the everyday ones come first.
mod construct;
mod schedule;

mod poll;
mod read;
mod remove;

mod capacity;
mod due;
mod iter;

use std::fmt;
use std::hash::RandomState;

pub use due::Due;
pub use iter::{Iter, IterMut};
use timefinger::{KeyedQueue, Min};

use crate::Clock;
use crate::alarm::Alarm;

/// A map whose entries expire: in order of deadline, then of insertion or last reset.
///
/// **Needs the feature `map`**, which is on by default.
///
/// ```
/// use std::time::Duration;
/// use timefinger_delay::{DelayMap, ManualClock};
///
/// let (clock, seconds) = (ManualClock::new(), Duration::from_secs);
/// let mut leases = DelayMap::with_clock(clock.clone()); // On tokio: `DelayMap::new()`.
/// leases.insert("printer".to_string(), "ann", seconds(30));
/// leases.insert("scanner".to_string(), "bob", seconds(30));
///
/// clock.advance(seconds(20));
/// leases.reset("printer", seconds(30));
/// clock.advance(seconds(20));
/// let (device, _deadline, holder) = futures_lite::future::block_on(leases.next_expired());
/// assert_eq!((&*device, holder), ("scanner", "bob"));
/// ```
///
/// Nothing leaves by itself: an entry that is due stays until it is taken. An unknown id is `None`
/// or `false`, never a panic.
///
/// | To | Call |
/// | --- | --- |
/// | make one | `new` and `with_capacity` on tokio, [`with_clock`](Self::with_clock), [`with_clock_and_hasher`](Self::with_clock_and_hasher) |
/// | add, or replace and restart | [`insert`](Self::insert), [`insert_at`](Self::insert_at) |
/// | restart | [`reset`](Self::reset), [`reset_at`](Self::reset_at), [`get_and_reset`](Self::get_and_reset) |
/// | take what is due | [`next_expired`](Self::next_expired), the `Stream`, [`poll_expired`](Self::poll_expired), [`pop_expired`](Self::pop_expired) |
/// | wait, and leave it in place to repeat | [`next_due`](Self::next_due), [`poll_due`](Self::poll_due) |
/// | take early | [`remove`](Self::remove), [`pop_next`](Self::pop_next), [`retain`](Self::retain), [`clear`](Self::clear) |
/// | look | [`get`](Self::get), [`get_mut`](Self::get_mut), [`get_unexpired`](Self::get_unexpired), [`contains`](Self::contains), [`deadline`](Self::deadline), [`next_deadline`](Self::next_deadline), [`iter`](Self::iter), [`iter_mut`](Self::iter_mut), [`len`](Self::len) |
/// | manage memory | [`capacity`](Self::capacity), [`reserve`](Self::reserve), [`shrink_to_fit`](Self::shrink_to_fit) |
///
/// `I` is the id, which is stored once and needs `Hash + Eq` but not `Clone`. `V` is the value, `C`
/// the [`Clock`] and `S` the hasher.
///
/// # Costs
/// To take an entry out or to reset it costs O(log d), where d is the lesser of the numbers of
/// entries that were inserted or reset before it and after it. A call that takes an id also hashes
/// it once and searches a hash table, in expected O(1). That table is rebuilt now and then, in O(n):
/// to grow, and to give memory back unasked after a burst. [`KeyedQueue`](KeyedQueue#costs) says when.
///
/// No call needs memory to take an entry out. A poll that takes none may, to note the task and to
/// set the timer, and so may the runtime to wake a task.
///
/// # Wake-ups
/// They are [those of `DelayQueue`](crate::DelayQueue#wake-ups), for one task or several.
///
/// # Panicking ids
/// A panic in an id's `Hash`, `Eq` or `Drop` costs at most the entry that the call was adding or
/// removing, and no wake-up.
pub struct DelayMap<
    I,
    #[cfg(feature = "tokio")] V = (),
    #[cfg(not(feature = "tokio"))] V,
    #[cfg(feature = "tokio")] C: Clock = crate::TokioClock,
    #[cfg(not(feature = "tokio"))] C: Clock,
    S = RandomState,
> {
    entries: KeyedQueue<I, C::Instant, V, Min, S>,
    alarm: Alarm<C>,
}

/// Tells the alarm that an entry has left, and how many are `left`.
fn note_exit<C: Clock>(alarm: &mut Alarm<C>, left: usize) {
    alarm.note_removal();
    if left == 0 {
        alarm.ring();
    }
}

/// Nothing in the map is ever pinned.
impl<I, V, C: Clock, S> Unpin for DelayMap<I, V, C, S> {}

/// Lists the entries as [`iter`](DelayMap::iter) does.
impl<I: fmt::Debug, V: fmt::Debug, C: Clock, S> fmt::Debug for DelayMap<I, V, C, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(f)
    }
}
