//! Every kind of queue behind one trait object, so that the rest is compiled once.

use std::any::Any;
use std::fmt;
use std::mem::{self, ManuallyDrop};

use timefinger_working_set::{
    Amortized, DEFAULT_RUN, Handle, Policy, Queue, ReserveError, StaleHandle, Violation, WorstCase,
};

use super::parts::{Directed, Key, Order, Reversible, Value};
use crate::family::{Family, FingerCalls, policy_name};
use crate::iterators::{BothEnds, Recloned};

pub(crate) type Peeked<'a> = Option<(&'a Key, &'a Value)>;
pub(crate) type Popped = Option<(Key, Value)>;
type Exact<'a, T> = Box<dyn ExactSizeIterator<Item = T> + 'a>;

/// The queue of a [`Family`].
struct Tested<F: Family, C, P, const RUN: usize>(Queue<Key, Value, C, P, F::Arrangement, RUN>);

/// Declares `Calls`, whose methods call the queue's methods of the same names.
macro_rules! calls {
    ($(fn $method:ident($($argument:ident: $type:ty),*) $(-> $result:ty $(= $wrap:path)?)?;)*) => {
        pub(crate) trait Calls {
            $(fn $method($($argument: $type),*) $(-> $result)?;)*
        }

        impl<F: Family, C: Directed, P: Policy, const RUN: usize> Calls for Tested<F, C, P, RUN> {
            $(fn $method($($argument: $type),*) $(-> $result)? {
                $($($wrap)?)?(calls!(@ $method $($argument)*))
            })*
        }
    };
    (@ $method:ident $tested:ident $($argument:ident)*) => {
        $tested.0.$method($($argument),*)
    };
}

calls! {
    fn push(self: &mut Self, key: Key, value: Value) -> Handle;
    fn peek(self: &Self) -> Peeked<'_>;
    fn peek_handle(self: &Self) -> Option<Handle>;
    fn peek_oldest(self: &Self) -> Peeked<'_>;
    fn peek_newest(self: &Self) -> Peeked<'_>;
    fn pop(self: &mut Self) -> Popped;
    fn pop_if(self: &mut Self, wanted: &mut dyn FnMut(&Key, &Value) -> bool) -> Popped;
    fn pop_oldest(self: &mut Self) -> Popped;
    fn pop_newest(self: &mut Self) -> Popped;
    fn remove(self: &mut Self, handle: Handle) -> Popped;
    fn get(self: &Self, handle: Handle) -> Peeked<'_>;
    fn get_mut(self: &mut Self, handle: Handle) -> Option<(&Key, &mut Value)>;
    fn contains(self: &Self, handle: Handle) -> bool;
    fn set_key(self: &mut Self, handle: Handle, key: Key) -> Result<Key, StaleHandle<Key>>;
    fn requeue(self: &mut Self, handle: Handle, key: Key) -> Result<Handle, StaleHandle<Key>>;
    fn change_key(self: &mut Self, handle: Handle, change: &mut dyn FnMut(&mut Key) -> Key)
        -> Option<Key>;
    fn change_keys(self: &mut Self, change: &mut dyn FnMut(&mut Key, &mut Value));
    fn capacity(self: &Self) -> usize;
    fn len(self: &Self) -> usize;
    fn is_empty(self: &Self) -> bool;
    fn clear(self: &mut Self);
    fn retain(self: &mut Self, keep: Wanted<'_>);
    fn iter(self: &Self) -> Box<dyn BothEnds<Item = (Handle, &Key, &Value)> + '_> = Recloned::boxed;
    fn iter_mut(self: &mut Self)
        -> Box<dyn BothEnds<Item = (Handle, &Key, &mut Value)> + '_> = Box::new;
    fn iter_sorted(self: &Self) -> Exact<'_, (Handle, &Key, &Value)> = Recloned::boxed;
    fn reserve(self: &mut Self, additional: usize);
    fn try_reserve(self: &mut Self, additional: usize) -> Result<(), ReserveError>;
    fn shrink_to_fit(self: &mut Self);
    fn rank_of(self: &Self, handle: Handle) -> Option<usize>;
    fn check(self: &Self) -> Result<(), Violation>;
}

/// The calls that need more than forwarding.
pub(crate) trait Subject: Calls + Any + fmt::Debug {
    fn fingered(&mut self) -> Option<&mut dyn FingerCalls<Key, Value>>;
    fn extend(&mut self, entries: &mut dyn Iterator<Item = (Key, Value)>);
    fn append(&mut self, other: &mut dyn Subject);
    fn duplicate(&self) -> Box<dyn Subject>;
    /// Lends `drain_sorted` to `read`, and then drops it or leaks it.
    fn drain(&mut self, leak: bool, read: &mut dyn FnMut(&mut Drain<'_>));
    /// The same for `extract_if`.
    fn extract(&mut self, wanted: Wanted<'_>, leak: bool, read: &mut dyn FnMut(&mut Extract<'_>));
    /// The same for `pop_while`.
    fn pop_while(&mut self, wanted: Due<'_>, leak: bool, read: &mut dyn FnMut(&mut Extract<'_>));
    /// Lends `into_iter` to `read`, with no allocation of its own.
    fn consume(self: Box<Self>, read: &mut dyn FnMut(&mut Drain<'_>));
    fn index(&self, handle: Handle) -> &Value;
    fn index_mut(&mut self, handle: Handle) -> &mut Value;
    fn equals(&self, other: &dyn Subject) -> bool;
    fn is_reversible(&self) -> bool;
    /// Takes and gives whether the order is reversed.
    fn set_comparator(&mut self, is_reversed: bool) -> bool;
    /// `into_comparator`, with the same type. A panic leaves a new queue.
    fn renew_comparator(&mut self, is_reversed: bool);
    fn into_sorted(self: Box<Self>, by_vec: bool) -> Exact<'static, (Key, Value)>;
    /// What comes back from storage.
    fn reload(&self) -> Box<dyn Subject>;
}

pub(crate) type Drain<'a> = dyn ExactSizeIterator<Item = (Key, Value)> + 'a;
pub(crate) type Extract<'a> = dyn Iterator<Item = (Key, Value)> + 'a;
type Due<'a> = &'a mut dyn FnMut(&Key, &Value) -> bool;
type Wanted<'a> = &'a mut dyn FnMut(&Key, &mut Value) -> bool;

/// Lends `iter` to `read`, and then drops it or leaks it.
fn lend<I>(mut iter: I, leak: bool, read: impl FnOnce(&mut I)) {
    if leak { read(&mut ManuallyDrop::new(iter)) } else { read(&mut iter) }
}

impl<F: Family, C: Directed, P: Policy + 'static, const RUN: usize> Subject
    for Tested<F, C, P, RUN>
{
    fn fingered(&mut self) -> Option<&mut dyn FingerCalls<Key, Value>> {
        F::fingered(&mut self.0)
    }

    fn extend(&mut self, entries: &mut dyn Iterator<Item = (Key, Value)>) {
        self.0.extend(entries);
    }

    fn append(&mut self, other: &mut dyn Subject) {
        let Self(other) = (other as &mut dyn Any).downcast_mut().expect("one kind of queue");
        self.0.append(other);
    }

    fn duplicate(&self) -> Box<dyn Subject> {
        Box::new(Self(self.0.clone()))
    }

    fn drain(&mut self, leak: bool, read: &mut dyn FnMut(&mut Drain<'_>)) {
        lend(self.0.drain_sorted(), leak, |entries| read(entries));
    }

    fn extract(&mut self, wanted: Wanted<'_>, leak: bool, read: &mut dyn FnMut(&mut Extract<'_>)) {
        lend(self.0.extract_if(wanted), leak, |entries| read(entries));
    }

    fn pop_while(&mut self, wanted: Due<'_>, leak: bool, read: &mut dyn FnMut(&mut Extract<'_>)) {
        lend(self.0.pop_while(wanted), leak, |entries| read(entries));
    }

    fn consume(self: Box<Self>, read: &mut dyn FnMut(&mut Drain<'_>)) {
        read(&mut self.0.into_iter());
    }

    fn index(&self, handle: Handle) -> &Value {
        &self.0[handle]
    }

    fn index_mut(&mut self, handle: Handle) -> &mut Value {
        &mut self.0[handle]
    }

    fn equals(&self, other: &dyn Subject) -> bool {
        let Self(other) = (other as &dyn Any).downcast_ref().expect("one kind of queue");
        self.0 == *other
    }

    fn is_reversible(&self) -> bool {
        C::new(true).is_reversed()
    }

    fn set_comparator(&mut self, is_reversed: bool) -> bool {
        self.0.set_comparator(C::new(is_reversed)).is_reversed()
    }

    fn renew_comparator(&mut self, is_reversed: bool) {
        self.0 = mem::take(&mut self.0).into_comparator(C::new(is_reversed));
    }

    fn into_sorted(self: Box<Self>, by_vec: bool) -> Exact<'static, (Key, Value)> {
        if by_vec {
            Box::new(self.0.into_sorted_vec().into_iter())
        } else {
            Recloned::boxed(self.0.into_iter())
        }
    }

    fn reload(&self) -> Box<dyn Subject> {
        Box::new(Self(postcard::from_bytes(&postcard::to_stdvec(&self.0).unwrap()).unwrap()))
    }
}

impl<F: Family, C, P, const RUN: usize> fmt::Debug for Tested<F, C, P, RUN> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// One queue, policy and `RUN`.
#[derive(Clone, Copy)]
pub struct Kind {
    queue: &'static str,
    policy: &'static str,
    pub(crate) run: usize,
    pub(crate) new: fn() -> Box<dyn Subject>,
}

impl Kind {
    /// Both policies, each at a `RUN` of 4, the default and 1: those that find most come first.
    /// The two types of order are shared out among them.
    pub fn all<F: Family>() -> [Self; 6] {
        [
            Self::small::<F>(),
            Self::usual::<F>(),
            Self::one::<F, Reversible, Amortized, 4>(),
            Self::one::<F, Reversible, Amortized, DEFAULT_RUN>(),
            Self::one::<F, Reversible, WorstCase, 1>(),
            Self::one::<F, Order, Amortized, 1>(),
        ]
    }

    /// The default policy and `RUN`.
    pub fn usual<F: Family>() -> Self {
        Self::one::<F, Order, WorstCase, DEFAULT_RUN>()
    }

    /// `WorstCase` at a `RUN` of 4.
    pub fn small<F: Family>() -> Self {
        Self::one::<F, Order, WorstCase, 4>()
    }

    fn one<F: Family, C: Directed, P: Policy + 'static, const RUN: usize>() -> Self {
        let new = || Box::new(Tested::<F, C, P, RUN>(Queue::default())) as _;
        Self { queue: F::QUEUE, policy: policy_name::<P>(), run: RUN, new }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}, RUN = {}", self.queue, self.policy, self.run)
    }
}
