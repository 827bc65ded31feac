//! Each adapter against a plain model, through every call it has.

use std::collections::BTreeMap;

use timefinger::{QueueishQueue, TimeFingerQueue, WorkingSetQueue};
use timefinger_benches::contender::{
    Addressable, BTree, Contender, FairOrx, Indirect, KeyedQueue, NumberedBTree, Orx, PlainHeap,
    PriorityQueue, RadixHeap, TombstoneHeap, Wheel,
};

/// Keys are distinct and never below the last one popped, as the timer wheel needs. The queue
/// starts with no room, so that it has to grow.
fn follows_the_model<Q: Addressable<u64>>() {
    const STEPS: u64 = 4_000;
    let mut random = fastrand::Rng::with_seed(1);
    let mut queue = Q::with_capacity(0);
    let mut model = BTreeMap::new();
    let mut now = 0;
    for i in 0..STEPS {
        let fresh = (now / STEPS + random.u64(1..50)) * STEPS + i;
        let any = random.choice(model.keys().copied());
        match (random.u8(..7), any) {
            (0, Some(key)) => {
                let (value, handle) = model.remove(&key).unwrap();
                assert_eq!(queue.remove(handle), value);
            }
            (1, Some(key)) => {
                let (value, mut handle) = model.remove(&key).unwrap();
                queue.set_key(&mut handle, fresh);
                model.insert(fresh, (value, handle));
            }
            (2, Some(_)) => {
                let (key, (value, _)) = model.pop_first().unwrap();
                assert_eq!(queue.pop_due(key - 1), None);
                assert_eq!(queue.pop_due(key), Some((key, value)));
                now = key;
            }
            _ => _ = model.insert(fresh, (i, queue.push(fresh, i))),
        }
    }
    assert!(model.len() > 100);
    for (key, (value, _)) in model {
        assert_eq!(queue.pop(), Some((key, value)));
    }
    assert_eq!(queue.pop(), None);
}

#[test]
fn our_queues() {
    follows_the_model::<TimeFingerQueue<_, _>>();
    follows_the_model::<QueueishQueue<_, _>>();
    follows_the_model::<WorkingSetQueue<_, _>>();
}

#[test]
fn addressable_peers() {
    follows_the_model::<Orx<_>>();
    follows_the_model::<FairOrx<_>>();
    follows_the_model::<BTree<_>>();
    follows_the_model::<NumberedBTree>();
    follows_the_model::<PriorityQueue<_>>();
    follows_the_model::<KeyedQueue<_>>();
}

#[test]
fn tombstones() {
    follows_the_model::<TombstoneHeap<_>>();
}

#[test]
fn the_timer_wheel() {
    follows_the_model::<Wheel>();
}

#[test]
fn tombstones_survive_a_rebuild() {
    let mut heap = TombstoneHeap::with_capacity(10);
    let handles: Vec<_> = (0..10).map(|i| heap.push(i, 100 + i)).collect();
    for i in [0, 9, 2, 7, 4, 5] {
        assert_eq!(heap.remove(handles[i]), 100 + i as u64);
    }
    heap.push(2, 200);
    let left: Vec<_> = std::iter::from_fn(|| heap.pop()).collect();
    assert_eq!(left, [(1, 101), (2, 200), (3, 103), (6, 106), (8, 108)]);
}

#[test]
fn queues_without_handles() {
    fn pops_when_due<Q: Contender<u64>>() {
        let mut queue = Q::with_capacity(1);
        queue.push(5, 50);
        queue.push(7, 70);
        let popped = [queue.pop_due(4), queue.pop_due(5), queue.pop(), queue.pop()];
        assert_eq!(popped, [None, Some((5, 50)), Some((7, 70)), None]);
    }
    pops_when_due::<PlainHeap<_>>();
    pops_when_due::<Indirect<PlainHeap<_>, _>>();
    pops_when_due::<RadixHeap>();
}
