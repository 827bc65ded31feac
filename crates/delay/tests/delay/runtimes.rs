//! Runtimes of tokio, and a limit on waiting for them.

use std::panic::resume_unwind;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use tokio::runtime::{Builder, Runtime};

/// No test waits this long.
pub(crate) const FAR: Duration = Duration::from_secs(3_600);
const PATIENCE: Duration = Duration::from_secs(120);

pub(crate) fn paused() -> Runtime {
    Builder::new_current_thread().enable_time().start_paused(true).build().unwrap()
}

pub(crate) fn current_thread() -> Runtime {
    Builder::new_current_thread().enable_time().build().unwrap()
}

pub(crate) fn multi_thread() -> Runtime {
    Builder::new_multi_thread().worker_threads(2).enable_time().build().unwrap()
}

#[cfg(tokio_unstable)]
pub(crate) fn alternative_timer() -> Runtime {
    Builder::new_multi_thread().worker_threads(2).enable_alt_timer().build().unwrap()
}

/// Those that drive their own timers on the real clock, each made when it is needed.
pub(crate) fn real_runtimes() -> impl Iterator<Item = Runtime> {
    let builders = [
        multi_thread,
        #[cfg(tokio_unstable)]
        alternative_timer,
        multi_thread,
    ];
    builders.into_iter().map(|build| build())
}

/// Runs `job` on a plain thread, and fails where it would hang.
pub(crate) fn in_time<R: Send + 'static>(job: impl FnOnce() -> R + Send + 'static) -> R {
    let (_running, ended) = mpsc::channel::<()>();
    let thread = thread::spawn(move || (job(), _running).0);
    assert_ne!(ended.recv_timeout(PATIENCE), Err(RecvTimeoutError::Timeout), "lost wake-up");
    thread.join().unwrap_or_else(|panic| resume_unwind(panic))
}
