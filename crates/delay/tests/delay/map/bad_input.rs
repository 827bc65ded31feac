//! Unknown ids, ids that panic, and a `Due` that is not used.

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::task::Poll;
use std::time::Duration;
use std::{iter, mem};

use super::{Map, map};
use crate::support::{Task, message, ms};

#[test]
fn an_unknown_id_changes_nothing_and_wakes_nobody() {
    let (mut map, task) = (map(), Task::new());
    map.insert("known".to_owned(), 1, ms(10));
    assert!(map.poll_expired(&mut task.cx()).is_pending());
    let id = "unknown";
    assert!(!map.reset(id, ms(0)) && !map.reset_at(id, ms(0)) && !map.contains(id));
    assert!(map.get_and_reset(id, ms(0)).is_none() && map.remove(id).is_none());
    assert!(map.get(id).is_none() && map.get_mut(id).is_none());
    assert!(map.get_unexpired(id).is_none() && map.deadline(id).is_none());
    assert_eq!((map.len(), task.wakes(), map.clock().next_timer()), (1, 0, Some(ms(10))));
}

#[test]
fn a_due_that_is_dropped_or_leaked_is_due_again_and_the_task_gives_way() {
    let (mut map, task) = (map(), Task::new());
    map.extend([('a', 1, ms(0)), ('b', 2, ms(0))]);
    let mut polls = 0;
    while let Poll::Ready(Some(due)) = map.poll_due(&mut task.cx()) {
        assert_eq!((*due.id(), polls < 1_000), ('a', true));
        polls += 1;
        if polls % 2 == 0 {
            mem::forget(due);
        }
    }
    assert_eq!((polls, task.wakes()), (128, 1));
    assert!(iter::from_fn(|| map.pop_expired()).eq([('a', ms(0), 1), ('b', ms(0), 2)]));
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Code {
    Hash,
    Eq,
    Drop,
}

thread_local! {
    /// The code of an id that panics when it next runs.
    static FUSE: Cell<Option<Code>> = const { Cell::new(None) };
}

impl Code {
    fn runs(self) {
        if FUSE.get() == Some(self) {
            FUSE.set(None);
            panic!("as planned");
        }
    }
}

/// It is not `Clone`.
struct Id(u64);

impl Hash for Id {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Code::Hash.runs();
        self.0.hash(state);
    }
}

impl PartialEq for Id {
    fn eq(&self, other: &Self) -> bool {
        Code::Eq.runs();
        self.0 == other.0
    }
}

impl Eq for Id {}

impl Drop for Id {
    fn drop(&mut self) {
        Code::Drop.runs();
    }
}

/// It is given the id of the earliest entry.
type Call = fn(&mut Map<Id, ()>, &Id);

const CALLS: [Call; 9] = [
    |map, _| _ = map.insert(Id(99), (), ms(5)),
    |map, first| _ = map.insert(Id(first.0), (), ms(5)),
    |map, first| _ = map.insert(Id(first.0), (), ms(90)),
    |map, first| _ = map.reset(first, ms(5)),
    |map, first| _ = map.get_and_reset(first, ms(90)),
    |map, first| _ = map.remove(first),
    |map, _| _ = map.pop_next(),
    |map, _| map.retain(|_, ()| false),
    |map, first| map.retain(|id, ()| id != first),
];

/// A map of entries that are due at 10, 20 and so on, and a task that waits for it.
fn awaited(len: u64) -> (Map<Id, ()>, Task) {
    let (mut map, task) = (map(), Task::new());
    map.extend((1..=len).map(|id| (Id(id), (), ms(10 * id))));
    assert!(map.poll_expired(&mut task.cx()).is_pending());
    (map, task)
}

/// Says whether `code` ran, and so panicked.
fn panics_in(code: Code, call: impl FnOnce()) -> bool {
    FUSE.set(Some(code));
    let panic = catch_unwind(AssertUnwindSafe(call)).err();
    FUSE.set(None);
    panic.inspect(|panic| assert_eq!(message(&**panic), "as planned")).is_some()
}

/// Plays a task that polls only when it is woken, and checks that each entry comes on time.
fn await_all(mut map: Map<Id, ()>, task: &Task) {
    let mut deadlines = Vec::from_iter(map.iter().map(|(_, deadline, ())| deadline));
    deadlines.sort();
    let mut fired: Vec<Duration> = Vec::new();
    loop {
        if task.wakes() == 0 {
            map.clock().advance_to(map.clock().next_timer().expect("lost wake-up"));
            continue;
        }
        while let Poll::Ready(entry) = map.poll_expired(&mut task.cx()) {
            if entry.is_none() {
                return assert_eq!(fired, deadlines);
            }
            fired.push(map.clock().now());
        }
    }
}

#[test]
fn a_panic_in_an_id_costs_at_most_that_entry_and_no_wake_up() {
    let mut panics = 0;
    for code in [Code::Hash, Code::Eq, Code::Drop] {
        for (nth, len) in (0..CALLS.len()).flat_map(|nth| [(nth, 1), (nth, 4)]) {
            println!("{code:?} in call {nth}, of {len} entries");
            let ((mut map, task), first) = (awaited(len), Id(1));
            if panics_in(code, || CALLS[nth](&mut map, &first)) {
                assert!((2..=len).all(|id| map.deadline(&Id(id)) == Some(ms(10 * id))));
                assert_eq!(map.contains(&first), map.len() as u64 == len);
                panics += 1;
            }
            await_all(map, &task);
        }
    }
    assert_eq!(panics, 2 * (6 + 6 + 6));
}

#[test]
fn an_id_that_panics_as_the_map_is_cleared_leaves_it_empty_and_the_task_woken() {
    let (mut map, task) = awaited(4);
    assert!(panics_in(Code::Drop, || map.clear()));
    assert!(map.is_empty() && !map.contains(&Id(4)));
    map.insert(Id(4), (), ms(5));
    await_all(map, &task);
}

#[test]
fn waiting_and_taking_what_is_due_hash_and_compare_no_id() {
    for code in [Code::Hash, Code::Eq] {
        let (mut map, task) = awaited(4);
        map.clock().advance(ms(40));
        assert!(!panics_in(code, || {
            futures_lite::future::block_on(map.next_due()).reset(ms(5));
            futures_lite::future::block_on(map.next_due()).remove();
            assert!(map.pop_expired().is_some() && map.poll_expired(&mut task.cx()).is_ready());
        }));
        assert_eq!(map.len(), 1);
    }
}
