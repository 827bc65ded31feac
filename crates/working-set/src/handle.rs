//! Names for entries and moments, and why they never misfire.
//!
//! Each push takes the next of a queue's 64-bit *stamps*, and no stamp is used twice. A handle
//! carries it, so nothing depends on a slot's version: the arena's keys never leave the queue.

use core::num::NonZeroU32;
#[cfg(target_has_atomic = "64")]
use core::sync::atomic::AtomicU64 as Counter;
#[cfg(not(target_has_atomic = "64"))]
use core::sync::atomic::AtomicUsize as Counter;
use core::sync::atomic::Ordering::Relaxed;

/// A run's place in its queue's table. Places are reused; stamps tell their runs apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RunId(NonZeroU32);

impl RunId {
    pub(crate) const fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    #[inline]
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
/// Another queue's handle is refused for certain while (pushes on the busier queue) × (queues that
/// drew between the two, plus one) stays below 2^61. Past that, or when one of them comes from
/// another copy of this library, the chance for one call is at most 2^-56. A queue may also draw
/// anew after [`shrink_to_fit`](crate::Queue::shrink_to_fit). Handles that had ended before a draw
/// are refused on the same terms as another queue's.
///
/// That has two conditions on small targets. Without 64-bit atomics the counter is as wide as a
/// pointer, so queues that are a multiple of 2^32 draws apart (2^16, with 16-bit pointers) have the
/// same stamps. Without atomic addition, the draws that interrupt another, as from an interrupt
/// handler, are not counted: that one and the next ones repeat their stamps. Such queues may take
/// each other's handles for their own, which reaches a wrong entry but corrupts nothing.
///
/// Handles are [`Ord`] so that they can be keys of a map. The order means nothing.
///
/// ```
/// use timefinger::TimeFingerQueue;
///
/// let (mut ours, mut theirs) = (TimeFingerQueue::new(), TimeFingerQueue::new());
/// let handle = ours.push(1, ());
/// theirs.push(1, ());
/// assert!(ours.contains(handle) && !theirs.contains(handle));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Handle {
    pub(crate) stamp: u64,
    pub(crate) run: RunId,
}

impl Handle {
    /// The handle as a number, to pass through a timer id or a foreign interface. It is never 0,
    /// and means something only to this process. O(1).
    ///
    /// ```
    /// use timefinger::{Handle, TimeFingerQueue};
    ///
    /// let mut timers = TimeFingerQueue::new();
    /// let id: u128 = timers.push(30, "request").to_bits();
    /// let handle = Handle::from_bits(id).unwrap();
    /// assert_eq!(timers.remove(handle), Some((30, "request")));
    /// assert_eq!(timers.remove(handle), None);
    /// ```
    #[inline]
    #[must_use]
    pub const fn to_bits(self) -> u128 {
        (self.run.0.get() as u128) << 64 | self.stamp as u128
    }

    /// The handle that [`to_bits`](Self::to_bits), which has an example, made `bits` of. `None` if
    /// no handle has those bits. O(1).
    ///
    /// Any handle is safe to pass to any queue: it reaches the entry that was given those very bits,
    /// or nothing. But one handle's bits tell those of its neighbours, so they are no secret token.
    #[inline]
    #[must_use]
    pub fn from_bits(bits: u128) -> Option<Self> {
        let run = NonZeroU32::new(u32::try_from(bits >> 64).ok()?)?;
        Some(Self { stamp: bits as u64, run: RunId(run) })
    }
}

const _: () = assert!(size_of::<Option<Handle>>() <= 16);

/// A moment marked by [`Queue::add_finger`](crate::Queue::add_finger), which has an example.
///
/// A removed finger, or another queue's, is refused as such a [`Handle`] is. Like a handle it is
/// [`Ord`], in an order that means nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Finger {
    pub(crate) moment: u64,
    pub(crate) stamp: u64,
}

impl Finger {
    /// A number that is greater for each later finger of a queue, and never 0. An
    /// [`Arrangement`](crate::Arrangement) compares it with the ages of nodes. O(1).
    #[inline]
    #[must_use]
    pub fn moment(self) -> u64 {
        self.moment
    }
}

/// The first stamp of a new queue or a clone.
///
/// Multiples of the golden ratio keep their distance: the origins of queues made j apart differ by
/// more than 2^62 / j. The counter's address sets copies of this library apart.
pub(crate) fn fresh_origin() -> u64 {
    static QUEUES: Counter = Counter::new(0);
    #[cfg(target_has_atomic = "ptr")]
    let serial = QUEUES.fetch_add(1, Relaxed);
    #[cfg(not(target_has_atomic = "ptr"))]
    let serial = {
        let serial = QUEUES.load(Relaxed);
        QUEUES.store(serial.wrapping_add(1), Relaxed);
        serial
    };
    let copy = ((&raw const QUEUES).addr() as u64).rotate_left(32);
    #[allow(clippy::unnecessary_cast, reason = "the counter may be a `usize`")]
    (serial as u64).wrapping_add(copy).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
