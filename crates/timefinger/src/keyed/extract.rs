//! Taking out the entries that a closure picks.

use core::fmt;
use core::iter::FusedIterator;

use smallvec::SmallVec;

use super::KeyedQueue;
use crate::{Compare, Handle};

/// The shortest batch of handles, which needs no memory.
const BATCH: usize = 64;

impl<I, K, V, C: Compare<K>, S> KeyedQueue<I, K, V, C, S> {
    /// Offers each entry to `keep`, oldest first, and drops those it rejects. O(n), plus
    /// [a removal](Self#costs) for each entry dropped, as in [`extract_if`](Self::extract_if).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// queue.retain(|_, &key, _| key > 15);
    /// assert!(!queue.contains("ping"));
    /// ```
    pub fn retain(&mut self, mut keep: impl FnMut(&I, &K, &mut V) -> bool) {
        self.extract_if(|id, key, value| !keep(id, key, value)).for_each(drop);
    }

    /// Offers each entry to `wanted`, oldest first, and takes out those it accepts, as the iterator
    /// is advanced. Dropping it early keeps the rest. Amortized O(1) for each entry offered, and
    /// [a removal](Self#costs) for each one taken. To take what is due, in order of key, use
    /// [`pop_while`](Self::pop_while).
    ///
    /// It borrows memory to keep its place. If that is refused it still succeeds, but steps over the
    /// entries that it has kept once for every 64 that it offers.
    ///
    /// If `wanted` panics, every entry that has not been given out stays. If the order
    /// panics, the entry that was being taken may be lost, as in [`remove`](Self::remove).
    ///
    /// ```
    /// let mut queue = timefinger::KeyedQueue::from([("mail", 20, 'm'), ("ping", 10, 'p')]);
    /// let late: Vec<_> = queue.extract_if(|_, &key, _| key > 15).collect();
    /// assert_eq!(late, [("mail", 20, 'm')]);
    /// ```
    pub fn extract_if<F: FnMut(&I, &K, &mut V) -> bool>(
        &mut self,
        wanted: F,
    ) -> ExtractIf<'_, I, K, V, F, C, S> {
        ExtractIf { queue: self, wanted, kept: 0, batch: SmallVec::new() }
    }
}

/// Takes entries out of a queue, oldest first. Made by [`KeyedQueue::extract_if`], which has an
/// example.
#[must_use = "iterators are lazy: use `retain` to drop entries"]
pub struct ExtractIf<'a, I, K, V, F, C, S> {
    queue: &'a mut KeyedQueue<I, K, V, C, S>,
    wanted: F,
    /// This many of the oldest entries have been offered.
    kept: usize,
    /// The next to offer, the oldest last.
    batch: SmallVec<[Handle; BATCH]>,
}

impl<I, K, V, F, C, S> ExtractIf<'_, I, K, V, F, C, S> {
    fn left(&self) -> usize {
        self.queue.len().saturating_sub(self.kept)
    }

    fn next_handle(&mut self) -> Option<Handle> {
        if self.batch.is_empty() && self.left() > 0 {
            // A batch as long as the entries kept pays for stepping over them. A shorter one serves.
            _ = self.batch.try_reserve_exact(self.kept.min(self.left()));
            let next = self.queue.indexed.entries.iter().skip(self.kept);
            self.batch.extend(next.take(self.batch.capacity()).map(|(handle, ..)| handle));
            self.batch.reverse();
        }
        self.batch.pop()
    }
}

impl<I, K, V, F, C: Compare<K>, S> Iterator for ExtractIf<'_, I, K, V, F, C, S>
where
    F: FnMut(&I, &K, &mut V) -> bool,
{
    type Item = (I, K, V);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let handle = self.next_handle()?;
            let (id, key, value) = self.queue.indexed.get_mut(handle)?;
            self.kept += 1;
            if (self.wanted)(id, key, value) {
                self.kept -= 1;
                return self.queue.indexed.take(|entries, _| entries.remove(handle));
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.left()))
    }
}

impl<I, K, V, F, C, S> FusedIterator for ExtractIf<'_, I, K, V, F, C, S> where Self: Iterator {}

impl<I, K, V, F, C, S> fmt::Debug for ExtractIf<'_, I, K, V, F, C, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExtractIf").field("left", &self.left()).finish_non_exhaustive()
    }
}
