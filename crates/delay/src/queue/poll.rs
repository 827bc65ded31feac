//! Taking the entries that are due.

use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Context, Poll};

use futures_core::Stream;

use crate::{Clock, DelayQueue, Expired};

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
        poll_fn(|cx| match self.poll_expired(cx) {
            Poll::Ready(Some(expired)) => Poll::Ready(expired),
            _ => Poll::Pending,
        })
        .await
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
        if self.alarm.is_waiting(cx.waker()) { Poll::Pending } else { self.poll_deadlines(cx) }
    }

    #[inline(always)]
    fn poll_deadlines(&mut self, cx: &mut Context<'_>) -> Poll<Option<Expired<V, C::Instant>>> {
        let (alarm, mut is_due) = (&mut self.alarm, false);
        let popped = self.deadlines.pop_if(
            #[inline(always)]
            |&deadline, &slot| {
                is_due = alarm.has_passed(deadline);
                if is_due {
                    self.slots.read_ahead(slot);
                }
                is_due && alarm.poll_turn(cx).is_ready()
            },
        );
        match popped {
            Some((_, slot)) => Poll::Ready(Some(self.expire(slot))),
            None if is_due => Poll::Pending,
            None => {
                let earliest = self.earliest().map(|(deadline, _)| deadline);
                self.alarm.wait(earliest, cx.waker());
                if earliest.is_some() { Poll::Pending } else { Poll::Ready(None) }
            }
        }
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
        self.release(slot)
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
