//! What a call can refuse.

use alloc::collections::TryReserveError;
use core::fmt;

use crate::MAX_LEN;

/// A handle whose entry has left, or that another queue gave out. It gives the unused key back.
///
/// ```
/// use timefinger::TimeFingerQueue;
///
/// let mut queue = TimeFingerQueue::new();
/// let handle = queue.push(20, 'a');
/// queue.pop();
/// assert_eq!(queue.set_key(handle, 30).unwrap_err().into_key(), 30);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("stale handle: its entry has left the queue, or it is another queue's")]
pub struct StaleHandle<K>(pub(crate) K);

impl<K> StaleHandle<K> {
    /// The key that the call was given. O(1).
    pub fn into_key(self) -> K {
        self.0
    }
}

impl<K> fmt::Debug for StaleHandle<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StaleHandle").finish_non_exhaustive()
    }
}

/// A finger that was removed, or that another queue gave out.
///
/// [`Queue::remove_finger`](crate::Queue::remove_finger) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("stale finger: it was removed, or it is another queue's")]
pub struct StaleFinger;

/// Why [`Queue::try_reserve`](crate::Queue::try_reserve), which has an example, found no room.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReserveError {
    /// The queue would be longer than [`MAX_LEN`].
    #[error("a queue holds at most {MAX_LEN} entries")]
    TooLong,
    /// The memory is not to be had.
    #[error(transparent)]
    OutOfMemory(#[from] TryReserveError),
}
