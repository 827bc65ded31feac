//! One interface over our queues and their peers.
//!
//! The interface asks for the least that the workloads need, so that no peer pays for a promise it
//! does not make. In return the caller keeps two rules:
//!
//! - The values of live entries are distinct. Some peers use the value as the entry's name.
//! - A handle is used only while its entry is in the queue.
//!
//! Equal keys may leave in any order. The *fair* contenders promise more, as our queues do: equal
//! keys leave in push order, an entry keeps its age when its key changes, and a stale handle is
//! refused. They are [`FairOrx`], [`NumberedBTree`], and [`BTree`] while values rise with each push.
//!
//! Every adapter is inlined by force, for every queue, so that a workload is compiled as if it had
//! been written against that queue.

mod binary_heap;
mod btree;
mod btree_map;
mod fair_orx;
mod hashed;
mod indirect;
mod orx;
mod ours;
mod radix;
mod slots;
mod tombstones;
mod wheel;

pub use binary_heap::PlainHeap;
pub use btree::BTree;
pub use btree_map::NumberedBTree;
pub use fair_orx::{FairOrx, Numbered};
pub use hashed::{KeyedQueue, PriorityQueue};
pub use indirect::Indirect;
pub use orx::Orx;
pub use radix::RadixHeap;
pub use tombstones::TombstoneHeap;
pub use wheel::Wheel;

/// A priority queue that hands out its least key first.
pub trait Contender<K, V = u64> {
    /// Names an entry for the calls of [`Addressable`].
    type Handle: Copy;

    /// An empty queue with room for `capacity` entries. It grows if it is given more.
    fn with_capacity(capacity: usize) -> Self;

    /// Adds an entry.
    fn push(&mut self, key: K, value: V) -> Self::Handle;

    /// Takes out an entry with the least key.
    fn pop(&mut self) -> Option<(K, V)>;

    /// Pops only if the least key is at most `now`.
    fn pop_due(&mut self, now: K) -> Option<(K, V)>;

    /// Marks the present moment. A queue without fingers ignores it.
    fn add_finger(&mut self) {}
}

/// A [`Contender`] that can reach any of its entries.
///
/// Given the handle of an entry that has left, a fair contender panics and changes nothing. The
/// others may reach another entry.
pub trait Addressable<K, V = u64>: Contender<K, V> {
    /// Takes out an entry and returns its value.
    fn remove(&mut self, handle: Self::Handle) -> V;

    /// Raises or lowers an entry's key. Some peers change the handle as they do so.
    fn set_key(&mut self, handle: &mut Self::Handle, key: K);
}

/// A [`Contender`] that shows its least entry.
pub trait Peek: Contender<u64> {
    /// The key and value that a pop would return. Some peers tidy up to find them.
    fn peek(&mut self) -> Option<(u64, u64)>;
}

/// A [`Contender`] that can leave aside what was pushed since a round began.
pub trait Fingered: Peek {
    /// The moment at which a round began.
    type Finger: Copy;

    /// Begins a round, after that many pushes.
    fn open_round(&mut self, pushes: u64) -> Self::Finger;

    /// Takes out the least entry that is older than the round.
    fn pop_before(&mut self, finger: Self::Finger) -> Option<(u64, u64)>;

    /// Ends the round.
    fn close_round(&mut self, finger: Self::Finger);
}

/// A [`Contender`] that takes many entries at once: by pushing them, unless it has a better way.
pub trait Bulk: Contender<u64> {
    /// Adds `entries`.
    #[inline(always)]
    fn extend(&mut self, entries: impl Iterator<Item = (u64, u64)>) {
        entries.for_each(|(key, value)| _ = self.push(key, value));
    }
}

const STALE: &str = "the handle's entry has left the queue";
