//! Popping for as long as a closure agrees.

use core::fmt;
use core::iter::FusedIterator;

use super::KeyedQueue;
use crate::Compare;

impl<I, K, V, C: Compare<K>, S> KeyedQueue<I, K, V, C, S> {
    /// Pops the least entry for as long as `wanted` accepts it, as the iterator is advanced. It ends
    /// for good at the first refusal, and dropping it takes no more. Each step costs a
    /// [`pop_if`](Self::pop_if).
    ///
    /// If `wanted` panics, every entry that has not been given out stays. If the order panics, the
    /// entry that was being taken may be lost, as in [`remove`](Self::remove).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let now = 15;
    /// assert!(queue.pop_while(|_, &due, _| due <= now).eq([("ping", 10, 'p')]));
    /// assert_eq!(queue.len(), 1);
    /// ```
    pub fn pop_while<F: FnMut(&I, &K, &V) -> bool>(
        &mut self,
        wanted: F,
    ) -> PopWhile<'_, I, K, V, F, C, S> {
        PopWhile { queue: self, wanted, has_ended: false }
    }
}

/// Takes entries out of a queue in pop order, up to the first that is refused. Made by
/// [`KeyedQueue::pop_while`], which has an example.
#[must_use = "iterators are lazy: this pops nothing until it is advanced"]
pub struct PopWhile<'a, I, K, V, F, C, S> {
    queue: &'a mut KeyedQueue<I, K, V, C, S>,
    wanted: F,
    has_ended: bool,
}

impl<I, K, V, F, C: Compare<K>, S> Iterator for PopWhile<'_, I, K, V, F, C, S>
where
    F: FnMut(&I, &K, &V) -> bool,
{
    type Item = (I, K, V);

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_ended {
            return None;
        }
        let popped = self.queue.pop_if(&mut self.wanted);
        self.has_ended = popped.is_none();
        popped
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(if self.has_ended { 0 } else { self.queue.len() }))
    }
}

impl<I, K, V, F, C, S> FusedIterator for PopWhile<'_, I, K, V, F, C, S> where Self: Iterator {}

impl<I, K, V, F, C, S> fmt::Debug for PopWhile<'_, I, K, V, F, C, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PopWhile").field("has_ended", &self.has_ended).finish_non_exhaustive()
    }
}
