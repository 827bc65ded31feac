//! The tasks that wait for a queue.
//!
//! Two wakers count as one task only if `will_wake` says so while both are alive. An address alone
//! proves nothing: a waker that is gone may have left it to another task's. `will_wake` may say no
//! for one task's wakers, and that task is then listed, and woken, more than once: again at
//! each poll, and early when the list is full. That one task's cloned wakers match is only observed.
//!
//! A wake-up needs no more than `Waker` documents: a clone wakes the same task, from any thread; a
//! poll follows each wake of a task that has not ended; and wakers that match wake one task.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, DefaultHasher};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Wake, Waker};
use std::{mem, ptr};

/// Nothing tells us that a task has stopped waiting, so the list needs a limit. At the limit all
/// are woken, and those that still wait come back. Each time, the limit grows by this much, or a
/// larger crowd would wake itself for ever. So of t tasks that have gone, O(√t) are remembered,
/// until the timer fires.
const ROOM: usize = 64;
/// So many tasks are found by a scan, and the rest through a hash table.
const SCANNED: usize = 8;

pub(crate) struct Waiters {
    shared: Arc<Shared>,
    /// Made of `shared`.
    waker: Waker,
    /// A task that is in the list unless that is empty. It is recognised without the lock.
    last: Option<Waker>,
}

/// What the clock's timer wakes. It passes that on to each task, so a poll from a second task takes
/// nothing from the first.
#[derive(Default)]
struct Shared {
    list: Mutex<List>,
    /// Written under the lock, and cleared before any task is woken.
    has_tasks: AtomicBool,
}

#[derive(Default)]
struct List {
    /// In the order they came, which is the order they are woken in.
    tasks: Vec<Waker>,
    /// Where to look for those after the first [`SCANNED`].
    places: HashMap<Address, usize, BuildHasherDefault<DefaultHasher>>,
    /// The limit, less [`ROOM`].
    crowd: usize,
}

type Address = (usize, usize);

fn address(task: &Waker) -> Address {
    (task.data().addr(), ptr::from_ref(task.vtable()).addr())
}

impl List {
    fn contains(&self, task: &Waker) -> bool {
        self.tasks.iter().take(SCANNED).any(|other| other.will_wake(task))
            || self.places.get(&address(task)).is_some_and(|&it| self.tasks[it].will_wake(task))
    }

    fn push(&mut self, task: Waker) {
        if self.tasks.len() >= SCANNED {
            self.places.insert(address(&task), self.tasks.len());
        }
        self.tasks.push(task);
    }

    fn take(&mut self) -> Vec<Waker> {
        let crowd = self.tasks.len();
        mem::replace(self, Self { crowd, ..Self::default() }).tasks
    }
}

impl Shared {
    /// A waker may run any code when it is cloned, woken or dropped, so none is under this lock.
    fn list(&self) -> MutexGuard<'_, List> {
        self.list.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Wake for Shared {
    fn wake(self: Arc<Self>) {
        self.wake_by_ref();
    }

    fn wake_by_ref(self: &Arc<Self>) {
        let mut list = self.list();
        self.has_tasks.store(false, Ordering::Release);
        let tasks = list.take();
        drop(list);
        tasks.into_iter().for_each(Waker::wake);
    }
}

impl Waiters {
    pub(crate) fn new() -> Self {
        let shared = Arc::new(Shared::default());
        Self { waker: shared.clone().into(), shared, last: None }
    }

    /// Wakes every task, and empties the list.
    pub(crate) fn waker(&self) -> &Waker {
        &self.waker
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        !self.shared.has_tasks.load(Ordering::Acquire)
    }

    /// Whether `task` was the last to be [remembered](Self::remember), and has not been woken since.
    #[inline]
    pub(crate) fn is_last(&self, task: &Waker) -> bool {
        // An executor may lend a waker that differs from its clones, so compare clone with clone.
        let is_same = |last: &Waker| last.will_wake(task) || last.will_wake(&task.clone());
        !self.is_empty() && self.last.as_ref().is_some_and(is_same)
    }

    /// Adds a task unless it is there, and says whether the list was empty. Amortized O(1).
    pub(crate) fn enlist(&mut self, task: &Waker) -> bool {
        self.last = None;
        let task = task.clone();
        let mut list = self.shared.list();
        if list.contains(&task) {
            drop(list);
            return false;
        }
        let was_empty = list.tasks.is_empty();
        let evicted = if list.tasks.len() >= list.crowd + ROOM { list.take() } else { Vec::new() };
        list.push(task);
        self.shared.has_tasks.store(true, Ordering::Release);
        drop(list);
        evicted.into_iter().for_each(Waker::wake);
        was_empty
    }

    /// `task` must be the last that was [enlisted](Self::enlist).
    pub(crate) fn remember(&mut self, task: &Waker) {
        self.last = Some(task.clone());
    }

    pub(crate) fn wake_all(&mut self) {
        self.waker.wake_by_ref();
        self.last = None;
    }
}
