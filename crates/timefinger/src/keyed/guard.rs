//! Keeping buckets and entries paired through a panic.

use core::mem;

use super::KeyedQueue;

struct Guard<'a, I, K, V, C, S>(&'a mut KeyedQueue<I, K, V, C, S>);

impl<I, K, V, C, S> Drop for Guard<'_, I, K, V, C, S> {
    #[inline]
    fn drop(&mut self) {
        self.0.index.purge(&self.0.entries);
    }
}

impl<I, K, V, C, S> KeyedQueue<I, K, V, C, S> {
    /// Makes a change in which a panic may cost an entry, and then sees to it that its id goes too.
    #[inline(always)]
    pub(super) fn guarded<R>(&mut self, change: impl FnOnce(&mut Self) -> R) -> R {
        let guard = Guard(self);
        let result = change(guard.0);
        mem::forget(guard);
        result
    }
}
