//! Reserving and freeing memory.

use crate::{Arrangement, Compare, Policy, Queue, ReserveError};

impl<K, V, C, P, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Makes sure that the next `additional` pushes allocate nothing.
    /// O(`additional` / `RUN`), plus O(n / `RUN`) if a vector grows.
    ///
    /// The promise counts pushes, not the length: a removal does not earn a push back.
    ///
    /// # Panics
    /// Where [`try_reserve`](Self::try_reserve) fails.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// queue.reserve(10_000);
    /// ```
    pub fn reserve(&mut self, additional: usize) {
        self.try_reserve(additional).unwrap_or_else(|error| panic!("cannot reserve: {error}"));
    }

    /// [`reserve`](Self::reserve), with an error in place of a panic.
    ///
    /// # Errors
    /// If the queue could grow past [`MAX_LEN`](crate::MAX_LEN), or the allocator refuses. No
    /// entry is affected.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// # use timefinger_working_set::ReserveError;
    /// assert_eq!(queue.try_reserve(10_000), Ok(()));
    /// assert_eq!(queue.try_reserve(usize::MAX), Err(ReserveError::TooLong));
    /// ```
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), ReserveError> {
        if additional > 0 {
            let nodes = self.store.try_reserve(additional)?;
            self.index.arrangement.newest_mut().try_reserve(nodes)?;
        }
        Ok(())
    }
}

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Frees as much memory as it can, reservations included. Handles and fingers keep working.
    /// O(n), plus the most runs there have been and O(log c) a run for c fingers.
    ///
    /// Since a handle names its run's place in a table, that table (80 bytes a run) shrinks only
    /// as far as the last place in use.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// queue.shrink_to_fit();
    /// assert_eq!(queue.get(a), Some((&20, &'a')));
    /// ```
    pub fn shrink_to_fit(&mut self) {
        self.index.broken = true;
        self.store.seal();
        self.store.shrink_to_fit();
        self.rebuild();
        self.index.arrangement.shrink_to_fit();
    }
}
