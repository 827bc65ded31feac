//! How keys are ordered, and how work is counted.

use core::cmp::Ordering;

/// A total order on keys. The key that compares least leaves a queue first.
///
/// [`Min`], [`Max`], [`TotalCmp`] and every `Fn(&K, &K) -> Ordering` implement it.
///
/// ```
/// use core::{cell::Cell, cmp::Ordering};
/// use timefinger::{Compare, Step, TimeFingerQueue, WorstCase};
///
/// /// The shortest word first. It also counts the joins of trees.
/// #[derive(Default)]
/// struct ByLength {
///     joins: Cell<u32>,
/// }
///
/// impl Compare<String> for ByLength {
///     fn compare(&self, a: &String, b: &String) -> Ordering {
///         a.len().cmp(&b.len())
///     }
///     fn observe(&self, step: Step) {
///         self.joins.set(self.joins.get() + u32::from(step == Step::Join));
///     }
/// }
///
/// // With a `RUN` of 1, each entry is a node of a tree.
/// let mut words = TimeFingerQueue::<String, (), ByLength, WorstCase, 1>::default();
/// words.extend((5..100).rev().map(|number| (number.to_string(), ())));
/// assert_eq!(words.pop(), Some(("9".to_string(), ())));
/// assert!(words.comparator().joins.get() > 0);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot order keys of type `{K}`",
    note = "`Min` and `Max` need keys that are `Ord`",
    note = "for `f32` or `f64` keys name the order `TotalCmp` in the queue's type, and make it with `default()`",
    note = "for other keys give the queue an order, as in `ordered_by(|a, b| ..)`"
)]
pub trait Compare<K> {
    /// Orders two keys. Every cost in these crates counts this call as O(1).
    fn compare(&self, a: &K, b: &K) -> Ordering;

    /// Hears of each step of work that is not a comparison. The default compiles to nothing.
    fn observe(&self, _step: Step) {}
}

/// A unit of work reported to [`Compare::observe`], which has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Step {
    /// Two or three trees became one of the next rank.
    Join,
    /// A tree became two or three of the rank below.
    Split,
    /// One turn of a bookkeeping loop, such as one over ranks or over fingers.
    Visit,
}

/// The order of [`Ord`]: the least key first.
///
/// ```
/// use timefinger::{Min, TimeFingerQueue};
///
/// let mut timers: TimeFingerQueue<u32, &str, Min> = TimeFingerQueue::new();
/// timers.extend([(30, "request"), (10, "ping")]);
/// assert_eq!(timers.pop(), Some((10, "ping")));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Min;

/// The reverse of [`Ord`]: the greatest key first.
///
/// ```
/// use timefinger::{Max, TimeFingerQueue};
///
/// let mut bids = TimeFingerQueue::with_comparator(Max);
/// bids.extend([(70, "low"), (90, "high")]);
/// assert_eq!(bids.pop(), Some((90, "high")));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Max;

/// The order of [`f32::total_cmp`] and [`f64::total_cmp`]: the least key first.
///
/// Unlike a closure it has a name and a [`Default`], so a struct can hold the queue, derive its
/// traits and be stored. Make the queue with `default()`, since `new()` is for [`Min`].
///
/// ```
/// use timefinger::{TimeFingerQueue, TotalCmp};
///
/// #[derive(Clone, Debug, Default)]
/// struct Simulation {
///     events: TimeFingerQueue<f64, &'static str, TotalCmp>,
/// }
///
/// let mut simulation = Simulation::default();
/// simulation.events.push(0.5, "departure");
/// simulation.events.push(0.25, "arrival");
/// assert_eq!(simulation.events.pop(), Some((0.25, "arrival")));
/// ```
///
/// `-0.0` leaves before `0.0`. A NaN leaves after every number, or before them all if its sign is
/// negative, as that of a computed NaN may be. For the greatest key first, negate the keys.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TotalCmp;

#[diagnostic::do_not_recommend]
impl<K: Ord> Compare<K> for Min {
    fn compare(&self, a: &K, b: &K) -> Ordering {
        a.cmp(b)
    }
}

#[diagnostic::do_not_recommend]
impl<K: Ord> Compare<K> for Max {
    fn compare(&self, a: &K, b: &K) -> Ordering {
        b.cmp(a)
    }
}

impl Compare<f32> for TotalCmp {
    #[inline]
    fn compare(&self, a: &f32, b: &f32) -> Ordering {
        a.total_cmp(b)
    }
}

impl Compare<f64> for TotalCmp {
    #[inline]
    fn compare(&self, a: &f64, b: &f64) -> Ordering {
        a.total_cmp(b)
    }
}

impl<K, F: Fn(&K, &K) -> Ordering> Compare<K> for F {
    fn compare(&self, a: &K, b: &K) -> Ordering {
        self(a, b)
    }
}

/// Code that takes its order in this form is compiled once for all orders.
#[diagnostic::do_not_recommend]
impl<K> Compare<K> for &dyn Compare<K> {
    fn compare(&self, a: &K, b: &K) -> Ordering {
        (**self).compare(a, b)
    }

    fn observe(&self, step: Step) {
        (**self).observe(step);
    }
}
