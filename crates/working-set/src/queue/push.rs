//! Adding entries.

use crate::store::Place;
use crate::{Arrangement, Compare, Handle, MAX_LEN, Policy, Queue, ReserveError};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Adds the newest entry. O(1).
    ///
    /// # Panics
    /// If the queue holds [`MAX_LEN`] entries.
    ///
    /// ```
    /// # let mut queue = timefinger_working_set::WorkingSetQueue::new();
    /// let handle = queue.push(30, "request");
    /// assert_eq!(queue.get(handle), Some((&30, &"request")));
    /// ```
    #[inline]
    pub fn push(&mut self, key: K, value: V) -> Handle {
        if self.store.has_room() && self.store.open.entries.can_append(&key, &self.order) {
            let slot = self.store.open.entries.append((key, value));
            return self.store.open_handle(slot);
        }
        self.insert(key, value)
    }

    #[inline(never)]
    fn insert(&mut self, key: K, value: V) -> Handle {
        if !self.store.has_room() {
            self.make_room();
        }
        let (slot, is_least) = self.store.open.entries.insert((key, value), &self.order);
        self.index.lead.ahead_of_open &= !is_least;
        self.store.open_handle(slot)
    }

    #[cold]
    fn make_room(&mut self) {
        if self.store.must_seal() {
            self.seal();
        }
        self.store.make_room().unwrap_or_else(|error| panic!("cannot push: {error}"));
    }

    /// Moves the entries of `other` here, where they become the newest, in their order. Their
    /// handles end; the fingers of `other` stay with it. O(`other.len()`), plus its fingers.
    ///
    /// # Panics
    /// Before anything moves, if together they hold more than [`MAX_LEN`] entries.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// let mut other = WorkingSetQueue::from([(10, 'd')]);
    /// queue.append(&mut other);
    /// assert!(other.is_empty());
    /// assert!(queue.into_iter().map(|(_, value)| value).eq("bdac".chars()));
    /// ```
    pub fn append(&mut self, other: &mut Self) {
        assert!(other.len() <= MAX_LEN - self.len(), "cannot append: {}", ReserveError::TooLong);
        other.dismantle();
        let from = &mut other.store;
        while let Some(place) = from.seek_oldest() {
            let (key, value) = match place {
                Place::Open(slot) => from.take_open(slot),
                Place::Head(node) => {
                    from.advance(node).map_or_else(|| from.remove_run(node).0, |it| it.0)
                }
                Place::Behind(run, slot) => from.take_behind(run, slot),
            };
            self.push(key, value);
        }
        other.index.broken = false;
    }
}

impl<K, V, C, P, A, const RUN: usize> Extend<(K, V)> for Queue<K, V, C, P, A, RUN>
where
    C: Compare<K>,
    P: Policy,
    A: Arrangement,
{
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.push(key, value);
        }
    }
}
