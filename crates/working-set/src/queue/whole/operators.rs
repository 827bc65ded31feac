//! Indexing by handle, and equality.

use core::ops::{Index, IndexMut};

use crate::{Handle, Queue, StaleHandle};

#[cold]
#[track_caller]
fn stale() -> ! {
    panic!("{}", StaleHandle(()))
}

/// The value of an entry. O(1).
///
/// ```
/// use timefinger::TimeFingerQueue;
///
/// let mut queue = TimeFingerQueue::new();
/// let handle = queue.push(20, 'a');
/// queue[handle] = 'A';
/// assert_eq!(queue[handle], 'A');
/// ```
///
/// # Panics
/// If the handle is stale. [`get`](Queue::get) does not.
impl<K, V, C, P, A, const RUN: usize> Index<Handle> for Queue<K, V, C, P, A, RUN> {
    type Output = V;

    #[track_caller]
    fn index(&self, handle: Handle) -> &V {
        let Some((_, value)) = self.get(handle) else { stale() };
        value
    }
}

/// As [`Index`], to change the value.
impl<K, V, C, P, A, const RUN: usize> IndexMut<Handle> for Queue<K, V, C, P, A, RUN> {
    #[track_caller]
    fn index_mut(&mut self, handle: Handle) -> &mut V {
        let Some((_, value)) = self.get_mut(handle) else { stale() };
        value
    }
}

/// Compares the entries, oldest first. Handles, fingers and the comparators do not count. O(n).
impl<K: PartialEq, V: PartialEq, C, P, A, const RUN: usize> PartialEq
    for Queue<K, V, C, P, A, RUN>
{
    fn eq(&self, other: &Self) -> bool {
        let mut pairs = self.iter().zip(other);
        self.len() == other.len() && pairs.all(|(a, b)| a.1 == b.1 && a.2 == b.2)
    }
}

impl<K: Eq, V: Eq, C, P, A, const RUN: usize> Eq for Queue<K, V, C, P, A, RUN> {}
