//! Adding an entry to a run that has room, and listing it, at once or later in a batch.
//!
//! First the entry is *admitted*: its key alone is compared, and the next slot put in its place in the
//! order. Then the caller fills that slot. So an entry is moved once, after the last comparison.

use super::search::{BLOCK, bisect, multiway};
use super::{Exits, Run, Slot, Sorting, keyed, take_entry};
use crate::roots::Compare;

impl<K, V> Run<K, V> {
    /// Admits an entry behind the head if one comparison shows that it comes last, or is one more
    /// loose entry.
    #[inline(always)]
    pub(crate) fn try_admit(&mut self, key: &K, order: &impl Compare<K>) -> bool {
        let follows = |slot: Option<&Slot<K, V>>| match slot {
            Some(Some((other, _))) => order.compare(other, key).is_le(),
            _ => false,
        };
        if self.shape.is_ascending {
            return follows(self.slots.last());
        }
        if self.shape.has_loose() {
            self.shape.stale.mark(self.shape.used());
            return follows(Some(&self.head));
        }
        // After a new head, another is likelier.
        let is_last = self.shape.head_slot() + 1 < self.shape.used()
            && self.shape.buffer.last().is_some_and(|last| follows(self.slots.get(last)));
        if is_last {
            self.shape.buffer.push_last(self.shape.used());
        }
        is_last
    }

    /// Whether an entry that [`try_admit`](Self::try_admit) refused is to be the head.
    pub(crate) fn is_new_head(&self, key: &K, order: &impl Compare<K>) -> bool {
        self.head().is_none_or(|(head, _)| order.compare(key, head).is_lt())
    }

    /// Admits any other entry behind the head. `sorting` says what to do if it is out of order.
    #[inline]
    pub(crate) fn admit(
        &mut self,
        key: &K,
        sorting: Sorting,
        exits: &mut Exits,
        order: &impl Compare<K>,
    ) {
        let (listed, behind) = (self.shape.buffer.list_len(), self.shape.behind());
        if (sorting == Sorting::Eager && listed == behind && listed > 0 && !self.shape.has_loose())
            || self.prepare_search(key, sorting, order)
        {
            self.list_newest((Some(key), self.shape.used()), exits, order);
        }
    }

    /// Gets the list ready for a search, unless the entry can be admitted without one.
    fn prepare_search(&mut self, key: &K, sorting: Sorting, order: &impl Compare<K>) -> bool {
        let follows = |last| order.compare(keyed(&self.slots, last).0, key).is_le();
        if self.shape.has_loose() {
            // Only an order that contradicts itself comes here.
        } else if self.shape.last_listed().is_none_or(follows) {
            // All that stood in the way was a hole, or that there was nothing to compare with.
            if !self.shape.is_ascending {
                self.shape.buffer.push_last(self.shape.used());
            }
        } else {
            self.shape.write_list();
            if sorting == Sorting::Eager {
                self.shape.sweep();
                return true;
            }
            self.shape.loose_from = self.shape.used;
            self.shape.reset_tournament();
            self.shape.stale.mark(self.shape.used());
        }
        false
    }

    /// Lists the oldest loose entries, with at most about `RUN` comparisons.
    pub(crate) fn list_batch(&mut self, exits: &mut Exits, order: &impl Compare<K>) {
        if self.shape.loose().next().is_some() {
            self.shape.sweep();
        }
        // Each takes up to 16 comparisons.
        for _ in 0..(self.capacity() / 16).max(2) {
            let Some(slot) = self.shape.loose().next() else { break };
            let (key, last) = (keyed(&self.slots, slot).0, self.shape.buffer.last());
            if last.is_none_or(|last| order.compare(keyed(&self.slots, last).0, key).is_le()) {
                self.shape.buffer.push_last(slot);
            } else {
                self.list_newest((None, slot), exits, order);
            }
            self.shape.loose_from = slot as u16 + 1;
            self.shape.stale.mark(slot);
        }
    }

    /// Lists the entry of `slot`, which is newer than all in the list and so loses every tie. The
    /// list must be written and without holes. `key` is needed if the slot is not filled yet.
    fn list_newest(
        &mut self,
        (key, slot): (Option<&K>, usize),
        exits: &mut Exits,
        order: &impl Compare<K>,
    ) {
        let (slots, key) = (&self.slots[..], key.unwrap_or_else(|| keyed(&self.slots, slot).0));
        let is_before = |other: u8| order.compare(keyed(slots, other.into()).0, key).is_le();
        self.shape.buffer.insert(slot, |listed| {
            let len = listed.len();
            let at = match len {
                BLOCK.. => multiway(listed, exits.searches == 0, is_before),
                _ => bisect(listed, is_before),
            };
            // Keys that arrive nearly in order always end in the last block, and random ones seldom.
            exits.searches = exits.searches << 2 | u8::from(len - at >= BLOCK);
            // Moving the whole length costs less than a branch on how much must move.
            (at, if exits.searches == 0 { BLOCK } else { len })
        });
    }

    /// Admits a new head: moves the old one, if there is one, back to its slot.
    #[inline(never)]
    pub(crate) fn admit_head(&mut self) {
        if let Some((key, value)) = take_entry(&mut self.head) {
            let old = self.shape.head_slot();
            self.shape.write_list();
            // Apart, as the push wrote them: one wide read of both would have to wait for that.
            self.slots[old] = Some((key, value));
            self.shape.behind += 1;
            self.shape.put_first(old);
        }
        if self.slots.len() < self.slots.capacity() {
            self.slots.push(None);
        }
        self.shape.head = self.shape.used as u8;
        self.shape.used += 1;
    }

    pub(crate) fn fill_head(&mut self, entry: (K, V)) {
        self.head = Some(entry);
    }

    #[inline(always)]
    pub(crate) fn fill_behind(&mut self, entry: (K, V)) {
        // This follows from the room, but spares each push the code that grows a vector.
        assert!(self.slots.len() != self.slots.capacity());
        self.slots.push(Some(entry));
        (self.shape.used, self.shape.behind) = (self.shape.used + 1, self.shape.behind + 1);
    }
}
