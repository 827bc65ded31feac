//! The fair peers keep the promises that our queue makes.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use timefinger::TimeFingerQueue;
use timefinger_benches::contender::{Addressable, BTree, FairOrx, NumberedBTree, Orx};

/// Whether ties leave in push order, through removals and changes of key. `value` is given the
/// push number.
fn is_fair<Q: Addressable<u64>>(value: fn(u64) -> u64) -> bool {
    let mut random = fastrand::Rng::with_seed(1);
    let mut queue = Q::with_capacity(0);
    let mut entries = Vec::new();
    for i in 0..1_000 {
        let key = random.u64(..3);
        entries.push((key, i, queue.push(key, value(i))));
        let any = random.usize(..entries.len());
        if i % 3 == 0 {
            queue.remove(entries.swap_remove(any).2);
        } else {
            let (key, _, handle) = &mut entries[any];
            *key = random.u64(..3);
            queue.set_key(handle, *key);
        }
    }
    let in_order: BTreeSet<_> = entries.iter().map(|&(key, i, _)| (key, i)).collect();
    std::iter::from_fn(|| queue.pop()).eq(in_order.into_iter().map(|(key, i)| (key, value(i))))
}

/// Whether the handles of a popped and of a removed entry are refused, and nothing is lost: both
/// while their room is vacant, and once entries with the same key have taken it.
fn refuses_stale_handles<Q: Addressable<u64>>() -> bool {
    let mut queue = Q::with_capacity(2);
    let stale = [queue.push(7, 0), queue.push(7, 1)];
    queue.pop();
    queue.remove(stale[1]);
    let refuses = |queue: &mut Q| {
        stale.into_iter().all(|mut handle| {
            catch_unwind(AssertUnwindSafe(|| queue.set_key(&mut handle, 1))).is_err()
                && catch_unwind(AssertUnwindSafe(|| queue.remove(handle))).is_err()
        })
    };
    let while_vacant = refuses(&mut queue);
    queue.push(7, 2);
    queue.push(7, 3);
    while_vacant && refuses(&mut queue) && std::iter::from_fn(|| queue.pop()).eq([(7, 2), (7, 3)])
}

#[test]
fn equal_keys_leave_in_push_order() {
    let falling = |i: u64| !i;
    assert!(is_fair::<TimeFingerQueue<_, _>>(falling));
    assert!(is_fair::<FairOrx<_>>(falling));
    assert!(is_fair::<NumberedBTree>(falling));
    assert!(is_fair::<BTree<_>>(|i| i));
}

#[test]
fn stale_handles_are_refused() {
    assert!(refuses_stale_handles::<TimeFingerQueue<_, _>>());
    assert!(refuses_stale_handles::<FairOrx<_>>());
    assert!(refuses_stale_handles::<NumberedBTree>());
    assert!(refuses_stale_handles::<BTree<_>>());
}

#[test]
fn other_peers_fail_these_checks() {
    assert!(!is_fair::<Orx<_>>(|i| i));
    assert!(!is_fair::<BTree<_>>(|i| !i));
    assert!(!refuses_stale_handles::<Orx<_>>());
}
