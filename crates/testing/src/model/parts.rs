//! The user code that a queue runs: an order that can lie, a value that is counted, and a fuse that
//! makes either panic on cue. Their state belongs to the thread.

use std::cell::Cell;
use std::cmp::Ordering;
use std::mem;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use serde::{Deserialize, Serialize};
use timefinger_working_set::Compare;

use crate::allocator::unmeasured;

pub(crate) type Key = i64;
pub(crate) type Id = u64;

thread_local! {
    static FUSE: Cell<Option<u32>> = const { Cell::new(None) };
    static HONESTY: Cell<Honesty> = const { Cell::new(Honesty::Honest) };
    static COMPARISONS: Cell<u64> = const { Cell::new(0) };
    static VALUES: Cell<usize> = const { Cell::new(0) };
}

/// The payload of a panic on cue.
struct Blown;

/// Counts one call of user code, and panics if the fuse has run out.
pub(crate) fn burn() {
    let left = FUSE.get();
    FUSE.set(left.and_then(|left| left.checked_sub(1)));
    if left == Some(0) {
        // This skips the panic hook, which would print or, under libFuzzer, abort.
        unmeasured(|| resume_unwind(Box::new(Blown)));
    }
}

/// Runs `work` with a panic after `fuse` calls of user code, and says whether it came to that.
pub(crate) fn blows(fuse: Option<u32>, work: impl FnOnce()) -> bool {
    FUSE.set(fuse);
    let outcome = catch_unwind(AssertUnwindSafe(work));
    FUSE.set(None);
    outcome.map_err(|panic| panic.downcast::<Blown>().map_err(resume_unwind)).is_err()
}

/// Runs the harness's own `work` without burning the fuse.
pub(crate) fn defused<R>(work: impl FnOnce() -> R) -> R {
    let fuse = FUSE.take();
    let result = work();
    FUSE.set(fuse);
    result
}

/// How the order answers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Honesty {
    Honest,
    Random,
    /// Reverses itself after each so many comparisons.
    Flips(u64),
    Always(Ordering),
}

impl Honesty {
    pub const LIES: [Self; 5] = [
        Self::Random,
        Self::Flips(7),
        Self::Flips(1000),
        Self::Always(Ordering::Less),
        Self::Always(Ordering::Greater),
    ];

    pub(crate) fn adopt(self) {
        HONESTY.set(self);
        COMPARISONS.set(0);
    }
}

#[derive(Clone, Default)]
pub(crate) struct Order;

impl Order {
    /// The comparisons that `work` makes.
    pub(crate) fn count(work: impl FnOnce()) -> u64 {
        let before = COMPARISONS.get();
        work();
        COMPARISONS.get() - before
    }

    pub(crate) fn is_honest() -> bool {
        HONESTY.get() == Honesty::Honest
    }
}

impl Compare<Key> for Order {
    fn compare(&self, a: &Key, b: &Key) -> Ordering {
        burn();
        let count = COMPARISONS.replace(COMPARISONS.get() + 1);
        match HONESTY.get() {
            Honesty::Random => fastrand::Rng::with_seed(count).u8(..3).cmp(&1),
            Honesty::Flips(period) if count / period % 2 == 1 => b.cmp(a),
            Honesty::Honest | Honesty::Flips(_) => a.cmp(b),
            Honesty::Always(answer) => answer,
        }
    }
}

/// An order that holds data, so that two queues may differ in it, and `append` may not move runs.
#[derive(Clone, Default)]
pub(crate) struct Reversible(bool);

impl Compare<Key> for Reversible {
    fn compare(&self, a: &Key, b: &Key) -> Ordering {
        if self.0 { Order.compare(b, a) } else { Order.compare(a, b) }
    }
}

/// [`Order`], which has one direction only, or [`Reversible`].
pub(crate) trait Directed: Compare<Key> + Clone + Default + 'static {
    fn new(_is_reversed: bool) -> Self {
        Self::default()
    }

    fn is_reversed(&self) -> bool {
        false
    }
}

impl Directed for Order {}

impl Directed for Reversible {
    fn new(is_reversed: bool) -> Self {
        Self(is_reversed)
    }

    fn is_reversed(&self) -> bool {
        self.0
    }
}

/// A value whose clone and destructor burn the fuse.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "Id")]
pub(crate) struct Value(pub(crate) Id);

impl Value {
    /// How many have been made and not dropped.
    pub(crate) fn alive() -> usize {
        VALUES.get()
    }

    pub(crate) fn into_id(self) -> Id {
        VALUES.set(VALUES.get() - 1);
        mem::ManuallyDrop::new(self).0
    }
}

impl From<Id> for Value {
    fn from(id: Id) -> Self {
        VALUES.set(VALUES.get() + 1);
        Self(id)
    }
}

impl Clone for Value {
    fn clone(&self) -> Self {
        burn();
        self.0.into()
    }
}

impl Drop for Value {
    fn drop(&mut self) {
        VALUES.set(VALUES.get() - 1);
        burn();
    }
}
