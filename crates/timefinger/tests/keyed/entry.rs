//! What the model leaves out about `entry`.

use std::mem;
use std::rc::Rc;

use timefinger::KeyedQueue;
use timefinger::keyed::Entry;
use timefinger_testing::allocator::measure;

use crate::Numbers;
use crate::parts::{Code, filled, mixed, part, with_fuse};

#[test]
fn a_vacant_entry_that_is_dropped_or_leaked_leaves_no_trace() {
    let mut queue = Numbers::new();
    // At some of these lengths the table is full.
    for id in 0..30 {
        let before = queue.clone();
        let usage = measure(|| {
            _ = queue.entry(id);
            _ = mem::ManuallyDrop::new(queue.entry(id));
        });
        assert!(usage.allocations == 0 && queue == before && !queue.contains(&id));
        assert_eq!(queue.insert(id, 0, 0), None);
    }
}

#[test]
fn the_id_in_the_queue_is_the_one_that_stays() {
    let (first, second) = (Rc::new(1), Rc::new(1));
    let mut queue = KeyedQueue::from([(first.clone(), 0, 5)]);
    let entry = queue.entry(second.clone()).and_modify(|value| *value += 1);
    assert!(Rc::ptr_eq(entry.id(), &first) && Rc::strong_count(&second) == 1);
    assert_eq!(*entry.or_insert(0, 0), 6);
    assert_eq!(*queue.entry(Rc::new(2)).and_modify(|_| panic!("it is vacant")).id(), Rc::new(2));
}

#[test]
fn entries_show_themselves() {
    let mut queue = Numbers::from([(1, 2, 3)]);
    assert_eq!(format!("{:?}", queue.entry(1)), "Entry(OccupiedEntry(1, 2, 3))");
    assert_eq!(format!("{:?}", queue.entry(4)), "Entry(VacantEntry(4))");
}

#[test]
#[should_panic = "the entry was lost when the order panicked"]
fn an_entry_that_a_panic_has_cost_says_so() {
    let mut queue = filled(mixed, 5);
    let Entry::Occupied(mut entry) = queue.entry(part(3)) else { return };
    assert_eq!(with_fuse(Some((Code::Order, 0)), &mut || entry.touch()), Some(Code::Order));
    entry.touch();
}

#[test]
fn touching_one_id_again_and_again_moves_it_once() {
    let mut queue = filled(mixed, 50);
    assert!(Code::Order.count(|| assert!(queue.touch(&part(3)))) > 0);
    let again = Code::Order.count(|| {
        assert!(queue.touch(&part(3)) && queue.get_and_touch(&part(3)).is_some());
        let Entry::Occupied(mut entry) = queue.entry(part(3)) else { panic!("it is there") };
        entry.touch();
    });
    assert_eq!((again, queue.peek_newest().unwrap().0.0), (0, 3));
}

#[test]
fn an_id_that_takes_the_place_of_the_newest_is_still_moved_by_a_touch() {
    let mut queue = Numbers::from([(0, 0, 0), (1, 0, 0), (2, 0, 0), (3, 0, 0)]);
    queue.touch(&0);
    queue.touch(&2);
    queue.touch(&1);
    queue.remove(&1);
    // This moves the last id into the gap.
    queue.shrink_to_fit();
    queue.touch(&3);
    assert!(queue.iter().map(|(&id, ..)| id).eq([0, 2, 3]));
}
