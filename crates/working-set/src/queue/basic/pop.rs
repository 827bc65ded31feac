//! Taking the least entry, and any other head.

use crate::handle::RunId;
use crate::{Arrangement, Compare, Policy, Queue};

/// Whose head is to be taken, which tells what the index needs afterwards.
#[derive(Clone, Copy)]
pub(in crate::queue) enum Head {
    /// A sealed run that is sure to stay the least: see `index/streak.rs`.
    Sure(RunId),
    Sealed(RunId),
    Open,
}

impl Head {
    /// Its run, if that is sealed.
    pub(in crate::queue) fn run(self) -> Option<RunId> {
        match self {
            Self::Sure(id) | Self::Sealed(id) => Some(id),
            Self::Open => None,
        }
    }
}

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Removes the entry with the least key; of equal keys, the oldest.
    ///
    /// The time is logarithmic in its [distance from a time finger](Queue#costs).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::from([(20, 'a'), (10, 'b'), (10, 'c')]);
    /// assert_eq!(queue.pop(), Some((10, 'b')));
    /// assert_eq!(queue.pop(), Some((10, 'c')));
    /// ```
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(K, V)> {
        self.pop_if(|_, _| true)
    }

    /// Pops the least entry if `wanted` accepts it. O(1) if it stays, and else as [`pop`](Self::pop).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut timers = TimeFingerQueue::from([(20, "retry"), (10, "ping")]);
    /// let now = 15;
    /// assert_eq!(timers.pop_if(|&due, _| due <= now), Some((10, "ping")));
    /// assert_eq!(timers.pop_if(|&due, _| due <= now), None);
    /// ```
    #[inline(always)]
    pub fn pop_if(&mut self, wanted: impl FnOnce(&K, &V) -> bool) -> Option<(K, V)> {
        let head = self.least_head();
        self.take_head_if(head, wanted)
    }

    /// Makes the queue whole, and finds the least of all heads.
    #[inline(always)]
    pub(in crate::queue) fn least_head(&mut self) -> Head {
        if let Some(id) = self.sure_winner() {
            return Head::Sure(id);
        }
        self.recover();
        self.least_sealed().map_or(Head::Open, |(id, _)| Head::Sealed(id))
    }

    pub(in crate::queue) fn sure_winner(&self) -> Option<RunId> {
        self.index.get()?.streak.sure_winner()
    }

    pub(in crate::queue) fn head_of(&self, id: RunId) -> Head {
        match self.sure_winner() {
            Some(winner) if winner == id => Head::Sure(id),
            _ if self.store.is_open(id) => Head::Open,
            _ => Head::Sealed(id),
        }
    }

    /// Takes a head out of a whole queue, if it is there and is `wanted`.
    #[inline(always)]
    pub(in crate::queue) fn take_head_if(
        &mut self,
        head: Head,
        wanted: impl FnOnce(&K, &V) -> bool,
    ) -> Option<(K, V)> {
        let store = &mut self.store;
        let (id, run) = match head {
            Head::Sure(id) | Head::Sealed(id) => (id, &mut store.table[id].run),
            Head::Open => (store.table.next_id(), &mut store.open),
        };
        let (key, value) = run.head()?;
        if !wanted(key, value) {
            return None;
        }
        let Some(entry) = run.try_replace_head() else { return self.find_next_and_take_head(id) };
        store.len -= 1;
        match head {
            Head::Sure(_) => {}
            Head::Sealed(_) => {
                store.exits.note_head();
                self.raise(id);
            }
            Head::Open => store.exits.note_head(),
        }
        Some(entry)
    }

    /// The same, in the cases that are too much to inline.
    fn find_next_and_take_head(&mut self, id: RunId) -> Option<(K, V)> {
        let is_open = self.store.is_open(id);
        let Some(entry) = self.store.replace_head(id, &self.order) else {
            if !is_open {
                self.with_index(|index, order| index.remove::<P>(id, order));
            }
            return self.store.take_only(id);
        };
        if !is_open {
            self.raise(id);
        }
        Some(entry)
    }
}
