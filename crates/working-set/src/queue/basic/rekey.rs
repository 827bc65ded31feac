//! Changing keys.

use core::cmp::Ordering;
use core::mem;

use crate::queue::index::ByKey;
use crate::roots::NodeId;
use crate::run::precedes;
use crate::store::Place;
use crate::{Arrangement, Compare, Handle, Policy, Queue, StaleHandle};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const N: usize> Queue<K, V, C, P, A, N> {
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
    #[inline(always)]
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
    #[inline]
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
        self.mend();
        let Some((run, head, habit)) = self.store.parts_mut(handle.run) else { return Err(input) };
        let Some(slot) = run.slot_of(handle.stamp) else { return Err(input) };
        let place = Place { run: handle.run, slot };
        let (index, order, head_slot) = (&mut self.index, &self.order, run.head_slot());
        let result;
        if let Some((key, _)) = run.get_mut(place.slot) {
            index.unsort();
            habit.note_new_key();
            result = change(key, input);
            if precedes((&*key, place.slot), (head.0, head_slot), order) {
                run.promote(place.slot, head);
                self.store.node(place.run).into_iter().for_each(|node| self.lower(node));
            } else if !run.note_if_loose(place.slot as u8, habit, order) {
                self.store.relist(place, &self.order);
            }
        } else if place.slot == head_slot {
            index.unsort();
            result = change(head.0, input);
            let direction = direction(order, &result, head.0);
            if direction.is_none_or(Ordering::is_gt) {
                run.sink::<N>(head, habit, order);
            }
            self.follow_head(place, direction);
        } else {
            return Err(input);
        }
        self.index.set_whole();
        Ok(result)
    }

    /// Restores the trees after the key of the head at `place` changed, and its run was restored.
    #[inline(always)]
    fn follow_head(&mut self, place: Place, direction: Option<Ordering>) {
        let Some(node) = self.store.node(place.run) else { return };
        match direction {
            Some(Ordering::Less) => self.lower(node),
            Some(Ordering::Equal) => {}
            Some(Ordering::Greater) => self.raise_any(node),
            None => self.lower_or_raise(node),
        }
    }

    /// The new key is known only by its neighbours. A root that shrank may be raised all the same.
    #[inline(never)]
    fn lower_or_raise(&mut self, node: NodeId) {
        let (forest, order) = (&self.store.forest, ByKey(&self.order));
        if forest.root_of(node) == node
            || forest.children(node).any(|child| forest.precedes(child, node, &order))
        {
            self.raise(node);
        } else {
            self.lower(node);
        }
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
    /// ```
    ///
    /// # Errors
    /// If the handle is stale. Nothing changes, and the error holds `key`.
    #[inline]
    pub fn requeue(&mut self, handle: Handle, key: K) -> Result<Handle, StaleHandle<K>> {
        match self.remove(handle) {
            Some((_old, value)) => Ok(self.push(key, value)),
            None => Err(StaleHandle(key)),
        }
    }
}
