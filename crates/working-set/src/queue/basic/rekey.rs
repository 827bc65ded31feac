//! Changing keys.

use core::cmp::Ordering;
use core::mem;

use crate::health::Guard;
use crate::{Arrangement, Compare, Handle, Policy, Queue, StaleHandle};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Changes the key of an entry, up or down, and returns the old key. The entry keeps its
    /// handle and its age, so it still wins ties with newer entries.
    ///
    /// Takes as long as [`remove`](Self::remove).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::new();
    /// let handle = queue.push(20, 'a');
    /// queue.push(10, 'b');
    /// assert_eq!(queue.set_key(handle, 10), Ok(20));
    /// assert_eq!(queue.pop(), Some((10, 'a'))); // Still the older of the two.
    /// ```
    ///
    /// # Errors
    /// If the handle is stale. Nothing changes, and the error holds `key`.
    pub fn set_key(&mut self, handle: Handle, key: K) -> Result<K, StaleHandle<K>> {
        let replace = |own: &mut K, key| mem::replace(own, key);
        self.rekey(handle, key, replace, |order, old, new| Some(order.compare(new, old)))
            .map_err(StaleHandle)
    }

    /// Changes the key of an entry in place, as [`set_key`](Self::set_key) would replace it, and
    /// returns what `change` does. `None` if the handle is stale.
    ///
    /// Takes as long as [`remove`](Self::remove). If `change` panics the entry stays, with the
    /// key as it then is.
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut words = TimeFingerQueue::new();
    /// let word = words.push("car".to_string(), ());
    /// words.push("card".to_string(), ());
    /// assert_eq!(words.change_key(word, |key| key.push('t')), Some(()));
    /// assert_eq!(words.peek().unwrap().0, "card");
    /// ```
    pub fn change_key<R>(&mut self, handle: Handle, change: impl FnOnce(&mut K) -> R) -> Option<R> {
        self.rekey(handle, change, |key, change| change(key), |_, _, _| None).ok()
    }

    /// Applies `change` to a key and `input`, which it gives back if the handle is stale. From the
    /// result and the new key, `direction` may tell how the new key compares with the old.
    #[inline(always)]
    fn rekey<I, R>(
        &mut self,
        handle: Handle,
        input: I,
        change: impl FnOnce(&mut K, I) -> R,
        direction: impl FnOnce(&C, &R, &K) -> Option<Ordering>,
    ) -> Result<R, I> {
        self.recover();
        let (guard, permit) = Guard::keys(self);
        let Self { store, order, .. } = guard.queue;
        let (id, is_sealed) = (handle.run, !store.is_open(handle.run));
        let found = store.run_and_exits(id).and_then(|(run, exits)| {
            let slot = run.shape.slot_of(handle.stamp)?;
            run.get(slot).is_some().then_some((run, exits, slot))
        });
        let Some((run, exits, slot)) = found else {
            guard.finish();
            return Err(input);
        };
        let is_head = slot == run.shape.head_slot();
        let (key, _) = run.key_mut(slot, &permit).expect("the slot has an entry");
        let result = change(key, input);
        if is_head {
            let direction = direction(order, &result, key);
            if direction.is_none_or(Ordering::is_gt) {
                run.sink(exits, order);
            }
            if is_sealed {
                guard.queue.follow_key(id, direction);
            }
        } else if run.restore(slot, exits, order) && is_sealed {
            guard.queue.follow_key(id, Some(Ordering::Less));
        }
        guard.finish();
        Ok(result)
    }

    /// Gives an entry a new key and makes it the newest, as restarting a timer does. Its old
    /// handle ends, and the new one is returned.
    ///
    /// Takes as long as [`remove`](Self::remove).
    ///
    /// ```
    /// use timefinger::TimeFingerQueue;
    ///
    /// let mut queue = TimeFingerQueue::new();
    /// let handle = queue.push(20, 'a');
    /// queue.push(10, 'b');
    /// let handle = queue.requeue(handle, 10).unwrap();
    /// assert_eq!(queue.pop(), Some((10, 'b'))); // Now the older of the two.
    /// assert_eq!(queue.peek_handle(), Some(handle));
    ///
    /// // To restart a timer that may have fired, push it again:
    /// queue.pop();
    /// let handle = queue.requeue(handle, 30).unwrap_or_else(|e| queue.push(e.into_key(), 'a'));
    /// assert_eq!(queue.get(handle), Some((&30, &'a')));
    /// ```
    ///
    /// # Errors
    /// If the handle is stale. Nothing changes, and the error holds `key`.
    pub fn requeue(&mut self, handle: Handle, key: K) -> Result<Handle, StaleHandle<K>> {
        match self.remove(handle) {
            Some((_old, value)) => Ok(self.push(key, value)),
            None => Err(StaleHandle(key)),
        }
    }
}
