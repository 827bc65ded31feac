//! Adding entries.

use crate::{Arrangement, Compare, Handle, Policy, Queue};

// With the bound on the method, a key that is not `Ord` gets the message of `Compare`.
impl<K, V, C, P: Policy, A: Arrangement, const N: usize> Queue<K, V, C, P, A, N> {
    /// Adds the newest entry. O(1).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::new();
    /// let handle = queue.push(30, "request");
    /// assert_eq!(queue.get(handle), Some((&30, &"request")));
    /// ```
    ///
    /// # Panics
    /// If the queue holds [`MAX_LEN`](crate::MAX_LEN) entries.
    #[inline(always)]
    pub fn push(&mut self, key: K, value: V) -> Handle
    where
        C: Compare<K>,
    {
        self.add((key, value), false)
    }
}

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const N: usize> Queue<K, V, C, P, A, N> {
    #[inline(always)]
    pub(in crate::queue) fn add(&mut self, entry: (K, V), in_bulk: bool) -> Handle {
        if self.store.has_room() {
            self.add_to_room(entry, in_bulk)
        } else {
            self.make_room_and_add(entry.0, entry.1, in_bulk)
        }
    }

    #[cold]
    fn make_room_and_add(&mut self, key: K, value: V, in_bulk: bool) -> Handle {
        if self.store.must_seal() {
            self.seal(self.store.promised() == 0);
        }
        self.store.make_room().unwrap_or_else(|error| panic!("cannot push: {error}"));
        self.add_to_room((key, value), in_bulk)
    }

    #[inline(always)]
    fn add_to_room(&mut self, entry: (K, V), in_bulk: bool) -> Handle {
        self.store.push(entry, in_bulk, &self.order, || self.index.lead.outright = None)
    }
}

/// About one comparison an entry: they are put in order when they are needed.
impl<K, V, C, P, A, const N: usize> Extend<(K, V)> for Queue<K, V, C, P, A, N>
where
    C: Compare<K>,
    P: Policy,
    A: Arrangement,
{
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        entries.into_iter().for_each(|entry| _ = self.add(entry, true));
    }
}
