//! The queue under test, named without depending on the crate that defines it.

use std::marker::PhantomData;

use timefinger_working_set::{Arrangement, Compare, Finger, Fingered, Policy, Queue, StaleFinger};

use crate::bounds::timeline::Reach;
use crate::iterators::{BothEnds, Recloned};

/// The queues of one arrangement, under any order, policy and `RUN`, and what they promise.
pub trait Family: 'static {
    type Arrangement: Arrangement + Clone + Send + Sync + 'static;
    const QUEUE: &'static str;
    const REACH: Reach;

    /// The finger methods, if the queue has them.
    fn fingered<K, V, C: Compare<K>, P: Policy, const RUN: usize>(
        _: &mut Queue<K, V, C, P, Self::Arrangement, RUN>,
    ) -> Option<&mut dyn FingerCalls<K, V>> {
        None
    }
}

/// Holds the arrangement `A` to the working-set bound.
pub struct WorkingSet<A>(PhantomData<A>);

impl<A: Arrangement + Clone + Send + Sync + 'static> Family for WorkingSet<A> {
    type Arrangement = A;
    const QUEUE: &'static str = "WorkingSetQueue";
    const REACH: Reach = Reach::Newest;
}

/// Holds the arrangement `A` to the queueish bound.
pub struct Queueish<A>(PhantomData<A>);

impl<A: Arrangement + Clone + Send + Sync + 'static> Family for Queueish<A> {
    type Arrangement = A;
    const QUEUE: &'static str = "QueueishQueue";
    const REACH: Reach = Reach::Ends;
}

/// Holds the arrangement `A` to the time-finger bound, and calls its finger methods.
pub struct TimeFinger<A>(PhantomData<A>);

impl<A: Fingered + Clone + Send + Sync + 'static> Family for TimeFinger<A> {
    type Arrangement = A;
    const QUEUE: &'static str = "TimeFingerQueue";
    const REACH: Reach = Reach::Fingers;

    fn fingered<K, V, C: Compare<K>, P: Policy, const RUN: usize>(
        queue: &mut Queue<K, V, C, P, A, RUN>,
    ) -> Option<&mut dyn FingerCalls<K, V>> {
        Some(queue)
    }
}

pub(crate) fn policy_name<P: Policy>() -> &'static str {
    std::any::type_name::<P>().rsplit("::").next().unwrap_or_default()
}

/// Declares `FingerCalls`, whose methods call the queue's methods of the same names.
macro_rules! finger_calls {
    ($(fn $method:ident($($argument:ident: $type:ty),*) -> $result:ty $(= $wrap:path)?;)*) => {
        /// The calls that only a queue with fingers has.
        pub trait FingerCalls<K, V> {
            $(fn $method($($argument: $type),*) -> $result;)*
        }

        impl<K, V, C: Compare<K>, P: Policy, A: Fingered, const RUN: usize> FingerCalls<K, V>
            for Queue<K, V, C, P, A, RUN>
        {
            $(fn $method($($argument: $type),*) -> $result {
                $($wrap)?(Queue::$method($($argument),*))
            })*
        }
    };
}

finger_calls! {
    fn add_finger(self: &mut Self) -> Finger;
    fn remove_finger(self: &mut Self, finger: Finger) -> bool;
    fn fingers(self: &Self) -> Box<dyn BothEnds<Item = Finger> + '_> = Recloned::boxed;
    fn peek_before(self: &Self, finger: Finger) -> Result<Option<(&K, &V)>, StaleFinger>;
    fn peek_since(self: &Self, finger: Finger) -> Result<Option<(&K, &V)>, StaleFinger>;
    fn pop_before(self: &mut Self, finger: Finger) -> Result<Option<(K, V)>, StaleFinger>;
    fn pop_since(self: &mut Self, finger: Finger) -> Result<Option<(K, V)>, StaleFinger>;
    fn pop_before_if(self: &mut Self, finger: Finger, wanted: &mut dyn FnMut(&K, &V) -> bool)
        -> Result<Option<(K, V)>, StaleFinger>;
    fn pop_since_if(self: &mut Self, finger: Finger, wanted: &mut dyn FnMut(&K, &V) -> bool)
        -> Result<Option<(K, V)>, StaleFinger>;
}
