//! Taking entries out, due or not.

use std::cell::RefCell;

use super::{refuse, release};
use crate::{Clock, DelayQueue, Expired, Key};

impl<V, C: Clock> DelayQueue<V, C> {
    /// Takes an entry out. [O(log d)](Self#costs).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert_eq!(queue.remove(&a).into_inner(), 'a');
    /// ```
    ///
    /// # Panics
    /// If the entry has left. [`try_remove`](Self::try_remove) does not.
    #[inline]
    #[track_caller]
    pub fn remove(&mut self, key: &Key) -> Expired<V, C::Instant> {
        let Some(slot) = self.slots.find(key) else { refuse("remove") };
        self.take(slot)
    }

    /// [`remove`](Self::remove), but returns `None` if the entry has left.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// assert!(queue.try_remove(&a).is_some());
    /// assert!(queue.try_remove(&a).is_none());
    /// ```
    #[inline]
    pub fn try_remove(&mut self, key: &Key) -> Option<Expired<V, C::Instant>> {
        self.slots.find(key).map(|slot| self.take(slot))
    }

    /// Offers each entry to `keep`, in the order of [`iter`](Self::iter), and drops those that it
    /// rejects. If `keep` panics, the rest stay. O(n), plus [O(log d)](Self#costs) for each drop.
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// queue.retain(|_key, &mut value| value != 'b');
    /// assert!(queue.contains(&a) && !queue.contains(&b));
    /// ```
    pub fn retain(&mut self, mut keep: impl FnMut(&Key, &mut V) -> bool) {
        self.catch_up();
        // The closure reads the slots, and between its calls the loop frees them.
        let slots = RefCell::new(&mut self.slots);
        let rejected = self.deadlines.extract_if(|_, &mut slot| {
            let mut slots = slots.borrow_mut();
            !keep(&slots.key(slot), &mut slots.get_mut(slot).value)
        });
        for (_, slot) in rejected {
            self.alarm.note_removal();
            release(&mut slots.borrow_mut(), &mut self.alarm, slot);
        }
    }

    /// Drops every entry. [`compact`](Self::compact) then frees the memory. O(capacity).
    ///
    /// ```
    #[doc = include_str!("ab.rs.in")]
    /// queue.clear();
    /// assert!(queue.is_empty() && !queue.contains(&a));
    /// ```
    pub fn clear(&mut self) {
        if !self.is_empty() {
            self.alarm.ring();
        }
        self.catch_up();
        self.deadlines.clear();
        self.slots.clear();
    }

    #[inline]
    fn take(&mut self, slot: u32) -> Expired<V, C::Instant> {
        self.unschedule(slot);
        release(&mut self.slots, &mut self.alarm, slot)
    }
}
