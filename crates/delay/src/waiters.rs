//! The tasks that wait for a queue.

use std::mem;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Wake, Waker};

/// Nothing tells us that a task has stopped waiting, so the list needs a limit. At the limit all
/// are woken, and those that still wait come back. Each time, the limit grows by this much, or a
/// larger crowd would wake itself for ever. So of t tasks that have gone, O(√t) are remembered,
/// until the timer fires.
const ROOM: usize = 64;

/// Is itself the waker that the clock's timer wakes, and passes that on to each task once. So a
/// poll from a second task takes nothing from the first.
#[derive(Default)]
pub(crate) struct Waiters(Mutex<List>);

#[derive(Default)]
struct List {
    tasks: Vec<Waker>,
    /// The limit, less [`ROOM`].
    crowd: usize,
}

impl List {
    fn take(&mut self) -> Vec<Waker> {
        self.crowd = self.tasks.len();
        mem::take(&mut self.tasks)
    }
}

impl Waiters {
    fn list(&self) -> MutexGuard<'_, List> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.list().tasks.is_empty()
    }

    /// Adds a task, and says whether it was missing.
    pub(crate) fn enlist(&self, task: &Waker) -> bool {
        let mut list = self.list();
        if list.tasks.iter().rev().any(|other| other.will_wake(task)) {
            return false;
        }
        let evicted = if list.tasks.len() >= list.crowd + ROOM { list.take() } else { Vec::new() };
        list.tasks.push(task.clone());
        drop(list);
        evicted.into_iter().for_each(Waker::wake);
        true
    }

    pub(crate) fn wake_all(&self) {
        // A waker may run any code, so the lock is released first.
        let tasks = self.list().take();
        tasks.into_iter().for_each(Waker::wake);
    }
}

impl Wake for Waiters {
    fn wake(self: Arc<Self>) {
        self.wake_all();
    }
}
