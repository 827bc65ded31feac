//! The workloads that poll at every step. Nothing falls due in them.

use std::future::poll_fn;
use std::task::Poll;

use fastrand::Rng;
use tokio::sync::mpsc;

use super::{Case, Run};
use crate::contender::Contender;

/// The requests that the channel holds.
const BUFFER: usize = 64;

/// Each names a place among the keys.
enum Request {
    Cancel(usize),
    Insert(usize),
}

impl<Q: Contender> Run<Q> {
    pub(super) async fn idle(&mut self) {
        for _ in 0..self.case.steps {
            let polled = poll_fn(|cx| Poll::Ready(self.queue.poll(cx))).await;
            assert!(polled.is_pending(), "the run took so long that an entry fell due");
        }
    }

    /// A step is a turn of the loop, with one request.
    pub(super) async fn select(&mut self, rng: &mut Rng) {
        let (sender, mut requests) = mpsc::channel(BUFFER);
        tokio::spawn(send_requests(self.case, rng.fork(), sender));
        let is_random = self.case.workload.has_random_delays();
        loop {
            tokio::select! {
                // Otherwise a turn that finds a request may skip the poll.
                biased;
                Some(_) = poll_fn(|cx| self.queue.poll(cx)) => {
                    panic!("the run took so long that an entry fell due");
                }
                request = requests.recv() => match request {
                    Some(Request::Cancel(index)) => self.remove(index),
                    Some(Request::Insert(index)) => {
                        self.keys[index] =
                            if is_random { self.insert_random(rng) } else { self.insert_last() };
                    }
                    None => return,
                },
            }
        }
    }
}

async fn send_requests(case: Case, mut rng: Rng, sender: mpsc::Sender<Request>) {
    for oldest in (0..case.n).cycle().take(case.steps.div_ceil(2)) {
        let index = if case.workload.has_random_delays() { rng.usize(..case.n) } else { oldest };
        for request in [Request::Cancel(index), Request::Insert(index)] {
            sender.send(request).await.expect("the loop runs until the channel closes");
        }
    }
}
