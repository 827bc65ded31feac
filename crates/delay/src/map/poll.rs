//! Waiting for the entries that are due, and taking them.

use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Context, Poll};

use futures_core::Stream;

use super::note_exit;
use crate::alarm::pending_if_empty;
use crate::{Clock, DelayMap, Due};

impl<I, V, C: Clock, S> DelayMap<I, V, C, S> {
    /// Waits until an entry is due, and takes its id, deadline and value. On an empty map it waits
    /// too, where the `Stream` would end, so a `select!` loop needs no guard. [O(log d)](Self#costs).
    ///
    /// It is cancel-safe: no entry leaves unless the future completes.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// clock.advance(seconds(10));
    /// assert_eq!(futures_lite::future::block_on(map.next_expired()), ("bob", seconds(10), 'b'));
    /// ```
    pub async fn next_expired(&mut self) -> (I, C::Instant, V) {
        poll_fn(|cx| pending_if_empty(self.poll_expired(cx))).await
    }

    /// Takes the next entry if it is due. [O(log d)](Self#costs), or amortized O(1) if none leaves.
    ///
    /// An empty map gives `Ready(None)`. The task is woken, and gives way to others, as in
    /// [`DelayQueue::poll_expired`](crate::DelayQueue::poll_expired).
    ///
    /// ```
    /// use std::task::{Context, Poll, Waker};
    #[doc = include_str!("ab.rs.in")]
    ///
    /// let cx = &mut Context::from_waker(Waker::noop());
    /// assert!(map.poll_expired(cx).is_pending());
    /// clock.advance(seconds(10));
    /// assert_eq!(map.poll_expired(cx), Poll::Ready(Some(("bob", seconds(10), 'b'))));
    /// ```
    pub fn poll_expired(&mut self, cx: &mut Context<'_>) -> Poll<Option<(I, C::Instant, V)>> {
        self.poll_earliest(cx).map(|due| due.and_then(|()| self.pop_next()))
    }

    /// Takes the next entry if it is due, without a task: it sets no timer and never gives way.
    /// [O(log d)](Self#costs), or O(1) if none leaves.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// clock.advance(seconds(15));
    /// assert_eq!(map.pop_expired(), Some(("bob", seconds(10), 'b')));
    /// assert_eq!(map.pop_expired(), None);
    /// ```
    pub fn pop_expired(&mut self) -> Option<(I, C::Instant, V)> {
        let entry = self.entries.pop_if(|_, &deadline, _| self.alarm.has_passed(deadline))?;
        note_exit(&mut self.alarm, self.entries.len());
        Some(entry)
    }

    /// Waits as [`next_expired`](Self::next_expired) does, but leaves the entry where it is, for a
    /// timer that repeats. It is cancel-safe. Amortized O(1).
    ///
    /// Reset or remove the [`Due`]. An entry that is left alone is due again at once, though a loop
    /// that leaves it still lets [other tasks run](Clock::poll_turn).
    ///
    /// After missed beats, count from the last deadline to catch up, or from now to skip them:
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// let period = seconds(10);
    /// clock.advance(seconds(25));
    /// futures_lite::future::block_on(async {
    ///     let due = map.next_due().await;
    ///     let next_beat = due.deadline() + period;
    ///     due.reset_at(next_beat); // No drift, and no beat is lost.
    ///     assert_eq!(map.deadline("bob"), Some(seconds(20)));
    ///
    ///     map.next_due().await.reset(period); // A whole period from now.
    ///     assert_eq!(map.deadline("ann"), Some(seconds(35)));
    /// });
    /// ```
    pub async fn next_due(&mut self) -> Due<'_, I, V, C> {
        poll_fn(|cx| pending_if_empty(self.poll_earliest(cx))).await;
        Due::earliest(self)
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
    /// while let Poll::Ready(Some(due)) = map.poll_due(cx) {
    ///     due.reset(seconds(30));
    /// }
    /// assert_eq!(map.deadline("bob"), Some(seconds(40)));
    /// ```
    pub fn poll_due(&mut self, cx: &mut Context<'_>) -> Poll<Option<Due<'_, I, V, C>>> {
        self.poll_earliest(cx).map(|due| due.map(|()| Due::earliest(self)))
    }

    fn poll_earliest(&mut self, cx: &mut Context<'_>) -> Poll<Option<()>> {
        self.alarm.poll(cx, || self.entries.peek().map(|(_, &deadline, _)| (deadline, ())))
    }
}

/// Polls as [`poll_expired`](DelayMap::poll_expired) does.
impl<I, V, C: Clock, S> Stream for DelayMap<I, V, C, S> {
    type Item = (I, C::Instant, V);

    fn poll_next(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        self.get_mut().poll_expired(cx)
    }
}
