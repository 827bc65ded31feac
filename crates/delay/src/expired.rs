//! What leaves a queue.

use crate::Key;

/// An entry that has fired or was removed. `I` is its clock's [instant](crate::Clock::Instant).
/// Every call takes O(1).
///
/// ```
#[doc = include_str!("queue/ab.rs.in")]
/// let mut removed = queue.remove(&a);
/// assert_eq!((removed.key(), removed.deadline(), removed.get_ref()), (a, seconds(20), &'a'));
/// removed.get_mut().make_ascii_uppercase();
/// assert_eq!(removed.into_inner(), 'A');
/// ```
#[derive(Debug)]
pub struct Expired<
    V,
    #[cfg(feature = "tokio")] I = tokio::time::Instant,
    #[cfg(not(feature = "tokio"))] I,
> {
    pub(crate) value: V,
    pub(crate) deadline: I,
    pub(crate) key: Key,
}

impl<V, I: Copy> Expired<V, I> {
    /// The value.
    pub fn get_ref(&self) -> &V {
        &self.value
    }

    /// The value, to change.
    pub fn get_mut(&mut self) -> &mut V {
        &mut self.value
    }

    /// Takes the value out.
    pub fn into_inner(self) -> V {
        self.value
    }

    /// The deadline that the entry had last, unrounded.
    pub fn deadline(&self) -> I {
        self.deadline
    }

    /// The key that the entry had.
    pub fn key(&self) -> Key {
        self.key
    }
}
