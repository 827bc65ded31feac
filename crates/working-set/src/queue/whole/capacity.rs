//! Reserving and freeing memory.

use alloc::collections::TryReserveError;

use crate::{Arrangement, Compare, MAX_LEN, Policy, Queue, ReserveError};

impl<K, V, C, P, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// The length, plus the pushes that are sure to allocate nothing. O(1).
    ///
    /// A removal does not earn a push back, so it may lower the capacity.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::with_capacity(1000);
    /// queue.push(20, 'a');
    /// assert!(queue.capacity() >= 1000);
    /// ```
    pub fn capacity(&self) -> usize {
        self.len() + self.store.free_pushes()
    }

    /// Makes sure that the next `additional` pushes allocate nothing.
    /// O(`additional`), plus the [growth of vectors](Queue#costs) now and then.
    ///
    /// The promise counts pushes, not the length: a removal does not earn a push back.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(20, 'a')]);
    /// queue.reserve(1000);
    /// assert!(queue.capacity() >= 1001);
    /// ```
    ///
    /// # Panics
    /// Where [`try_reserve`](Self::try_reserve) fails.
    pub fn reserve(&mut self, additional: usize) {
        self.try_reserve(additional).unwrap_or_else(|error| panic!("cannot reserve: {error}"));
    }

    /// [`reserve`](Self::reserve), with an error in place of a panic.
    ///
    /// ```
    /// use timefinger::{ReserveError, TimeFingerQueue};
    ///
    /// let mut queue = TimeFingerQueue::from([(20, 'a')]);
    /// assert_eq!(queue.try_reserve(1000), Ok(()));
    /// assert_eq!(queue.try_reserve(usize::MAX), Err(ReserveError::TooLong));
    /// ```
    ///
    /// # Errors
    /// If the queue could grow past [`MAX_LEN`], or the allocator refuses. No entry is affected,
    /// and the runs that were allocated on the way are freed. A queue that held no memory holds none
    /// afterwards; in another, a vector that did grow may keep its new size.
    ///
    /// Two requests abort rather than fail, and only when a queue that has no trees needs them: the
    /// one small slot that `slotmap` makes with a map, and any in the `Default` of an
    /// [`Arrangement`] of your own.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), ReserveError> {
        if additional > MAX_LEN - self.len() {
            return Err(ReserveError::TooLong);
        }
        if additional > 0 {
            let (room, had_index) = (self.store.room_held(), self.index.get().is_some());
            self.make_room_for(additional).inspect_err(|_| {
                self.store.return_to(room);
                if !had_index && self.index.get().is_some() {
                    self.index.free();
                    self.store.table.shrink_to_fit(self.store.open_id());
                }
            })?;
            self.store.promise(additional.max(self.store.promised()));
        }
        Ok(())
    }

    /// Makes room for `pushes`, but promises nothing.
    pub(in crate::queue) fn make_room_for(&mut self, pushes: usize) -> Result<(), TryReserveError> {
        self.try_draw_origin()?;
        let seals = self.store.try_reserve(pushes)?;
        if seals > 0 {
            let index = self.index.try_make()?;
            self.store.table.try_reserve(index.brackets.runs + seals)?;
            index.try_reserve(seals, self.store.table.capacity())?;
        }
        Ok(())
    }

    /// Gives a queue without an index, and so without fingers, stamps of its own if it needs them.
    pub(in crate::queue) fn try_draw_origin(&mut self) -> Result<(), TryReserveError> {
        if self.index.get().is_none() { self.store.try_draw_origin() } else { Ok(()) }
    }

    /// Reserves again what was promised. This is the one way that a promise is kept across a call
    /// that cuts the open run short or gives the arrangement other lists.
    pub(in crate::queue) fn keep_promise(&mut self) {
        if self.store.promised() > 0 {
            self.reserve(self.store.promised());
        }
    }
}

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Frees as much memory as it can, reservations included, and never holds more afterwards.
    /// Handles and fingers keep working. O(n), plus O(the most runs there have been at once).
    ///
    /// A queue without fingers whose entries all lie in one run is then as small as one that never
    /// grew. Otherwise a handle names its run's place in a table, and that table shrinks only as far
    /// as the last place in use. A place takes about 150 bytes. That is about half a byte for each
    /// entry at the peak if the runs were full, but all of it if each had one survivor. The run of
    /// the newest entries takes its place only when it is full or room is reserved, and the table
    /// then grows back to there.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::with_capacity(1000);
    /// let handle = queue.push(20, 'a');
    /// queue.shrink_to_fit();
    /// assert!(queue.capacity() < 1000 && queue.contains(handle));
    /// ```
    pub fn shrink_to_fit(&mut self) {
        self.store.promise(0);
        self.recover();
        let has_fingers =
            self.index.get().is_some_and(|it| it.arrangement.fingers().next().is_some());
        if !has_fingers {
            self.store.reopen();
        }
        self.store.shrink_to_fit();
        let Some(index) = self.index.get_mut() else { return };
        if !has_fingers && self.store.table.oldest.is_none() {
            return self.index.free();
        }
        index.brackets.shrink_to_fit(self.store.table.capacity());
        if index.is_forest_worth_repacking() {
            index.repack_forest();
            self.rebuild();
        }
        self.index.made().arrangement.shrink_to_fit();
    }
}
