//! [`KeyedQueue`] and its iterators. They need the feature `keyed`.

mod capacity;
mod construct;
mod error;
mod extract;
mod guard;
mod index;
mod insert;
mod iterate;
mod operators;
mod popping;
mod read;
mod rekey;
mod remove;
#[cfg(feature = "serde")]
mod stored;

use std::hash::RandomState;

pub use error::UnknownId;
pub use extract::ExtractIf;
pub use iterate::{Iter, IterMut, IterSorted};
pub use popping::{DrainSorted, IntoIter};

use self::index::{Entries, Index};
use crate::Min;

/// A priority queue whose entries are found by an id of your own. The least key leaves first, and
/// of equal keys the oldest.
///
/// It keeps its entries in order of key and in order of use at once, so a cache gets expiry and
/// least-recently-used eviction from it:
///
/// ```
/// use timefinger::KeyedQueue;
///
/// let mut cache = KeyedQueue::new();
/// for (page, expiry) in [("home", 60), ("news", 5), ("help", 90)] {
///     cache.insert(page.to_string(), expiry, format!("<h1>{page}</h1>"));
/// }
/// assert!(cache.touch("home")); // A hit.
///
/// let now = 10;
/// assert_eq!(cache.pop_if(|_, &expiry, _| expiry <= now).unwrap().0, "news");
/// assert_eq!(cache.pop_oldest().unwrap().0, "help"); // The least recently used.
/// ```
///
/// | Parameter | Meaning |
/// | --- | --- |
/// | `I` | The id: `Hash + Eq`. It is stored once, and need not be `Clone`. |
/// | `K`, `V` | Key and value. They need no traits. |
/// | `C` | The order: [`Min`], [`Max`](crate::Max), or any `Fn(&K, &K) -> Ordering`. |
/// | `S` | The hasher. The default is `HashMap`'s, which resists chosen ids; others are faster. |
///
/// # Costs
/// *A removal* takes O(log min(w, q)) for an entry with w newer and q older ones, as in the
/// [`QueueishQueue`](crate::QueueishQueue) that holds the entries. A call that takes an id also
/// hashes it once and searches a hash table once, in expected O(1). Nothing else hashes or compares
/// an id: not a pop, and not the growth of the table.
///
/// The queue holds 8 bytes beside each key and value. A bucket of the table holds an id and 17 bytes,
/// and there are at most 512 buckets or 5 for each entry, beyond what was reserved. To keep to that
/// the table is rebuilt now and then, in O(n), which adds amortized O(1) to each call that adds or
/// removes an entry.
///
/// # Panicking and lying ids and orders
/// A panic in `Hash` or `Eq` costs only the entry that the call was adding. If the order panics, the
/// entry that it was requeueing, touching or removing may be gone too, and its id with it.
///
/// An id whose hash or equality changes inside the queue may not be found. As with an order that is
/// not total, no call hangs or panics, and each entry leaves exactly once.
pub struct KeyedQueue<I, K, V = (), C = Min, S = RandomState> {
    entries: Entries<K, V, C>,
    index: Index<I>,
    hasher: S,
}
