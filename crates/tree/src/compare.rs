//! How keys are ordered, and how work is counted.

use core::cmp::Ordering;

/// A total order on keys. The key that compares least leaves a queue first.
///
/// [`Min`], [`Max`] and every `Fn(&K, &K) -> Ordering` implement it.
///
/// ```
/// use core::{cell::Cell, cmp::Ordering};
/// use timefinger_tree::{Compare, Forest, Step};
///
/// #[derive(Default)]
/// struct CountJoins(Cell<u32>);
///
/// impl Compare<i32> for CountJoins {
///     fn compare(&self, a: &i32, b: &i32) -> Ordering {
///         a.cmp(b)
///     }
///     fn observe(&self, step: Step) {
///         self.0.set(self.0.get() + u32::from(step == Step::Join));
///     }
/// }
///
/// let (mut forest, order) = (Forest::new(), CountJoins::default());
/// let nodes = [2, 1].map(|key| forest.insert(key));
/// forest.join(&nodes, &order);
/// assert_eq!(order.0.get(), 1);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot order keys of type `{K}`",
    note = "`Min` and `Max` need keys that are `Ord`",
    note = "for other keys give the queue an order, as in `with_comparator(f64::total_cmp)`"
)]
pub trait Compare<K> {
    /// Orders two keys. Every cost in these crates counts this call as O(1).
    fn compare(&self, a: &K, b: &K) -> Ordering;

    /// Hears of each step of work that is not a comparison. The default compiles to nothing.
    #[inline]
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
/// use timefinger_tree::{Compare, Min};
/// assert!(Min.compare(&1, &2).is_lt());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Min;

/// The reverse of [`Ord`]: the greatest key first.
///
/// ```
/// use timefinger_tree::{Compare, Max};
/// assert!(Max.compare(&2, &1).is_lt());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Max;

#[diagnostic::do_not_recommend]
impl<K: Ord> Compare<K> for Min {
    #[inline]
    fn compare(&self, a: &K, b: &K) -> Ordering {
        a.cmp(b)
    }
}

#[diagnostic::do_not_recommend]
impl<K: Ord> Compare<K> for Max {
    #[inline]
    fn compare(&self, a: &K, b: &K) -> Ordering {
        b.cmp(a)
    }
}

impl<K, F: Fn(&K, &K) -> Ordering> Compare<K> for F {
    #[inline]
    fn compare(&self, a: &K, b: &K) -> Ordering {
        self(a, b)
    }
}

/// Code that takes its order in this form is compiled once for all orders.
#[diagnostic::do_not_recommend]
impl<K> Compare<K> for &dyn Compare<K> {
    #[inline]
    fn compare(&self, a: &K, b: &K) -> Ordering {
        (**self).compare(a, b)
    }

    #[inline]
    fn observe(&self, step: Step) {
        (**self).observe(step);
    }
}

/// Whether `a` leaves before `b`: it is less, or equal and older. One comparison and no branch.
#[inline]
pub(crate) fn precedes<T>(a: &T, b: &T, a_is_older: bool, order: &impl Compare<T>) -> bool {
    (order.compare(a, b) as i8) < i8::from(a_is_older)
}
