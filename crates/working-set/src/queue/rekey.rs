//! Changing keys.

use core::cmp::Ordering;
use core::mem;

use crate::roots::NodeId;
use crate::store::{Head, Place, RunId, precedes};
use crate::{Arrangement, Compare, Handle, Policy, Queue, StaleHandle};

impl<K, V, C: Compare<K>, P: Policy, A: Arrangement, const RUN: usize> Queue<K, V, C, P, A, RUN> {
    /// Changes the key of an entry, up or down, and returns the old key. The entry keeps its
    /// handle and its age, so it still wins ties with newer entries. Costs [D](Queue).
    ///
    /// # Errors
    /// If the handle is stale. Nothing changes, and the error holds `key`.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// assert_eq!(queue.set_key(a, 10), Ok(20));
    /// assert_eq!(queue.pop(), Some((10, 'a')));
    /// ```
    pub fn set_key(&mut self, handle: Handle, key: K) -> Result<K, StaleHandle<K>> {
        self.mend();
        self.index.lead.end();
        match self.store.find(handle) {
            None => Err(StaleHandle(key)),
            Some(Place::Open(slot)) => {
                let to = self.store.open.entries.place_for(slot, &key, &self.order);
                Ok(self.store.open.entries.set_key(slot, key, to))
            }
            Some(Place::Head(node)) => Ok(self.set_head_key(node, key)),
            Some(Place::Behind(run, slot)) => Ok(self.set_key_behind(run, slot, key)),
        }
    }

    fn set_head_key(&mut self, node: NodeId, key: K) -> K {
        let Head { entry: head, run } = &mut self.store.forest[node];
        let run = &mut self.store.table[*run];
        let slot = usize::from(run.head);
        let direction = self.order.compare(&key, &head.0);
        run.entries.trim();
        let overtakes = |next| precedes(next, (&key, slot), &self.order);
        let old = if direction.is_gt() && run.entries.least().is_some_and(overtakes) {
            let to = run.entries.place_for(slot, &key, &self.order);
            run.entries.swap_least(&mut run.head, head);
            run.entries.set_key(slot, key, to)
        } else {
            mem::replace(&mut head.0, key)
        };
        match direction {
            Ordering::Less => self.lower(node),
            Ordering::Equal => {}
            Ordering::Greater => self.raise(node),
        }
        old
    }

    fn set_key_behind(&mut self, run: RunId, slot: usize, key: K) -> K {
        let run = &mut self.store.table[run];
        let node = run.node.expect("a sealed run has a node");
        let head = &mut self.store.forest[node].entry;
        let takes_over = precedes((&key, slot), (&head.0, usize::from(run.head)), &self.order);
        let to = run.entries.place_for(slot, &key, &self.order);
        let old = run.entries.set_key(slot, key, to);
        if takes_over {
            run.entries.swap_least(&mut run.head, head);
            self.lower(node);
        }
        old
    }

    /// Gives an entry a new key and makes it the newest, as restarting a timer does. Its old
    /// handle ends, and the new one is returned. Costs [D](Queue).
    ///
    /// # Errors
    /// If the handle is stale. Nothing changes, and the error holds `key`.
    ///
    /// ```
    #[doc = include_str!("abc.rs.in")]
    /// let a = queue.requeue(a, 10).unwrap();
    /// assert_eq!(queue.pop(), Some((10, 'b'))); // Now the older of the two.
    /// assert_eq!(queue.peek_handle(), Some(a));
    /// ```
    #[inline]
    pub fn requeue(&mut self, handle: Handle, key: K) -> Result<Handle, StaleHandle<K>> {
        match self.remove(handle) {
            Some((_old, value)) => Ok(self.push(key, value)),
            None => Err(StaleHandle(key)),
        }
    }
}
