//! Waiting for the entries that are due, and taking them.

use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Context, Poll};

use futures_core::Stream;

use super::{earliest, release};
use crate::alarm::pending_if_empty;
use crate::{Clock, DelayQueue, Expired, Key};

impl<V, C: Clock> DelayQueue<V, C> {
    /// Waits until an entry is due, and takes it. On an empty queue it waits too, where the
    /// `Stream` would end, so a `select!` loop needs no guard. [O(log d)](Self#costs).
    ///
    /// It is cancel-safe: no entry leaves unless the future completes.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// clock.advance(seconds(10));
    /// assert_eq!(futures_lite::future::block_on(queue.next_expired()).key(), b);
    /// ```
    pub async fn next_expired(&mut self) -> Expired<V, C::Instant> {
        poll_fn(|cx| pending_if_empty(self.poll_expired(cx))).await
    }

    /// Takes the next entry if it is due. [O(log d)](Self#costs), or amortized O(1) if none leaves.
    ///
    /// An empty queue gives `Ready(None)`, and can be filled again. After that or `Pending`, the
    /// task is [woken](Self#wake-ups) when an entry is due. In a flood of due entries the poll
    /// returns `Pending` now and then, so that [other tasks can run](Clock::poll_turn).
    ///
    /// ```
    /// use std::task::{Context, Poll, Waker};
    #[doc = include_str!("ab.rs.in")]
    ///
    /// let cx = &mut Context::from_waker(Waker::noop());
    /// assert!(queue.poll_expired(cx).is_pending());
    /// clock.advance(seconds(10));
    /// assert!(matches!(queue.poll_expired(cx), Poll::Ready(Some(it)) if it.key() == b));
    /// ```
    #[inline]
    pub fn poll_expired(&mut self, cx: &mut Context<'_>) -> Poll<Option<Expired<V, C::Instant>>> {
        self.poll_slot(cx).map(|due| {
            let slot = due?;
            self.slots.read_ahead(slot);
            self.deadlines.pop();
            Some(self.expire(slot))
        })
    }

    /// Waits as [`next_expired`](Self::next_expired) does, but leaves the entry where it is, so a
    /// timer that repeats keeps its key. It is cancel-safe. Amortized O(1).
    ///
    /// [Reset](Self::reset) or [remove](Self::remove) the entry. One that is left alone is due
    /// again at once, though a loop that leaves it still lets [other tasks run](Clock::poll_turn).
    ///
    /// After missed beats, count from the last deadline to catch up, or from now to skip them:
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// let period = seconds(10);
    /// clock.advance(seconds(25));
    /// futures_lite::future::block_on(async {
    ///     let key = queue.next_due().await;
    ///     queue.reset_at(&key, queue.deadline(&key) + period); // No drift, and no beat is lost.
    ///     assert_eq!((key, queue.deadline(&key)), (b, seconds(20)));
    ///
    ///     let key = queue.next_due().await;
    ///     queue.reset(&key, period); // A whole period from now.
    ///     assert_eq!((key, queue.deadline(&key)), (a, seconds(35)));
    /// });
    /// ```
    pub async fn next_due(&mut self) -> Key {
        poll_fn(|cx| pending_if_empty(self.poll_due(cx))).await
    }

    /// Polls as [`poll_expired`](Self::poll_expired) does, but leaves the entry where it is, as
    /// [`next_due`](Self::next_due) does. Amortized O(1).
    ///
    /// ```
    /// use std::task::{Context, Poll, Waker};
    #[doc = include_str!("ab.rs.in")]
    ///
    /// let cx = &mut Context::from_waker(Waker::noop());
    /// clock.advance(seconds(10));
    /// assert_eq!(queue.poll_due(cx), Poll::Ready(Some(b)));
    /// queue.reset(&b, seconds(10));
    /// assert!(queue.poll_due(cx).is_pending());
    /// ```
    pub fn poll_due(&mut self, cx: &mut Context<'_>) -> Poll<Option<Key>> {
        self.poll_slot(cx).map(|due| due.map(|slot| self.slots.key(slot)))
    }

    fn poll_slot(&mut self, cx: &mut Context<'_>) -> Poll<Option<u32>> {
        self.alarm.poll(cx, || earliest(&self.deadlines))
    }

    /// Takes the next entry if it is due, without a task: it sets no timer and never gives way.
    /// [O(log d)](Self#costs), or O(1) if none leaves.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// clock.advance(seconds(15));
    /// assert_eq!(queue.pop_expired().unwrap().key(), b);
    /// assert!(queue.pop_expired().is_none());
    /// ```
    #[inline]
    pub fn pop_expired(&mut self) -> Option<Expired<V, C::Instant>> {
        let (_, slot) = self.deadlines.pop_if(|&deadline, &slot| {
            self.slots.read_ahead(slot);
            self.alarm.has_passed(deadline)
        })?;
        Some(self.expire(slot))
    }

    #[inline]
    fn expire(&mut self, slot: u32) -> Expired<V, C::Instant> {
        self.note_pop();
        release(&mut self.slots, &mut self.alarm, slot)
    }
}

/// Polls as [`poll_expired`](DelayQueue::poll_expired) does.
impl<V, C: Clock> Stream for DelayQueue<V, C> {
    type Item = Expired<V, C::Instant>;

    #[inline]
    fn poll_next(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        self.get_mut().poll_expired(cx)
    }
}
