//! Every kind of queue behind one trait object, so that the rest is compiled once.

use std::any::{Any, type_name};
use std::fmt::Debug;

use timefinger::{
    Amortized, Arrangement, DEFAULT_RUN, Finger, Handle, OneEnded, Policy, Queue, ReserveError,
    StaleFinger, StaleHandle, Stretches, TwoEnded, Violation, WorstCase,
};

use super::parts::{Key, Order, Value};

type Tested<P, A, const RUN: usize> = Queue<Key, Value, Order, P, A, RUN>;
pub(crate) type Peeked<'a> = Option<(&'a Key, &'a Value)>;
pub(crate) type Popped = Option<(Key, Value)>;
type Exact<'a, T> = Box<dyn ExactSizeIterator<Item = T> + 'a>;

pub(crate) trait BothEnds: DoubleEndedIterator + ExactSizeIterator {}
impl<I: DoubleEndedIterator + ExactSizeIterator> BothEnds for I {}

/// Declares a trait whose methods call the queue's methods of the same names.
macro_rules! forward {
    (
        $name:ident for $arrangement:ty, $($generic:ident)?;
        $(fn $method:ident($($argument:ident: $type:ty),*) $(-> $result:ty $(= $wrap:path)?)?;)*
    ) => {
        pub(crate) trait $name {
            $(fn $method($($argument: $type),*) $(-> $result)?;)*
        }

        impl<P: Policy, $($generic: Arrangement,)? const RUN: usize> $name
            for Tested<P, $arrangement, RUN>
        {
            $(fn $method($($argument: $type),*) $(-> $result)? {
                $($($wrap)?)?(Queue::$method($($argument),*))
            })*
        }
    };
}

forward! {
    Calls for A, A;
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
    fn len(self: &Self) -> usize;
    fn is_empty(self: &Self) -> bool;
    fn clear(self: &mut Self);
    fn retain(self: &mut Self, keep: &mut dyn FnMut(&Key, &mut Value) -> bool);
    fn iter(self: &Self) -> Box<dyn BothEnds<Item = (Handle, &Key, &Value)> + '_> = Box::new;
    fn iter_mut(self: &mut Self)
        -> Box<dyn BothEnds<Item = (Handle, &Key, &mut Value)> + '_> = Box::new;
    fn iter_sorted(self: &Self) -> Exact<'_, (Handle, &Key, &Value)> = Box::new;
    fn reserve(self: &mut Self, additional: usize);
    fn try_reserve(self: &mut Self, additional: usize) -> Result<(), ReserveError>;
    fn shrink_to_fit(self: &mut Self);
    fn rank_of(self: &Self, handle: Handle) -> Option<usize>;
    fn check(self: &Self) -> Result<(), Violation>;
}

forward! {
    FingerCalls for Stretches, ;
    fn add_finger(self: &mut Self) -> Finger;
    fn remove_finger(self: &mut Self, finger: Finger) -> bool;
    fn fingers(self: &Self) -> Box<dyn Iterator<Item = Finger> + '_> = Box::new;
    fn peek_before(self: &Self, finger: Finger) -> Result<Peeked<'_>, StaleFinger>;
    fn peek_since(self: &Self, finger: Finger) -> Result<Peeked<'_>, StaleFinger>;
    fn pop_before(self: &mut Self, finger: Finger) -> Result<Popped, StaleFinger>;
    fn pop_since(self: &mut Self, finger: Finger) -> Result<Popped, StaleFinger>;
}

/// The calls that need more than forwarding.
pub(crate) trait Subject: Calls + Any + Debug {
    fn fingered(&mut self) -> Option<&mut dyn FingerCalls>;
    fn extend(&mut self, entries: &mut dyn Iterator<Item = (Key, Value)>);
    fn append(&mut self, other: &mut dyn Subject);
    fn duplicate(&self) -> Box<dyn Subject>;
    /// Lends `drain_sorted` to `read`, and then drops it or leaks it.
    fn drain(&mut self, leak: bool, read: &mut dyn FnMut(&mut Drain<'_>));
    fn into_sorted(self: Box<Self>, by_vec: bool) -> Exact<'static, (Key, Value)>;
    /// What comes back from storage.
    #[cfg(feature = "serde")]
    fn reload(&self) -> Box<dyn Subject>;
}

pub(crate) type Drain<'a> = dyn ExactSizeIterator<Item = (Key, Value)> + 'a;

impl<P: Policy + 'static, A: Arrangement + Clone + 'static, const RUN: usize> Subject
    for Tested<P, A, RUN>
{
    fn fingered(&mut self) -> Option<&mut dyn FingerCalls> {
        Some((self as &mut dyn Any).downcast_mut::<Tested<P, Stretches, RUN>>()?)
    }

    fn extend(&mut self, entries: &mut dyn Iterator<Item = (Key, Value)>) {
        Extend::extend(self, entries);
    }

    fn append(&mut self, other: &mut dyn Subject) {
        Queue::append(self, (other as &mut dyn Any).downcast_mut().expect("one kind of queue"));
    }

    fn duplicate(&self) -> Box<dyn Subject> {
        Box::new(self.clone())
    }

    fn drain(&mut self, leak: bool, read: &mut dyn FnMut(&mut Drain<'_>)) {
        if leak {
            read(&mut *std::mem::ManuallyDrop::new(self.drain_sorted()));
        } else {
            read(&mut self.drain_sorted());
        }
    }

    fn into_sorted(self: Box<Self>, by_vec: bool) -> Exact<'static, (Key, Value)> {
        if by_vec {
            Box::new(self.into_sorted_vec().into_iter())
        } else {
            Box::new(Queue::into_iter(*self))
        }
    }

    #[cfg(feature = "serde")]
    fn reload(&self) -> Box<dyn Subject> {
        Box::new(postcard::from_bytes::<Self>(&postcard::to_stdvec(self).unwrap()).unwrap())
    }
}

/// One queue, policy and `RUN`.
#[derive(Clone, Copy)]
pub(crate) struct Kind {
    pub(crate) name: &'static str,
    pub(crate) run: usize,
    pub(crate) new: fn() -> Box<dyn Subject>,
}

impl Kind {
    pub(crate) fn all() -> Vec<Self> {
        [Self::of::<OneEnded>(), Self::of::<TwoEnded>(), Self::of::<Stretches>()].concat()
    }

    pub(crate) fn of<A: Arrangement + Clone + 'static>() -> [Self; 6] {
        [
            Self::one::<WorstCase, A, 1>(),
            Self::one::<Amortized, A, 1>(),
            Self::one::<WorstCase, A, 4>(),
            Self::one::<Amortized, A, 4>(),
            Self::one::<WorstCase, A, DEFAULT_RUN>(),
            Self::one::<Amortized, A, DEFAULT_RUN>(),
        ]
    }

    fn one<P: Policy + 'static, A: Arrangement + Clone + 'static, const RUN: usize>() -> Self {
        let new = || Box::new(Tested::<P, A, RUN>::default()) as _;
        Self { name: type_name::<Tested<P, A, RUN>>(), run: RUN, new }
    }
}
