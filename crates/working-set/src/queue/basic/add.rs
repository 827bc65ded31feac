//! Adding entries.

use crate::run::Sorting;
use crate::{Arrangement, Compare, Handle, MAX_LEN, Policy, Queue, ReserveError};

// With the bound on the method, a key that is not `Ord` gets the message of `Compare`.
impl<K, V, C, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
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
    /// If the queue holds [`MAX_LEN`] entries.
    #[inline(always)]
    pub fn push(&mut self, key: K, value: V) -> Handle
    where
        C: Compare<K>,
    {
        self.add(key, value, None)
    }
}

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Without `sorting`, the way that entries have been leaving decides.
    #[inline(always)]
    pub(in crate::queue) fn add(&mut self, key: K, value: V, sorting: Option<Sorting>) -> Handle {
        if !self.store.has_room() {
            self.make_room_to_push();
        }
        let handle = self.store.next_handle();
        let (open, exits, order) = (&mut self.store.open, &mut self.store.exits, &self.order);
        let is_behind = open.try_admit(&key, order);
        if !is_behind && open.is_new_head(&key, order) {
            open.admit_head();
            open.fill_head((key, value));
            if let Some(index) = self.index.get_mut() {
                index.streak.note_new_key();
            }
        } else {
            if !is_behind {
                open.admit(&key, sorting.unwrap_or(exits.sorting), exits, order);
            }
            open.fill_behind((key, value));
        }
        self.store.len += 1;
        handle
    }

    #[cold]
    fn make_room_to_push(&mut self) {
        let room = if self.len() < MAX_LEN { self.make_room() } else { Err(ReserveError::TooLong) };
        room.unwrap_or_else(|error| panic!("cannot push: {error}"));
    }

    /// Sees to it that the next stamp is this queue's, and has a slot in the open run.
    pub(in crate::queue) fn make_room(&mut self) -> Result<(), ReserveError> {
        self.try_draw_origin()?;
        if self.store.must_seal() {
            self.seal();
        }
        Ok(self.store.try_make_room(1)?)
    }
}

/// About one comparison an entry: they are put in order when they are needed.
impl<K, V, C, P, A, const RUN: usize> Extend<(K, V)> for Queue<K, V, C, P, A, RUN>
where
    C: Compare<K>,
    P: Policy,
    A: Arrangement,
{
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.add(key, value, Some(Sorting::Lazy));
        }
    }
}
