//! A queue that waits with `poll_due` and `next_due`, and then removes the entry.

use std::ops::{Deref, DerefMut};
use std::pin::Pin;
use std::task::{Context, Poll};

use futures_lite::Stream;
use timefinger_delay::{Clock, DelayQueue, Expired};

pub(crate) struct InPlace<V, C: Clock>(DelayQueue<V, C>);

#[cfg(feature = "tokio")]
impl<V> InPlace<V, timefinger_delay::TokioClock> {
    pub(crate) fn new() -> Self {
        Self(DelayQueue::new())
    }
}

impl<V, C: Clock> InPlace<V, C> {
    pub(crate) fn with_clock(clock: C) -> Self {
        Self(DelayQueue::with_clock(clock))
    }

    pub(crate) fn poll_expired(
        &mut self,
        cx: &mut Context<'_>,
    ) -> Poll<Option<Expired<V, C::Instant>>> {
        self.poll_due(cx).map(|due| due.map(|key| self.remove(&key)))
    }

    pub(crate) async fn next_expired(&mut self) -> Expired<V, C::Instant> {
        let key = self.next_due().await;
        self.remove(&key)
    }
}

impl<V, C: Clock> Stream for InPlace<V, C> {
    type Item = Expired<V, C::Instant>;

    fn poll_next(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        self.get_mut().poll_expired(cx)
    }
}

impl<V, C: Clock> Deref for InPlace<V, C> {
    type Target = DelayQueue<V, C>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<V, C: Clock> DerefMut for InPlace<V, C> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
