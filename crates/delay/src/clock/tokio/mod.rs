//! The clock of tokio.
//!
//! **Each runtime in which a task waits has a sleep of its own**, since any other runtime may stop
//! at any time. A sleep is touched only from inside its runtime, and is polled after each change.
//!
//! # What is assumed of tokio
//! A wake-up needs these, which are documented:
//!
//! | Of | Assumed |
//! | --- | --- |
//! | `Sleep` | It can be made inside a runtime, or under `Handle::enter`. It ends once its deadline has passed, if that runtime is being driven. |
//! | | As any future that gave `Pending`, it wakes the waker of its last poll, whoever polled it. |
//! | | `reset` changes the deadline, also after the end. |
//! | | `deadline` and `is_elapsed` tell its state. It goes by the clock that `Instant::now` reads in its runtime. |
//! | | To drop it cancels it. It panics without a runtime or a timer, and when polled after a shutdown. |
//! | `Handle` | `try_current` gives the caller's runtime, or an error. A handle does not keep its runtime running. |
//! | | Runtimes that run at the same time have different ids. A later one may reuse an id, so a task that joins a sleep polls it. |
//! | the budget | `unconstrained` lets a sleep be polled when the budget is spent. |
//! | | A poll may pass on the `Pending` of `poll_proceed`, as tokio's example does, and is then polled again. |
//!
//! These are only observed:
//!
//! | Observed | If it were not so |
//! | --- | --- |
//! | A shutdown wakes each sleep. | A thread that blocks on that runtime stays blocked, as on a `Sleep` of its own, even if it takes the same waker to another runtime. Other tasks have their own sleeps. |
//! | After a shutdown, `reset` ends a sleep. | The poll that follows panics. That is caught, unless panics abort, and the waiting task is woken. |
//! | On the alternative timer, only a shutdown ends a sleep early. | With `--cfg tokio_unstable`, a poll would report a shutdown wrongly. So it would after an id was reused. |
//! | A paused clock differs from the system's. | A burst would keep one reading, which was the system's time too. |
//! | The wheel copes with a sleep of a year, as it may not with three. | That runtime's other timers would be late. |
//! | A poll during a task dump still leaves the waker. | The wake-up is lost, as it is on 1.53.0 and 1.53.1. |

mod sleeper;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use tokio::runtime::{EnterGuard, Handle, Id};
use tokio::task::coop;
use tokio::time::Instant;

use self::sleeper::Sleeper;
use super::Clock;

/// tokio's clock, paused or not. It is the default, and needs the feature `tokio`.
///
/// ```
/// use timefinger_delay::{DelayQueue, TokioClock};
///
/// let queue: DelayQueue<&str> = DelayQueue::with_clock(TokioClock::new()); // Or `new()`.
/// ```
///
/// - tokio's timer ticks in milliseconds, so a task wakes up to a tick late. Deadlines are not
///   rounded, and a poll yields an entry as soon as its deadline has passed.
/// - A task waits on the timer of the runtime in which its waker first found nothing due, as on a
///   `Sleep`, even if that waker then polls in another. Outside any runtime it waits on that of a
///   runtime in which entries were inserted, and from then on goes by that runtime's clock.
/// - Calls other than polls work from any thread. From outside the waiting task's runtime, an
///   earlier deadline wakes that task, which then moves its own timer.
/// - A sleep lasts at most a year, so a longer wait wakes the task once a year. And it is not put
///   off by less than a tick, so a task may be woken one tick too soon, and then waits again.
/// - Each entry that a poll yields spends one unit of the task's cooperative budget, as a message
///   from one of tokio's channels does.
///
/// # Panics
/// A poll that has to wait for a deadline panics as a `Sleep` does, and names the cause: if there
/// is no such runtime, if its timer is not enabled, or once it shuts down.
#[derive(Debug, Default)]
pub struct TokioClock {
    sleepers: Vec<Sleeper>,
    /// The runtime of the tasks that wait for a first entry, if they all have the same. A sleep
    /// without end would not do for them: a paused clock jumps to the next timer, however far.
    expecting: Option<Id>,
    /// The runtime that serves a poll from outside any.
    home: Option<Handle>,
    /// `home` was chosen since the timer was last set or cancelled. To ask at each insert is slow.
    is_home_recent: bool,
    /// A task outside any runtime has waited, so it must read the clock of `home`, paused or not.
    serves_outsider: bool,
}

impl TokioClock {
    /// A clock whose timer is not set. It needs no runtime yet.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    fn choose_home(&mut self) {
        if let Ok(runtime) = Handle::try_current() {
            (self.home, self.is_home_recent) = (Some(runtime), true);
        }
    }

    #[cold]
    fn now_at_home(&self) -> Instant {
        let _inside = enter_if_outside(self.home.as_ref());
        Instant::now()
    }

    /// Starts a sleep in the polling task's runtime, unless that has one.
    fn sleep_in_this_runtime(&mut self, deadline: Instant, waker: &Waker) {
        let inside = enter_if_outside(self.home.as_ref());
        self.serves_outsider |= inside.is_some();
        let runtime = Handle::current().id();
        if let Some(sleeper) = self.sleepers.iter_mut().find(|it| it.runtime() == runtime) {
            // The id may have been that of a runtime that ended. Then the poll of its sleep panics.
            wake_unless_served(waker, || {
                sleeper.keep_waker(waker);
                true
            });
        } else {
            let mut sleeper = Sleeper::new(runtime, deadline);
            sleeper.poll(waker);
            self.sleepers.push(sleeper);
        }
    }

    /// The alternative timer ends its sleeps a moment before it refuses new ones, and one that is
    /// started in between never ends. The usual timer needs no such check.
    #[allow(unexpected_cfgs, reason = "it is tokio's")]
    fn refuse_shutdown(&self) {
        if cfg!(tokio_unstable) {
            let (_inside, here) = (enter_if_outside(self.home.as_ref()), current_runtime());
            let has_ended = |it: &Sleeper| Some(it.runtime()) == here && it.was_cut_short();
            assert!(!self.sleepers.iter().any(has_ended), "the runtime's shutdown ended the timer");
        }
    }

    /// Moves or starts the sleep of the caller's runtime, and says whether that serves every task.
    fn move_from_this_runtime(&mut self, deadline: Instant, waker: &Waker) -> bool {
        let here = current_runtime();
        if let Some(runtime) = self.expecting.take().filter(|&runtime| Some(runtime) == here) {
            self.sleepers.push(Sleeper::new(runtime, deadline));
        }
        !self.sleepers.is_empty()
            && self.sleepers.iter_mut().all(|sleeper| {
                if Some(sleeper.runtime()) == here {
                    sleeper.move_to(deadline, waker);
                }
                sleeper.ends_by(deadline)
            })
    }
}

impl Clock for TokioClock {
    type Instant = Instant;

    #[inline]
    fn now(&self) -> Instant {
        if self.serves_outsider { self.now_at_home() } else { Instant::now() }
    }

    #[inline]
    fn after(&self, delay: Duration) -> Instant {
        self.now() + delay
    }

    /// tokio does not tell whether its clock is paused, but one that is not keeps the system's time.
    fn is_steady(&self) -> bool {
        let (before, now) = (std::time::Instant::now(), self.now().into_std());
        before <= now && now <= std::time::Instant::now()
    }

    #[inline]
    fn prepare_timer(&mut self) {
        if !self.is_home_recent {
            self.choose_home();
        }
    }

    fn set_timer(&mut self, deadline: Option<Instant>, waker: &Waker) {
        if deadline.is_some() {
            self.refuse_shutdown();
        }
        self.cancel_timer();
        if self.home.is_none() {
            self.home = Handle::try_current().ok();
        }
        match deadline {
            Some(deadline) => self.sleep_in_this_runtime(deadline, waker),
            None => self.expecting = current_runtime(),
        }
    }

    fn join_timer(&mut self, deadline: Option<Instant>, waker: &Waker) {
        match deadline {
            Some(deadline) => self.sleep_in_this_runtime(deadline, waker),
            None => self.expecting = self.expecting.filter(|&id| Some(id) == current_runtime()),
        }
    }

    fn move_timer(&mut self, deadline: Instant, waker: &Waker) {
        // A busy loop that cancels its oldest entries would otherwise move the sleep in every turn.
        if matches!(&self.sleepers[..], [only] if only.ends_just_before(deadline)) {
            return;
        }
        wake_unless_served(waker, || self.move_from_this_runtime(deadline, waker));
    }

    fn cancel_timer(&mut self) {
        self.sleepers.clear();
        (self.expecting, self.is_home_recent) = (None, false);
    }

    #[inline]
    fn poll_turn(&mut self, _streak: usize, cx: &mut Context<'_>) -> Poll<()> {
        coop::poll_proceed(cx).map(|budget| budget.made_progress())
    }
}

/// Wakes the tasks, to set a new timer, unless `serve` says that the old one serves them all.
///
/// tokio panics if a runtime has no timer or is shutting down, and has no way to ask first. That is
/// not for this caller to report, but for the poll of a woken task, if it is in that runtime.
fn wake_unless_served(waker: &Waker, serve: impl FnOnce() -> bool) {
    if !catch_unwind(AssertUnwindSafe(serve)).unwrap_or(false) {
        waker.wake_by_ref();
    }
}

fn current_runtime() -> Option<Id> {
    Handle::try_current().ok().map(|runtime| runtime.id())
}

fn enter_if_outside(home: Option<&Handle>) -> Option<EnterGuard<'_>> {
    // A thread that is ending has lost its context, and cannot enter one.
    home.filter(|_| Handle::try_current().is_err_and(|it| it.is_missing_context()))
        .map(Handle::enter)
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
    use std::task::Wake;

    use tokio::runtime::Builder;

    use super::*;

    struct Flag(AtomicBool);

    impl Wake for Flag {
        fn wake(self: Arc<Self>) {
            self.0.store(true, SeqCst);
        }
    }

    /// tokio may reuse an id, and need not wake a sleep at shutdown. It does neither, so this pretends.
    #[test]
    fn a_task_does_not_wait_on_the_sleep_of_an_ended_runtime_that_had_the_same_id() {
        let [ended, next] =
            [(); 2].map(|()| Builder::new_current_thread().enable_time().build().unwrap());
        let (mut clock, deadline) =
            (TokioClock::new(), Instant::now() + Duration::from_secs(3_600));
        let mut sleeper = ended.block_on(async { Sleeper::new(next.handle().id(), deadline) });
        sleeper.poll(Waker::noop());
        clock.sleepers.push(sleeper);
        drop(ended);

        let flag = Arc::new(Flag(AtomicBool::new(false)));
        next.block_on(async { clock.join_timer(Some(deadline), &flag.clone().into()) });
        assert!(flag.0.load(SeqCst));
    }
}
