//! Reading ahead, in a queue too large for the cache.
//!
//! When pops go from run to run, each finds the next entry of its run out of the cache, and the
//! matches cannot start before that has come. So a pop asks for the entry that the run's next pop will
//! need. Only x86 has a prefetch in safe code. A plain read gains little, so other targets do nothing.

use super::{Run, Slot};

/// Up to about this many bytes of entries, reading ahead only adds work.
const CACHE: usize = 1 << 18;

fn prefetch<T>(_place: &T) {
    #[cfg(target_feature = "sse")]
    safe_arch::prefetch_t0(_place);
}

impl<K, V> Run<K, V> {
    /// Starts to load the first entry of the list, if a queue of `queue_len` entries is large.
    pub(crate) fn read_ahead(&self, queue_len: usize) {
        if queue_len > CACHE / size_of::<Slot<K, V>>().max(1)
            && let Some(&first) = self.shape.listed().first()
            && let Some([entry, after, ..]) = self.slots.get(first.into()..)
        {
            // An entry may reach into the line of the cache where the slot after it starts.
            prefetch(entry);
            prefetch(after);
        }
    }
}
