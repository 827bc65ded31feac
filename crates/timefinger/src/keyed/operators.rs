//! Indexing by id, equality, and printing.

use core::borrow::Borrow;
use core::fmt;
use core::hash::{BuildHasher, Hash};
use core::ops::{Index, IndexMut};

use super::{KeyedQueue, UnknownId};

/// The value of an entry. O(1).
///
/// ```
/// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm')]);
/// queue["mail"] = 'M';
/// assert_eq!(queue["mail"], 'M');
/// ```
///
/// # Panics
/// If no entry has that id. [`get`](KeyedQueue::get) does not.
impl<I, K, V, C, S, Q> Index<&Q> for KeyedQueue<I, K, V, C, S>
where
    I: Hash + Eq + Borrow<Q>,
    S: BuildHasher,
    Q: Hash + Eq + ?Sized,
{
    type Output = V;

    #[inline]
    #[track_caller]
    fn index(&self, id: &Q) -> &V {
        let Some((_, value)) = self.get(id) else { panic!("{}", UnknownId(())) };
        value
    }
}

/// As [`Index`], to change the value.
impl<I, K, V, C, S, Q> IndexMut<&Q> for KeyedQueue<I, K, V, C, S>
where
    I: Hash + Eq + Borrow<Q>,
    S: BuildHasher,
    Q: Hash + Eq + ?Sized,
{
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, id: &Q) -> &mut V {
        let Some((_, value)) = self.get_mut(id) else { panic!("{}", UnknownId(())) };
        value
    }
}

/// Compares the entries, oldest first. The comparators and hashers do not count. O(n).
impl<I: PartialEq, K: PartialEq, V: PartialEq, C, S> PartialEq for KeyedQueue<I, K, V, C, S> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<I: Eq, K: Eq, V: Eq, C, S> Eq for KeyedQueue<I, K, V, C, S> {}

/// Lists the entries oldest first.
impl<I: fmt::Debug, K: fmt::Debug, V: fmt::Debug, C, S> fmt::Debug for KeyedQueue<I, K, V, C, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(f)
    }
}
