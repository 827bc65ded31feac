//! Names for entries and moments, and why they never misfire.
//!
//! Each push takes the next of a queue's 64-bit *stamps*, and no stamp is used twice. A handle
//! carries it, so nothing depends on a slot's version: the arena's keys never leave the queue.
//!
//! A stamp's high bits set its queue apart from all others, and so differ between two runs of a
//! program. Its low bits only count that queue's pushes, and hashing and sorting go by those.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::num::NonZeroU32;
#[cfg(target_has_atomic = "64")]
use core::sync::atomic::AtomicU64 as Counter;
#[cfg(not(target_has_atomic = "64"))]
use core::sync::atomic::AtomicUsize as Counter;
use core::sync::atomic::Ordering::Relaxed;

/// How many low bits of a stamp are the same in every run of a program.
const COUNTING_BITS: u32 = 24;

const fn count_in(stamp: u64) -> u64 {
    stamp % (1 << COUNTING_BITS)
}

/// A run's place in its queue's table. Places are reused; stamps tell their runs apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RunId(NonZeroU32);

impl RunId {
    pub(crate) const fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    pub(crate) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// Names an entry for as long as it is in its queue, or in a clone made while it was.
///
/// Once the entry has left, the handle is refused for the next 2^64 pushes: 584 years at one a
/// nanosecond.
///
/// A new queue, or a clone, draws its first stamp from a shared counter when it first needs one.
/// Another queue's handle is refused for certain while fewer than 2^37 queues drew between the two,
/// and (their number plus one) × (pushes on the busier queue) stays below 2^61. Past that, or when
/// one of them comes from another copy of this library, the chance for one call is about 2^-40. A
/// queue may also draw anew after [`shrink_to_fit`](crate::Queue::shrink_to_fit). Handles that had
/// ended before a draw are refused on the same terms as another queue's.
///
/// That has two conditions on 32-bit targets; 16-bit ones are not supported. Without 64-bit atomics,
/// queues that are a multiple of 2^32 draws apart have the same stamps. Without atomic addition, the
/// draws that interrupt another, as from an interrupt handler, are not counted: that one and the
/// next ones repeat their stamps. Such queues may take each other's handles for their own, which
/// reaches a wrong entry but corrupts nothing.
///
/// ```
/// use timefinger::TimeFingerQueue;
///
/// let (mut ours, mut theirs) = (TimeFingerQueue::new(), TimeFingerQueue::new());
/// let handle = ours.push(1, ());
/// theirs.push(1, ());
/// assert!(ours.contains(handle) && !theirs.contains(handle));
/// ```
///
/// # Repeatable runs
/// Handles are [`Hash`] and [`Ord`] so that they can be keys of a map. The order means nothing. But
/// how a queue's handles hash and sort depends only on the calls made on it, on the queue that it
/// was cloned from, and on those appended to it. So a seeded program that iterates over a `BTreeMap`
/// of them, or over a `HashMap` with a fixed hasher, does so alike in every run, whatever other
/// queues and threads do.
///
/// ```
/// use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
///
/// let hasher = BuildHasherDefault::<DefaultHasher>::default();
/// let simulate = || hasher.hash_one(timefinger::TimeFingerQueue::new().push(1, ()));
/// assert_eq!(simulate(), simulate());
/// ```
///
/// These may differ from run to run:
///
/// - [`to_bits`](Self::to_bits), and what `Debug` prints.
/// - The order of two handles that hash alike. Those of different queues often do, so put the
///   queue's own number first in a key that mixes them. Two live handles of one queue do only if
///   their pushes lie a multiple of 2^24 apart.
///
/// Hashes and order may also change with the release, or if the allocator refuses a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Handle {
    pub(crate) stamp: u64,
    pub(crate) run: RunId,
}

impl Handle {
    /// The handle as a number, to pass through a timer id or a foreign interface. It is never 0,
    /// is below 2^96, and means something only to this process. O(1).
    ///
    /// ```
    /// use timefinger::{Handle, TimeFingerQueue};
    ///
    /// let mut timers = TimeFingerQueue::new();
    /// let id: u128 = timers.push(30, "request").to_bits();
    /// assert!(0 < id && id < 1 << 96);
    /// let handle = Handle::from_bits(id).unwrap();
    /// assert_eq!(timers.remove(handle), Some((30, "request")));
    /// assert_eq!(timers.remove(handle), None);
    /// ```
    #[must_use]
    pub const fn to_bits(self) -> u128 {
        (self.run.0.get() as u128) << 64 | self.stamp as u128
    }

    /// The handle that [`to_bits`](Self::to_bits), which has an example, made `bits` of. `None` if
    /// no handle has those bits. O(1).
    ///
    /// Any handle is safe to pass to any queue: it reaches the entry that was given those very bits,
    /// or nothing. But one handle's bits tell those of its neighbours, so they are no secret token.
    #[must_use]
    pub fn from_bits(bits: u128) -> Option<Self> {
        let run = NonZeroU32::new(u32::try_from(bits >> 64).ok()?)?;
        Some(Self { stamp: bits as u64, run: RunId(run) })
    }
}

impl Handle {
    /// The part that depends only on its queue's calls.
    fn repeatable(self) -> u64 {
        u64::from(self.run.0.get()) << COUNTING_BITS | count_in(self.stamp)
    }
}

const _: () = assert!(size_of::<Option<Handle>>() <= 16);

/// A moment marked by [`Queue::add_finger`](crate::Queue::add_finger), which has an example.
///
/// A removed finger, or another queue's, is refused as such a [`Handle`] is. Like a handle it is
/// [`Ord`], in an order that means nothing, and a queue's fingers hash and sort
/// [alike in every run](Handle#repeatable-runs) of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Finger {
    pub(crate) moment: u64,
    pub(crate) stamp: u64,
}

impl Finger {
    /// A number that is greater for each later finger of a queue, and never 0. An
    /// [`Arrangement`](crate::Arrangement) compares it with the ages of nodes. O(1).
    #[must_use]
    pub fn moment(self) -> u64 {
        self.moment
    }

    /// The part that depends only on its queue's calls.
    fn repeatable(self) -> (u64, u64) {
        (self.moment, count_in(self.stamp))
    }
}

/// Hashing and sorting for a name: its repeatable part decides, and its whole stamp breaks a tie.
macro_rules! hash_and_sort_repeatably {
    ($($name:ty),*) => {$(
        impl Hash for $name {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.repeatable().hash(state);
            }
        }

        impl Ord for $name {
            fn cmp(&self, other: &Self) -> Ordering {
                (self.repeatable(), self.stamp).cmp(&(other.repeatable(), other.stamp))
            }
        }

        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }
    )*};
}

hash_and_sort_repeatably!(Handle, Finger);

/// From the high bits of one draw to those of the next: an odd number near 2^40 over the golden
/// ratio, whose multiples keep their distance. Draws that are j apart differ by 2^38 / j or more.
const STRIDE: u64 = 0x9E_3773_B87B;

/// The first stamp of a new queue or a clone, whose low bits count on from those of `next_stamp`.
///
/// The counter's address sets copies of this library apart.
pub(crate) fn fresh_origin(next_stamp: u64) -> u64 {
    static QUEUES: Counter = Counter::new(0);
    #[cfg(target_has_atomic = "ptr")]
    let serial = QUEUES.fetch_add(1, Relaxed);
    #[cfg(not(target_has_atomic = "ptr"))]
    let serial = {
        let serial = QUEUES.load(Relaxed);
        QUEUES.store(serial.wrapping_add(1), Relaxed);
        serial
    };
    let address = (&raw const QUEUES).addr() as u64;
    let copy = address.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> COUNTING_BITS;
    #[allow(clippy::unnecessary_cast, reason = "the counter may be a `usize`")]
    let high = (serial as u64).wrapping_mul(STRIDE).wrapping_add(copy);
    high << COUNTING_BITS | count_in(next_stamp)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The nearest approaches of a stride's multiples are the remainders of Euclid's algorithm.
    #[test]
    fn draws_keep_their_distance() {
        let (mut last, mut next) = ((0, 1 << (u64::BITS - COUNTING_BITS)), (1, STRIDE));
        while let (apart, distance @ 1..) = next {
            assert!(apart * distance >= 1 << 38, "draws {apart} apart differ by {distance}");
            (last, next) = (next, (last.0 + last.1 / distance * apart, last.1 % distance));
        }
        assert_eq!(next.0, 1 << 40);
    }
}
