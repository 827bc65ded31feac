//! One interface over our queues and their peers.
//!
//! The interface asks for the least that the workloads need, so that no peer pays for a promise it
//! does not make. In return the caller keeps two rules:
//!
//! - The values of live entries are distinct. Some peers use the value as the entry's name.
//! - A handle is used only while its entry is in the queue.
//!
//! Equal keys may leave in any order.

mod binary_heap;
mod btree;
mod delay_queue;
mod deque;
mod hashed;
mod indirect;
mod orx;
mod ours;
mod slots;
mod tombstones;

pub use binary_heap::PlainHeap;
pub use btree::BTree;
pub use delay_queue::TimerWheel;
pub use deque::Deque;
pub use hashed::{KeyedQueue, PriorityQueue};
pub use indirect::Indirect;
pub use orx::Orx;
pub use tombstones::TombstoneHeap;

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
/// Given the handle of an entry that has left, these calls may panic or reach another entry.
pub trait Addressable<K, V = u64>: Contender<K, V> {
    /// Takes out an entry and returns its value.
    fn remove(&mut self, handle: Self::Handle) -> V;

    /// Raises or lowers an entry's key. Some peers change the handle as they do so.
    fn set_key(&mut self, handle: &mut Self::Handle, key: K);
}

const STALE: &str = "the handle's entry has left the queue";
