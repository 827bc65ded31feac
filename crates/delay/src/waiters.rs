//! The tasks that wait for a queue.

use std::mem;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Wake, Waker};

/// Nothing tells us that a task has stopped waiting, so the list needs a limit. At the limit all
/// are woken, and those that still wait come back.
const MOST: usize = 64;

/// Is itself the waker that the clock's timer wakes, and passes that on to each task once. So a
/// poll from a second task takes nothing from the first.
#[derive(Default)]
pub(crate) struct Waiters(Mutex<Vec<Waker>>);

impl Waiters {
    fn list(&self) -> MutexGuard<'_, Vec<Waker>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.list().is_empty()
    }

    /// Adds a task, and says whether it was missing.
    pub(crate) fn enlist(&self, task: &Waker) -> bool {
        let mut list = self.list();
        if list.iter().rev().any(|other| other.will_wake(task)) {
            return false;
        }
        let evicted = if list.len() == MOST { mem::take(&mut *list) } else { Vec::new() };
        list.push(task.clone());
        drop(list);
        evicted.into_iter().for_each(Waker::wake);
        true
    }

    pub(crate) fn wake_all(&self) {
        // A waker may run any code, so the lock is released first.
        let tasks = mem::take(&mut *self.list());
        tasks.into_iter().for_each(Waker::wake);
    }
}

impl Wake for Waiters {
    fn wake(self: Arc<Self>) {
        self.wake_all();
    }
}
