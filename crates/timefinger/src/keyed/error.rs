//! What a call can refuse.

use core::fmt;

/// An id that no entry has. It gives the unused key back.
///
/// ```
/// let mut queue = timefinger::KeyedQueue::from([("mail", 2, ())]);
/// assert_eq!(queue.set_key("backup", 7).unwrap_err().into_key(), 7);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("unknown id: no entry of the queue has it")]
pub struct UnknownId<K>(pub(super) K);

impl<K> UnknownId<K> {
    /// The key that the call was given. O(1).
    pub fn into_key(self) -> K {
        self.0
    }
}

impl<K> fmt::Debug for UnknownId<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UnknownId").finish_non_exhaustive()
    }
}
