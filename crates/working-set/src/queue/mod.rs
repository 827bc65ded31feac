//! The collection API of all three queues: a [`Store`] of entries, and an index over its runs.
//!
//! rustdoc lists the calls in the order of these modules, so the everyday ones come first.

mod construct;

mod basic;
mod fingers;
mod iterate;
mod popping;
mod scan;
#[cfg(test)]
mod tests;
mod trees;
mod whole;

use core::marker::PhantomData;

pub use popping::{DrainSorted, IntoIter, PopWhile};
pub use whole::ExtractIf;

use self::trees::LazyIndex;
use crate::health::Health;
use crate::store::Store;

/// A priority queue with handles. The least key leaves first, and equal keys leave in push order.
///
/// Name it through an alias, which picks the arrangement `A`. When in doubt take `TimeFingerQueue`.
///
/// ```
/// use timefinger::{Max, TimeFingerQueue};
///
/// let mut bids = TimeFingerQueue::with_comparator(Max);
/// bids.extend([(70, "first"), (90, "second"), (90, "third")]);
/// assert_eq!(bids.pop(), Some((90, "second")));
/// ```
///
#[doc = include_str!("../calls.md")]
///
/// | Parameter | Meaning |
/// | --- | --- |
/// | `K`, `V` | Key and value. They need no traits. |
/// | `C` | The order: [`Min`](crate::Min), [`Max`](crate::Max), [`TotalCmp`](crate::TotalCmp) for floats, or any `Fn(&K, &K) -> Ordering`. |
/// | `P` | The [`Policy`](crate::Policy): [`WorstCase`](crate::WorstCase), [`Amortized`](crate::Amortized) or your own. |
/// | `RUN` | The most pushes in a *run*, and runs in a *bracket*, which is one node of the paper's trees. From 1, the paper's structure alone, to 256. |
///
/// # Costs
/// A push or a peek takes constant time. Taking an entry out, or changing its key, is work in two
/// places. Within the entry's *run* of `RUN` consecutive pushes, and the *bracket* of runs that this
/// lies in, it takes O(`RUN`), and on average far less. Among the brackets it takes time that is
/// logarithmic in the number of live entries between it and the nearest *time finger*, and so
/// O(log n) at worst, for a length of n.
///
/// | Alias | Its time fingers |
/// | --- | --- |
/// | `TimeFingerQueue` | The newest end, the oldest end, and each moment marked with [`add_finger`](Self::add_finger). c marks add O(log c). |
/// | `QueueishQueue` | The newest end and the oldest end. |
/// | [`WorkingSetQueue`](crate::WorkingSetQueue) | The newest end. |
///
/// Under `WorstCase` the costs hold in every single call. They leave out the growth of a vector,
/// which now and then takes a step for each run unless you [`reserve`](Self::reserve); after a
/// [`shrink_to_fit`](Self::shrink_to_fit) it may grow back to its old size at once. The costs given
/// for each call leave out the work within a run and its bracket too.
///
#[doc = include_str!("memory.md")]
/// # Panicking and lying orders
/// If a comparison panics, only the entry that the call was adding, changing or removing may be
/// gone. The other entries keep their handles and their order. The next call that changes the trees
/// rebuilds them with a step for each run, or in O(n) if a key was being changed; until then a peek
/// takes as long.
///
/// An order that is not total, or a key that changes inside the queue, costs only the order: no
/// call hangs or panics, and each entry leaves exactly once.
#[cfg_attr(feature = "serde", doc = concat!("\n", include_str!("whole/stored.md")))]
pub struct Queue<K, V, C, P, A, const RUN: usize = 256> {
    store: Store<K, V, RUN>,
    index: LazyIndex<A, RUN>,
    health: Health,
    order: C,
    policy: PhantomData<fn() -> P>,
}
