//! Going through the entries.

use std::fmt;
use std::iter::FusedIterator;

use timefinger::keyed;

use crate::{Clock, DelayMap};

impl<I, V, C: Clock, S> DelayMap<I, V, C, S> {
    /// Each entry's id, deadline and value, in order of insertion or last reset. O(1) an entry.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert!(map.iter().eq([(&"ann", seconds(20), &'a'), (&"bob", seconds(10), &'b')]));
    /// ```
    pub fn iter(&self) -> Iter<'_, I, V, C::Instant> {
        Iter(self.entries.iter())
    }

    /// [`iter`](Self::iter), with values to change. O(1) an entry, after the set-up of
    /// [`KeyedQueue::iter_mut`](timefinger::KeyedQueue::iter_mut).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// map.iter_mut().for_each(|(_id, _deadline, value)| value.make_ascii_uppercase());
    /// assert_eq!(map.get("ann"), Some(&'A'));
    /// ```
    pub fn iter_mut(&mut self) -> IterMut<'_, I, V, C::Instant> {
        IterMut(self.entries.iter_mut())
    }
}

/// The iterator of [`DelayMap::iter`], which has an example. `T` is the clock's instant.
#[must_use = "iterators are lazy"]
pub struct Iter<'a, I, V, T>(keyed::Iter<'a, I, T, V>);

/// The iterator of [`DelayMap::iter_mut`], which has an example. `T` is the clock's instant.
#[must_use = "iterators are lazy"]
pub struct IterMut<'a, I, V, T>(keyed::IterMut<'a, I, T, V>);

/// Makes an iterator of a wrapper around one of the keyed queue's, which `$make` returns.
macro_rules! iterator {
    ($name:ident, $make:ident $(, $mut:tt)?) => {
        impl<'a, I, V, C: Clock, S> IntoIterator for &'a $($mut)? DelayMap<I, V, C, S> {
            type Item = (&'a I, C::Instant, &'a $($mut)? V);
            type IntoIter = $name<'a, I, V, C::Instant>;

            fn into_iter(self) -> Self::IntoIter {
                self.$make()
            }
        }

        impl<'a, I, V, T: Copy> Iterator for $name<'a, I, V, T> {
            type Item = (&'a I, T, &'a $($mut)? V);

            fn next(&mut self) -> Option<Self::Item> {
                self.0.next().map(|(id, &deadline, value)| (id, deadline, value))
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<I, V, T: Copy> DoubleEndedIterator for $name<'_, I, V, T> {
            fn next_back(&mut self) -> Option<Self::Item> {
                self.0.next_back().map(|(id, &deadline, value)| (id, deadline, value))
            }
        }

        impl<I, V, T: Copy> ExactSizeIterator for $name<'_, I, V, T> {}
        impl<I, V, T: Copy> FusedIterator for $name<'_, I, V, T> {}
    };
}

iterator!(Iter, iter);
iterator!(IterMut, iter_mut, mut);

impl<I, V, T> Clone for Iter<'_, I, V, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<I: fmt::Debug, V: fmt::Debug, T: fmt::Debug> fmt::Debug for Iter<'_, I, V, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<I, V, T> fmt::Debug for IterMut<'_, I, V, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
