//! Ids, keys, values, orders and hashers that count their drops, collide, lie or panic on cue.

use std::cell::Cell;
use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};
use std::panic::{self, AssertUnwindSafe};

use timefinger::{Compare, KeyedQueue};

/// The kinds of user code that a queue runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Code {
    Order,
    Hash,
    Hasher,
    Eq,
    Closure,
    Clone,
    Drop,
}

impl Code {
    pub(crate) const ALL: [Self; 7] =
        [Self::Order, Self::Hash, Self::Hasher, Self::Eq, Self::Closure, Self::Clone, Self::Drop];

    /// Panics if it is the cue.
    pub(crate) fn runs(self) {
        RUNS.with(|runs| runs[self as usize].update(|count| count + 1));
        match FUSE.get() {
            Some((code, 0)) if code == self => {
                FUSE.set(None);
                panic::resume_unwind(Box::new(self));
            }
            Some((code, left)) if code == self => FUSE.set(Some((code, left - 1))),
            _ => {}
        }
    }

    /// How often `work` runs this kind of code.
    pub(crate) fn count(self, work: impl FnOnce()) -> u64 {
        let so_far = || RUNS.with(|runs| runs[self as usize].get());
        let before = so_far();
        work();
        so_far() - before
    }
}

/// The code that is to panic, and how often it runs before that.
pub(crate) type Fuse = Option<(Code, u32)>;

thread_local! {
    static FUSE: Cell<Fuse> = const { Cell::new(None) };
    static RUNS: [Cell<u64>; Code::ALL.len()] = const { [const { Cell::new(0) }; Code::ALL.len()] };
    static ALIVE: Cell<usize> = const { Cell::new(0) };
}

/// Runs `call`, and says what panicked on cue. Any other panic passes through.
pub(crate) fn with_fuse(fuse: Fuse, call: &mut dyn FnMut()) -> Option<Code> {
    FUSE.set(fuse);
    let result = panic::catch_unwind(AssertUnwindSafe(call));
    FUSE.set(None);
    result.err().map(|cause| *cause.downcast().unwrap_or_else(|it| panic::resume_unwind(it)))
}

/// How many parts this thread has made and not dropped.
pub(crate) fn alive() -> usize {
    ALIVE.get()
}

/// An id, a key or a value.
#[derive(Debug)]
pub(crate) struct Part(pub(crate) u32);

pub(crate) fn part(number: u32) -> Part {
    ALIVE.set(ALIVE.get() + 1);
    Part(number)
}

impl Drop for Part {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
        Code::Drop.runs();
    }
}

impl Clone for Part {
    fn clone(&self) -> Self {
        Code::Clone.runs();
        part(self.0)
    }
}

impl Hash for Part {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Code::Hash.runs();
        state.write_u32(self.0);
    }
}

impl PartialEq for Part {
    fn eq(&self, other: &Self) -> bool {
        Code::Eq.runs();
        self.0 == other.0
    }
}

impl Eq for Part {}

/// Orders keys by their number, exclusive-or this.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Order(pub(crate) u32);

impl Compare<Part> for Order {
    fn compare(&self, a: &Part, b: &Part) -> Ordering {
        Code::Order.runs();
        (a.0 ^ self.0).cmp(&(b.0 ^ self.0))
    }
}

/// Most tests of what user code runs share this one type.
pub(crate) type Queue = KeyedQueue<Part, Part, Part, Order, Hashing>;

/// A good hash.
pub(crate) fn mixed(id: u64) -> u64 {
    fastrand::Rng::with_seed(id).u64(..)
}

/// The ids below `len`, each with itself for key and value.
pub(crate) fn filled(hashing: fn(u64) -> u64, len: u32) -> Queue {
    let mut queue = Queue::with_comparator_and_hasher(Order(0), Hashing(hashing));
    (0..len).for_each(|id| _ = queue.insert(part(id), part(id), part(id)));
    queue
}

/// Hashes an id with this function.
#[derive(Clone, Copy)]
pub(crate) struct Hashing(pub(crate) fn(u64) -> u64);

impl BuildHasher for Hashing {
    type Hasher = State;

    fn build_hasher(&self) -> State {
        State(*self, 0)
    }
}

pub(crate) struct State(Hashing, u64);

impl Hasher for State {
    fn write(&mut self, bytes: &[u8]) {
        self.1 = u32::from_ne_bytes(bytes.try_into().unwrap()).into();
    }

    fn finish(&self) -> u64 {
        Code::Hasher.runs();
        self.0.0(self.1)
    }
}
