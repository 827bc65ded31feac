//! The traits of the iterators and errors.

use std::cell::Cell;

use timefinger::{IterMut, TimeFingerQueue};

type Queue = TimeFingerQueue<u64, u64>;

#[test]
fn iter_mut_can_be_sent_although_its_keys_cannot_be_shared() {
    fn send<T: Send>(iter: T) -> T {
        iter
    }
    let mut queue = TimeFingerQueue::<Cell<u8>, u8>::new();
    let iter: IterMut<'_, _, _> = send(queue.iter_mut());
    assert_eq!(iter.len(), 0);
}

#[test]
fn each_type_shows_what_it_holds() {
    let mut queue = Queue::from([(2, 20), (1, 10)]);
    assert!(format!("{:?}", queue.iter()).ends_with(", 1, 10)]"));
    assert_eq!(format!("{:?}", queue.iter_mut()), "IterMut { len: 2, .. }");
    assert_eq!(format!("{:?}", queue.iter_sorted()), "IterSorted { len: 2, .. }");
    assert_eq!(format!("{:?}", queue.extract_if(|_, _| true)), "ExtractIf { left: 2, .. }");
    assert_eq!(format!("{:?}", queue.pop_while(|_, _| true)), "PopWhile([(2, 20), (1, 10)])");
    assert_eq!(format!("{:?}", queue.clone().into_iter()), "IntoIter([(2, 20), (1, 10)])");
    assert_eq!(format!("{:?}", queue.drain_sorted()), "DrainSorted([(2, 20), (1, 10)])");
    let stale = queue.set_key(Queue::new().push(0, 0), 1);
    assert_eq!(format!("{stale:?}"), "Err(StaleHandle { .. })");
}
