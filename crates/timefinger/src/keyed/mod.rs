//! [`KeyedQueue`], its entries and its iterators. They need the feature `keyed`.

// The docs list the calls in the order of these modules, so the everyday ones come first.
mod construct;
mod insert;
mod read;
mod remove;

mod entry;
mod rekey;

mod extract;
mod iterate;
mod pop_while;
mod popping;

mod capacity;
mod error;
mod indexed;
mod operators;
#[cfg(feature = "serde")]
mod stored;
mod table;

use std::hash::RandomState;

pub use entry::{Entry, OccupiedEntry, VacantEntry};
pub use error::UnknownId;
pub use extract::ExtractIf;
pub use iterate::{Iter, IterMut, IterSorted};
pub use pop_while::PopWhile;
pub use popping::{DrainSorted, IntoIter};

use self::indexed::Indexed;
use crate::Min;

/// A priority queue whose entries are found by an id of your own. The least key leaves first, and
/// of equal keys the oldest.
///
/// **Needs the feature `keyed`**, which links `std`.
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
/// let now = 10;
/// assert_eq!(cache.pop_if(|_, &expiry, _| expiry <= now).unwrap().0, "news");
/// assert_eq!(cache.get_and_touch("home").unwrap().1, "<h1>home</h1>"); // A hit.
/// assert_eq!(cache.pop_oldest().unwrap().0, "help"); // The least recently used.
/// ```
///
/// Nothing leaves by itself, and the capacity is no limit. Pop what has expired before a lookup, and
/// the oldest entry after an insert that makes the cache too large.
///
/// | To | Call |
/// | --- | --- |
/// | make one | [`new`](Self::new), [`with_capacity`](Self::with_capacity), [`ordered_by`](Self::ordered_by), [`with_comparator`](Self::with_comparator), [`with_hasher`](Self::with_hasher) |
/// | add | [`insert`](Self::insert), [`entry`](Self::entry), [`append`](Self::append) |
/// | look up an id | [`get`](Self::get), [`get_mut`](Self::get_mut), [`get_entry`](Self::get_entry), [`contains`](Self::contains), [`occupied`](Self::occupied) |
/// | take the least | [`pop`](Self::pop), [`pop_if`](Self::pop_if), [`pop_while`](Self::pop_while), [`peek`](Self::peek), [`peek_mut`](Self::peek_mut), [`peek_occupied`](Self::peek_occupied) |
/// | make an entry the newest | [`requeue`](Self::requeue), [`touch`](Self::touch), [`get_and_touch`](Self::get_and_touch) |
/// | change a key, and keep the age | [`set_key`](Self::set_key), [`change_key`](Self::change_key) |
/// | take by id | [`remove`](Self::remove), [`remove_entry`](Self::remove_entry) |
/// | take by age | [`pop_oldest`](Self::pop_oldest), [`pop_newest`](Self::pop_newest), [`peek_oldest`](Self::peek_oldest), [`peek_newest`](Self::peek_newest) |
/// | iterate | [`iter`](Self::iter), [`iter_mut`](Self::iter_mut), [`iter_sorted`](Self::iter_sorted), [`drain_sorted`](Self::drain_sorted), [`into_sorted_vec`](Self::into_sorted_vec) |
/// | count and drop | [`len`](Self::len), [`is_empty`](Self::is_empty), [`retain`](Self::retain), [`extract_if`](Self::extract_if), [`clear`](Self::clear) |
/// | reorder | [`change_keys`](Self::change_keys), [`set_comparator`](Self::set_comparator), [`into_comparator`](Self::into_comparator) |
/// | manage memory | [`capacity`](Self::capacity), [`reserve`](Self::reserve), [`try_reserve`](Self::try_reserve), [`shrink_to_fit`](Self::shrink_to_fit) |
///
/// | Parameter | Meaning |
/// | --- | --- |
/// | `I` | The id: `Hash + Eq`. It is stored once, and need not be `Clone`. |
/// | `K`, `V` | Key and value. They need no traits. |
/// | `C` | The order: [`Min`], [`Max`](crate::Max), [`TotalCmp`](crate::TotalCmp) for floats, or any `Fn(&K, &K) -> Ordering`. |
/// | `S` | The hasher. The default is `HashMap`'s, which resists chosen ids; others are faster. |
///
/// # Costs
/// *A removal* takes O(log min(w, q)) for an entry with w newer and q older ones, as in the
/// [`QueueishQueue`](crate::QueueishQueue) that holds the entries. A call that takes an id also
/// hashes it once and searches a hash table, in expected O(1). A pop searches the table too, but
/// hashes and compares no id, and nor does the growth of the table.
///
/// The worst-case bound does not cover that growth. As in a `HashMap`, an insert now and then
/// rebuilds the table in O(n), which is amortized O(1); [`reserve`](Self::reserve) does it ahead of
/// time. A removal rebuilds it only to give memory back, once the length has fallen by a third and
/// 64 more, and so never at a steady length.
///
/// No call needs memory to take an entry out: if a smaller table is refused, the old one stays.
///
/// The queue holds 4 bytes, and any padding, beside each key and value. The table holds each id with
/// 16 more bytes, and buckets of 5. With `u64` ids, and beyond 24 KiB and what was reserved, it takes
/// at most:
///
/// | The queue | Bytes an entry |
/// | --- | --- |
/// | has only grown | 60 |
/// | turns over at its greatest length, so that the buckets may have doubled once | 72 |
/// | has shrunk | 150 |
///
/// # Panicking and lying ids and orders
/// A panic in `Hash` or `Eq` costs only the entry that the call was adding. If the order panics, the
/// entry that it was requeueing, touching or removing may be gone too, and its id with it.
///
/// An id whose hash or equality changes inside the queue may not be found. As with an order that is
/// not total, no call hangs or panics, and each entry leaves exactly once.
pub struct KeyedQueue<I, K, V = (), C = Min, S = RandomState> {
    indexed: Indexed<I, K, V, C>,
    hasher: S,
}
