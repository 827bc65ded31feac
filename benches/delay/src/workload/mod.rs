//! What the queues are asked to do.

mod polling;

use std::future::poll_fn;
use std::task::Poll;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use cpu_time::ThreadTime;
use fastrand::Rng;
use timefinger_harness::bytes_freed_by;
use tokio::runtime::Builder;
use tokio::time::Instant;

use crate::contender::Contender;

/// How far ahead the waiting entries are.
const AHEAD: Duration = Duration::from_secs(30);
/// How many steps after its insertion `Cancel` removes an entry.
const LAG: usize = 64;
/// The time between the deadlines of a burst: 50,000 of them span 75 ms.
const BURST_GAP_NANOS: u64 = 1_500;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Workload {
    /// Insert, and remove the entry of 64 steps ago
    Cancel,
    /// Remove the next due, and insert
    InOrder,
    /// Reset any entry to a later deadline than all
    Reset,
    /// Insert one of a burst, with rising deadlines 1.5 µs apart, and await it
    Expire,
    /// The same, with random deadlines in that span
    ExpireRandom,
    /// Remove any entry, and insert with a random delay of 30 to 60 s
    Random,
    /// Poll, and find nothing due
    Idle,
    /// Poll in a `select!` loop, whose channel in turn cancels the next due and brings an insert
    Select,
    /// The same, but any entry is cancelled, and the delays are 30 to 60 s
    SelectRandom,
}

impl Workload {
    pub(crate) fn is_burst(self) -> bool {
        matches!(self, Self::Expire | Self::ExpireRandom)
    }

    /// Where it runs. That matters only if it polls all the time.
    pub(crate) fn tasks(self) -> &'static [Task] {
        match self {
            Self::Idle | Self::Select | Self::SelectRandom => &[Task::Main, Task::Spawned],
            _ => &[Task::Main],
        }
    }

    fn has_random_delays(self) -> bool {
        matches!(self, Self::Random | Self::SelectRandom)
    }
}

/// What owns the queue. The two have different wakers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Task {
    /// The future of `block_on`.
    Main,
    Spawned,
}

impl Task {
    fn run<R: Send + 'static>(
        self,
        future: impl Future<Output = Result<R>> + Send + 'static,
    ) -> Result<R> {
        let runtime = Builder::new_current_thread().enable_time().build()?;
        match self {
            Self::Main => runtime.block_on(future),
            Self::Spawned => runtime.block_on(runtime.spawn(future))?,
        }
    }
}

/// How deadlines are given.
#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Calls {
    /// `insert_at` and `reset_at`
    At,
    /// `insert` and `reset`, which read the clock
    After,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Case {
    pub(crate) workload: Workload,
    pub(crate) task: Task,
    pub(crate) calls: Calls,
    pub(crate) n: usize,
    pub(crate) steps: usize,
}

/// Sums of the hashes of values, in no order.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Outcome {
    left: u64,
    remained: u64,
}

impl Case {
    /// The processor's nanoseconds a step, and what came out.
    pub(crate) fn time<Q: Contender>(self) -> Result<(f64, Outcome)> {
        self.task.run(async move {
            let mut run = Run::<Q>::filled(self).await?;
            if self.workload.is_burst() {
                // Otherwise the time is that of one vector doubling, if n lies just below a step.
                run.steps().await;
            }
            let started = ThreadTime::try_now()?.as_duration();
            run.steps().await;
            let nanos = (ThreadTime::try_now()?.as_duration() - started).as_nanos() as f64;
            Ok((nanos / self.steps as f64, run.finish()?))
        })
    }

    /// The bytes an entry that the queue holds after the steps, with a further burst still in it.
    /// Spare capacity counts, and the allocator's own headers do not.
    pub(crate) fn bytes<Q: Contender>(self) -> Result<f64> {
        self.task.run(async move {
            let mut run = Run::<Q>::filled(self).await?;
            run.steps().await;
            if self.workload.is_burst() {
                run.burst(&mut Rng::with_seed(3));
            }
            let (len, queue) = (run.queue.len(), run.queue);
            let freed = bytes_freed_by(queue);
            Ok((freed + size_of::<Q>()) as f64 / len as f64)
        })
    }
}

struct Run<Q: Contender> {
    case: Case,
    queue: Q,
    /// The keys of the entries that wait.
    keys: Vec<Q::Key>,
    start: Instant,
    /// The inserts and resets so far, which is also the next value.
    count: u64,
    left: u64,
}

impl<Q: Contender> Run<Q> {
    async fn filled(case: Case) -> Result<Self> {
        let len = case.n + if case.workload == Workload::Cancel { LAG } else { 0 };
        let (queue, keys) = (Q::default(), Vec::with_capacity(len));
        let mut run = Self { case, queue, keys, start: Instant::now(), count: 0, left: 0 };
        let mut rng = Rng::with_seed(1);
        for _ in 0..len {
            let is_random = case.workload.has_random_delays();
            let key = if is_random { run.insert_random(&mut rng) } else { run.insert_last() };
            run.keys.push(key);
        }
        let polled = poll_fn(|cx| Poll::Ready(run.queue.poll(cx))).await;
        ensure!(polled.is_pending(), "filling took so long that an entry fell due");
        Ok(run)
    }

    async fn steps(&mut self) {
        let (Case { workload, n, steps, .. }, mut rng) = (self.case, Rng::with_seed(2));
        match workload {
            Workload::Cancel => self.cancel(),
            Workload::InOrder => self.in_order(),
            Workload::Reset => self.reset(&mut rng),
            Workload::Expire | Workload::ExpireRandom => self.expire(&mut rng).await,
            Workload::Idle => self.idle().await,
            Workload::Select | Workload::SelectRandom => self.select(&mut rng).await,
            Workload::Random => {
                for _ in 0..steps {
                    let index = rng.usize(..n);
                    self.remove(index);
                    self.keys[index] = self.insert_random(&mut rng);
                }
            }
        }
    }

    #[inline(never)]
    fn cancel(&mut self) {
        for step in 0..self.case.steps {
            let (key, index) = (self.insert_last(), self.case.n + step % LAG);
            self.remove(index);
            self.keys[index] = key;
        }
    }

    #[inline(never)]
    fn in_order(&mut self) {
        for index in (0..self.case.n).cycle().take(self.case.steps) {
            self.remove(index);
            self.keys[index] = self.insert_last();
        }
    }

    #[inline(never)]
    fn reset(&mut self, rng: &mut Rng) {
        for _ in 0..self.case.steps {
            let index = rng.usize(..self.case.n);
            // The fill gave out the values from 1.
            let key = &Q::key_of(index as u64 + 1).unwrap_or_else(|| self.keys[index]);
            match self.case.calls {
                Calls::At => self.queue.reset_at(key, self.start + self.last()),
                Calls::After => self.queue.reset(key, AHEAD),
            }
            self.count += 1;
        }
    }

    fn burst(&mut self, rng: &mut Rng) {
        let (steps, rises) = (self.case.steps as u64, self.case.workload == Workload::Expire);
        self.start = Instant::now();
        for step in 0..steps {
            let nanos =
                if rises { step * BURST_GAP_NANOS } else { rng.u64(..steps * BURST_GAP_NANOS) };
            let delay = Duration::from_nanos(nanos);
            self.insert(delay, delay);
        }
    }

    async fn expire(&mut self, rng: &mut Rng) {
        self.burst(rng);
        for _ in 0..self.case.steps {
            let value = poll_fn(|cx| self.queue.poll(cx)).await.expect("the burst is not over");
            self.left = self.left.wrapping_add(hash(value));
        }
    }

    /// The time from the start to a deadline that is later than all before it.
    #[inline(always)]
    fn last(&self) -> Duration {
        AHEAD + Duration::from_micros(self.count)
    }

    #[inline(always)]
    fn insert_last(&mut self) -> Q::Key {
        self.insert(self.last(), AHEAD)
    }

    #[inline(always)]
    fn insert_random(&mut self, rng: &mut Rng) -> Q::Key {
        let delay = AHEAD + Duration::from_nanos(rng.u64(..AHEAD.as_nanos() as u64));
        self.insert(delay, delay)
    }

    #[inline(always)]
    fn insert(&mut self, from_start: Duration, from_now: Duration) -> Q::Key {
        self.count += 1;
        match self.case.calls {
            Calls::At => self.queue.insert_at(self.count, self.start + from_start),
            Calls::After => self.queue.insert(self.count, from_now),
        }
    }

    #[inline(always)]
    fn remove(&mut self, index: usize) {
        self.left = self.left.wrapping_add(hash(self.queue.remove(&self.keys[index])));
    }

    fn finish(mut self) -> Result<Outcome> {
        let left = std::mem::take(&mut self.left);
        (0..self.keys.len()).for_each(|index| self.remove(index));
        ensure!(self.queue.len() == 0, "{} entries have no key", self.queue.len());
        Ok(Outcome { left, remained: self.left })
    }
}

/// Not linear, so that two sets of values with one sum differ.
#[inline(always)]
fn hash(value: u64) -> u64 {
    value.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(32) ^ value
}
