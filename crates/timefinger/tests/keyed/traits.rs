//! What the types promise, and how little they ask.

use std::error::Error;
use std::fmt::Debug;
use std::hash::RandomState;
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};

use timefinger::keyed::{
    DrainSorted, Entry, ExtractIf, IntoIter, Iter, IterMut, IterSorted, PopWhile,
};
use timefinger::{KeyedQueue, Min, UnknownId};

use crate::Numbers;

/// Has no trait at all.
struct Bare;

#[derive(PartialEq, Eq, Hash)]
struct NotClone(u8);

macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {
        const _: () = {
            const fn check<T: $($bounds)+>() {}
            check::<$type>();
        };
    };
}

implements!(Numbers: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
implements!(KeyedQueue<Bare, Bare, Bare>: Default);
implements!(KeyedQueue<u8, u8, u8, Bare, Bare>: Debug + Eq + serde::Serialize);
implements!(KeyedQueue<f32, f32>: Clone + PartialEq);
implements!(KeyedQueue<NotClone, u8, Bare>:
    Extend<(NotClone, u8, Bare)> + FromIterator<(NotClone, u8, Bare)> + IntoIterator);
implements!(Iter<Bare, Bare, Bare>: Clone + DoubleEndedIterator + ExactSizeIterator + FusedIterator);
implements!(IterMut<Bare, Bare, Bare>: Debug + DoubleEndedIterator + ExactSizeIterator + FusedIterator);
implements!(IterSorted<Bare, u8, Bare, Min>: Clone + Debug + ExactSizeIterator + FusedIterator);
implements!(DrainSorted<Bare, u8, Bare, Min, Bare>: ExactSizeIterator + FusedIterator);
implements!(DrainSorted<u8, u8, u8, Bare, RandomState>: Debug);
implements!(IntoIter<Bare, u8, Bare>: ExactSizeIterator + FusedIterator);
implements!(IntoIter<u8, u8, u8>: Clone + Debug);
implements!(ExtractIf<Bare, u8, Bare, fn(&Bare, &u8, &mut Bare) -> bool, Min, Bare>:
    Debug + FusedIterator + Send);
implements!(PopWhile<Bare, u8, Bare, fn(&Bare, &u8, &Bare) -> bool, Min, Bare>:
    Debug + FusedIterator + Send);
implements!(Entry<u8, u8, u8, Bare>: Debug + Send + Sync);
implements!(UnknownId<Bare>: Error + Send + Sync);

#[test]
fn equality_and_printing_go_by_age() {
    let mut queue = Numbers::from(vec![(1, 9, 0), (2, 5, 0), (1, 7, 3)]);
    assert_eq!(format!("{queue:?}"), "[(2, 5, 0), (1, 7, 3)]");
    for other in [[(1, 7, 3), (2, 5, 0)], [(2, 5, 0), (3, 7, 3)], [(2, 5, 0), (1, 7, 4)]] {
        assert_ne!(queue, Numbers::from(other));
    }
    queue.touch(&2);
    queue[&2] = 8;
    assert_eq!(queue, Numbers::from([(1, 7, 3), (2, 5, 8)]));
    assert_eq!(format!("{:?}", queue.into_iter()), "IntoIter([(1, 7, 3), (2, 5, 8)])");
}

#[test]
fn a_queue_with_any_order_can_be_a_constant() {
    type Fixed = std::hash::BuildHasherDefault<std::hash::DefaultHasher>;
    let mut queue = const { KeyedQueue::with_comparator_and_hasher(timefinger::Max, Fixed::new()) };
    queue.extend([('a', 1, ()), ('b', 2, ())]);
    assert_eq!(queue.pop(), Some(('b', 2, ())));
}

#[test]
fn ordered_by_infers_the_types_of_a_closure() {
    let mut queue = KeyedQueue::<u8, &str, (), _>::ordered_by(|a, b| a.len().cmp(&b.len()));
    queue.extend([(1, "aaa", ()), (2, "z", ())]);
    assert_eq!(queue.pop(), Some((2, "z", ())));
}

#[test]
#[should_panic = "unknown id: no entry of the queue has it"]
fn indexing_by_an_unknown_id_panics() {
    _ = Numbers::from([(1, 2, 3)])[&2];
}

#[test]
fn the_iterators_know_their_lengths_and_show_themselves() {
    let mut queue = Numbers::with_capacity(10);
    assert!(queue.capacity() >= 10 && queue.is_empty());
    queue.extend([(1, 20, 0), (2, 10, 0), (3, 30, 0)]);
    assert!(!queue.is_empty());
    assert_eq!(queue.iter().next_back(), Some((&3, &30, &0)));
    assert_eq!(queue.iter_mut().next_back(), Some((&3, &30, &mut 0)));
    assert_eq!(queue.clone().into_iter().size_hint(), (3, Some(3)));
    assert_eq!(queue.extract_if(|_, _, _| true).size_hint(), (0, Some(3)));
    assert_eq!(format!("{:?}", queue.extract_if(|_, _, _| true)), "ExtractIf { left: 3, .. }");
    assert_eq!(format!("{:?}", queue.iter_mut()), "IterMut { len: 3, .. }");
    assert_eq!(format!("{:?}", queue.iter_sorted()), "IterSorted { len: 3, .. }");
    assert_eq!(format!("{:?}", queue.set_key(&4, 0)), "Err(UnknownId { .. })");
    let mut refusing = queue.pop_while(|_, _, _| false);
    assert_eq!(refusing.size_hint(), (0, Some(3)));
    assert_eq!((refusing.next(), refusing.size_hint()), (None, (0, Some(0))));
    assert_eq!(format!("{refusing:?}"), "PopWhile { has_ended: true, .. }");
    let shown = format!("DrainSorted({queue:?})");
    assert_eq!(format!("{:?}", queue.drain_sorted()), shown);
}
