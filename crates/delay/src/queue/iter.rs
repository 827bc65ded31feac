//! Going through the entries.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use timefinger::Handle;

use super::Deadline;
use super::backlog::{Backlog, last_reset};
use crate::slots::Slots;
use crate::{Clock, DelayQueue, Key};

impl<V, C: Clock> DelayQueue<V, C> {
    /// Each entry's key, deadline and value, in order of insertion or last reset. O(1) an entry.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert!(queue.iter().eq([(a, seconds(20), &'a'), (b, seconds(10), &'b')]));
    /// ```
    pub fn iter(&self) -> Iter<'_, V, C::Instant> {
        let Self { deadlines, backlog, slots, .. } = self;
        let unread = 0..backlog.resets.len();
        Iter { deadlines: deadlines.iter(), backlog, unread, slots, len: self.len() }
    }

    /// [`iter`](Self::iter), with values to change. O(1) an entry, after a set-up that takes
    /// O(capacity) time and memory.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// queue.iter_mut().for_each(|(_key, _deadline, value)| value.make_ascii_uppercase());
    /// assert_eq!(queue.get(&a), Some(&'A'));
    /// ```
    pub fn iter_mut(&mut self) -> IterMut<'_, V, C::Instant> {
        self.catch_up();
        IterMut { deadlines: self.deadlines.iter(), values: self.slots.values_mut() }
    }
}

impl<'a, V, C: Clock> IntoIterator for &'a DelayQueue<V, C> {
    type Item = (Key, C::Instant, &'a V);
    type IntoIter = Iter<'a, V, C::Instant>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, V, C: Clock> IntoIterator for &'a mut DelayQueue<V, C> {
    type Item = (Key, C::Instant, &'a mut V);
    type IntoIter = IterMut<'a, V, C::Instant>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

/// The iterator of [`DelayQueue::iter`], which has an example. `I` is the clock's instant.
#[must_use = "iterators are lazy"]
pub struct Iter<'a, V, I> {
    deadlines: timefinger::Iter<'a, I, u32>,
    backlog: &'a Backlog<I>,
    /// Of the backlog's resets, which come after the deadlines.
    unread: Range<usize>,
    slots: &'a Slots<V, I>,
    len: usize,
}

impl<'a, V, I: Copy> Iter<'a, V, I> {
    /// The rest, but for those that were cancelled or reset since.
    fn rest(&mut self) -> impl DoubleEndedIterator<Item = Deadline<I>> {
        let Backlog { resets, cancelled, .. } = self.backlog;
        let old = self.deadlines.by_ref().filter(|(handle, ..)| !cancelled.contains(handle));
        let old = old.map(|(_, &when, &slot)| ((when, slot), &resets[..]));
        let new = self.unread.by_ref().map(|index| (resets[index], &resets[index + 1..]));
        old.chain(new).filter_map(|(it, later)| last_reset(later, it.1).is_none().then_some(it))
    }

    fn entry(&mut self, (deadline, slot): Deadline<I>) -> (Key, I, &'a V) {
        self.len -= 1;
        (self.slots.key(slot), deadline, &self.slots.get(slot).value)
    }
}

impl<'a, V, I: Copy> Iterator for Iter<'a, V, I> {
    type Item = (Key, I, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.rest().next()?;
        Some(self.entry(next))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<V, I: Copy> DoubleEndedIterator for Iter<'_, V, I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let next = self.rest().next_back()?;
        Some(self.entry(next))
    }
}

impl<V, I: Copy> ExactSizeIterator for Iter<'_, V, I> {}

impl<V, I: Copy> FusedIterator for Iter<'_, V, I> {}

impl<V, I> Clone for Iter<'_, V, I> {
    fn clone(&self) -> Self {
        Self { deadlines: self.deadlines.clone(), unread: self.unread.clone(), ..*self }
    }
}

impl<V: fmt::Debug, I: Copy + fmt::Debug> fmt::Debug for Iter<'_, V, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The iterator of [`DelayQueue::iter_mut`], which has an example. `I` is the clock's instant.
#[must_use = "iterators are lazy"]
pub struct IterMut<'a, V, I> {
    deadlines: timefinger::Iter<'a, I, u32>,
    /// By slot. Each is taken when its deadline comes.
    values: Vec<Option<(Key, &'a mut V)>>,
}

impl<'a, V, I: Copy> IterMut<'a, V, I> {
    fn entry(&mut self, (_, &deadline, &slot): (Handle, &I, &u32)) -> (Key, I, &'a mut V) {
        let (key, value) = self.values[slot as usize].take().expect("each deadline has a slot");
        (key, deadline, value)
    }
}

impl<'a, V, I: Copy> Iterator for IterMut<'a, V, I> {
    type Item = (Key, I, &'a mut V);

    fn next(&mut self) -> Option<Self::Item> {
        self.deadlines.next().map(|next| self.entry(next))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.deadlines.size_hint()
    }
}

impl<V, I: Copy> DoubleEndedIterator for IterMut<'_, V, I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.deadlines.next_back().map(|next| self.entry(next))
    }
}

impl<V, I: Copy> ExactSizeIterator for IterMut<'_, V, I> {}

impl<V, I: Copy> FusedIterator for IterMut<'_, V, I> {}

impl<V, I> fmt::Debug for IterMut<'_, V, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IterMut").field("len", &self.deadlines.len()).finish_non_exhaustive()
    }
}
