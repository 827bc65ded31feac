//! The collection API of all three queues: a [`Store`] of entries, and an index of trees over it.

mod append;
mod capacity;
mod construct;
mod extract;
mod fingers;
mod index;
mod inspect;
mod iterate;
mod lead;
mod operators;
mod pop;
mod popping;
mod push;
mod read;
mod rekey;
mod remove;
mod reorder;
mod scan;
#[cfg(feature = "serde")]
mod stored;
#[cfg(test)]
mod tests;

use core::marker::PhantomData;

pub use extract::ExtractIf;
pub use popping::{DrainSorted, IntoIter};

use self::index::Index;
use crate::DEFAULT_RUN;
use crate::store::Store;

/// A priority queue with handles. The least key leaves first, and equal keys leave in push order.
///
/// Name it through an alias, which picks the arrangement `A` and with it the cost **D** of
/// removing an entry:
///
/// | Alias | D | Counting the live entries |
/// | --- | --- | --- |
/// | [`WorkingSetQueue`](crate::WorkingSetQueue) | O(log w) | w newer than it |
/// | `QueueishQueue` | O(log min(w, q)) | q older than it |
/// | `TimeFingerQueue` | O(log d + log c) | d between it and the nearest end or finger, of c fingers |
///
/// | Parameter | Meaning |
/// | --- | --- |
/// | `K`, `V` | Key and value. They need no traits. |
/// | `C` | The order: [`Min`](crate::Min), [`Max`](crate::Max), or any `Fn(&K, &K) -> Ordering`. |
/// | `P` | The [`Policy`](crate::Policy): [`WorstCase`](crate::WorstCase), [`Amortized`](crate::Amortized) or your own. |
/// | `RUN` | How many consecutive pushes share a tree node, from 1 (the paper's structure) to 256. |
///
/// ```
/// use timefinger_working_set::{Max, WorkingSetQueue};
///
/// let mut bids = WorkingSetQueue::with_comparator(Max);
/// bids.extend([(70, "first"), (90, "second"), (90, "third")]);
/// assert_eq!(bids.pop(), Some((90, "second")));
/// ```
///
/// # Costs
/// Under `WorstCase` they hold in every single call. They leave out the growth of a vector, which
/// is O(n / `RUN`) now and then unless you [`reserve`](Self::reserve), and O(`RUN`) work within a run.
///
/// # Panicking and lying orders
/// If a comparison panics, only the entry that the call was adding, changing or removing may be
/// gone. The other entries keep their handles and their order. The next call that changes the trees
/// rebuilds them in O(n / `RUN`), or in O(n) if a key was being changed; until then a peek takes as
/// long.
///
/// An order that is not total, or a key that changes inside the queue, costs only the order: no
/// call hangs or panics, and each entry leaves exactly once.
#[cfg_attr(feature = "serde", doc = concat!("\n", include_str!("stored.md")))]
pub struct Queue<K, V, C, P, A, const RUN: usize = DEFAULT_RUN> {
    store: Store<K, V, RUN>,
    index: Index<A>,
    order: C,
    policy: PhantomData<fn() -> P>,
}
