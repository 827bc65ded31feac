//! Wakers that do no more than `Waker` promises.

use std::mem::ManuallyDrop;
use std::ptr;
use std::task::{Context, RawWaker, RawWakerVTable, Waker};

use crate::support::Task;

/// How an executor hands a task its waker.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Wakers {
    /// A waker matches its clones.
    Matching,
    /// A waker does not match its clones, which match each other: so it is in tokio's `block_on`.
    Lent,
    /// No two wakers match.
    NeverMatching,
}

impl Wakers {
    pub(crate) const ALL: [Self; 3] = [Self::Matching, Self::Lent, Self::NeverMatching];

    /// Calls `poll` for `task`. But for `Matching`, the waker lies on the stack, so one task's has
    /// the address that another's had.
    #[inline(never)]
    pub(crate) fn poll<R>(self, task: &Task, poll: impl FnOnce(&mut Context<'_>) -> R) -> R {
        let vtable = match self {
            Self::Matching => return poll(&mut task.cx()),
            Self::Lent => &LENT,
            Self::NeverMatching => &BOXED,
        };
        let inner = task.cx().waker().clone();
        // SAFETY: `inner` outlives this waker, which is only lent, so never dropped or consumed.
        let waker = ManuallyDrop::new(unsafe { Waker::new(ptr::from_ref(&inner).cast(), vtable) });
        poll(&mut Context::from_waker(&waker))
    }
}

// SAFETY, for all below: the data points to a live `Waker`, and to a boxed one if it is owned.

static LENT: RawWakerVTable = RawWakerVTable::new(clone_inner, wake, wake_by_ref, free);
static BOXED: RawWakerVTable = RawWakerVTable::new(clone_into_box, wake, wake_by_ref, free);

unsafe fn clone_inner(data: *const ()) -> RawWaker {
    let clone = ManuallyDrop::new(unsafe { &*data.cast::<Waker>() }.clone());
    RawWaker::new(clone.data(), clone.vtable())
}

unsafe fn clone_into_box(data: *const ()) -> RawWaker {
    let clone = Box::new(unsafe { &*data.cast::<Waker>() }.clone());
    RawWaker::new(Box::into_raw(clone).cast(), &BOXED)
}

unsafe fn wake(data: *const ()) {
    unsafe { Box::from_raw(data.cast::<Waker>().cast_mut()) }.wake();
}

unsafe fn wake_by_ref(data: *const ()) {
    unsafe { &*data.cast::<Waker>() }.wake_by_ref();
}

unsafe fn free(data: *const ()) {
    drop(unsafe { Box::from_raw(data.cast::<Waker>().cast_mut()) });
}

#[test]
fn each_kind_matches_as_it_says() {
    let matches = |cx: &mut Context<'_>| {
        let clones = [cx.waker().clone(), cx.waker().clone()];
        (clones[0].will_wake(cx.waker()), clones[0].will_wake(&clones[1]))
    };
    let found = Wakers::ALL.map(|wakers| wakers.poll(&Task::new(), matches));
    assert_eq!(found, [(true, true), (false, true), (false, false)]);
}
