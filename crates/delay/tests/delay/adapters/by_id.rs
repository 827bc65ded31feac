//! A map whose ids count up, and serve as keys.

#![cfg_attr(not(feature = "tokio"), allow(dead_code, reason = "fewer bodies run"))]

use std::ops::{Deref, DerefMut};
use std::pin::Pin;
use std::task::{Context, Poll};
use std::time::Duration;

use futures_lite::Stream;
use timefinger_delay::{Clock, DelayMap, Due};

/// With `IN_PLACE` it waits with `poll_due` and `next_due`, and then removes the entry.
pub(crate) struct ById<V, C: Clock, const IN_PLACE: bool> {
    map: DelayMap<u64, V, C>,
    last_id: u64,
}

#[derive(Debug)]
pub(crate) struct Expired<V, I>((u64, I, V));

impl<V, I: Copy> Expired<V, I> {
    pub(crate) fn key(&self) -> u64 {
        self.0.0
    }

    pub(crate) fn deadline(&self) -> I {
        self.0.1
    }

    pub(crate) fn get_ref(&self) -> &V {
        &self.0.2
    }

    pub(crate) fn into_inner(self) -> V {
        self.0.2
    }
}

#[cfg(feature = "tokio")]
impl<V, const IN_PLACE: bool> ById<V, timefinger_delay::TokioClock, IN_PLACE> {
    pub(crate) fn new() -> Self {
        Self { map: DelayMap::new(), last_id: 0 }
    }
}

impl<V, C: Clock, const IN_PLACE: bool> ById<V, C, IN_PLACE> {
    pub(crate) fn with_clock(clock: C) -> Self {
        Self { map: DelayMap::with_clock(clock), last_id: 0 }
    }

    pub(crate) fn insert(&mut self, value: V, timeout: Duration) -> u64 {
        self.last_id += 1;
        assert!(self.map.insert(self.last_id, value, timeout).is_none());
        self.last_id
    }

    pub(crate) fn insert_at(&mut self, value: V, when: C::Instant) -> u64 {
        self.last_id += 1;
        assert!(self.map.insert_at(self.last_id, value, when).is_none());
        self.last_id
    }

    pub(crate) fn reset(&mut self, id: &u64, timeout: Duration) {
        assert!(self.map.get_and_reset(id, timeout).is_some());
    }

    pub(crate) fn try_reset(&mut self, id: &u64, timeout: Duration) -> bool {
        self.map.reset(id, timeout)
    }

    pub(crate) fn try_reset_at(&mut self, id: &u64, when: C::Instant) -> bool {
        self.map.reset_at(id, when)
    }

    pub(crate) fn try_remove(&mut self, id: &u64) -> Option<Expired<V, C::Instant>> {
        let deadline = self.map.deadline(id);
        self.map.remove(id).map(|value| Expired((*id, deadline.unwrap(), value)))
    }

    pub(crate) fn compact(&mut self) {
        self.map.shrink_to_fit();
    }

    pub(crate) fn deadline(&self, id: &u64) -> C::Instant {
        self.map.deadline(id).unwrap()
    }

    pub(crate) fn peek(&self) -> Option<u64> {
        let next = self.map.next_deadline()?;
        self.iter().find(|entry| entry.1 == next).map(|entry| entry.0)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (u64, C::Instant, &V)> {
        self.map.iter().map(|(&id, deadline, value)| (id, deadline, value))
    }

    pub(crate) fn pop_expired(&mut self) -> Option<Expired<V, C::Instant>> {
        self.map.pop_expired().map(Expired)
    }

    pub(crate) fn poll_expired(
        &mut self,
        cx: &mut Context<'_>,
    ) -> Poll<Option<Expired<V, C::Instant>>> {
        let polled = if IN_PLACE {
            self.map.poll_due(cx).map(|due| due.map(Due::remove))
        } else {
            Pin::new(&mut self.map).poll_next(cx)
        };
        polled.map(|entry| entry.map(Expired))
    }

    pub(crate) async fn next_expired(&mut self) -> Expired<V, C::Instant> {
        Expired(if IN_PLACE {
            self.map.next_due().await.remove()
        } else {
            self.map.next_expired().await
        })
    }
}

impl<V, C: Clock, const IN_PLACE: bool> Stream for ById<V, C, IN_PLACE> {
    type Item = Expired<V, C::Instant>;

    fn poll_next(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        self.get_mut().poll_expired(cx)
    }
}

impl<V, C: Clock, const IN_PLACE: bool> Deref for ById<V, C, IN_PLACE> {
    type Target = DelayMap<u64, V, C>;

    fn deref(&self) -> &Self::Target {
        &self.map
    }
}

impl<V, C: Clock, const IN_PLACE: bool> DerefMut for ById<V, C, IN_PLACE> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.map
    }
}
