//! Adding an entry to a run that has room.
//!
//! First the entry is *admitted*: its key alone is compared, and the next slot put in its place in the
//! order. Then the caller fills that slot. So an entry is moved once, after the last comparison.

use super::search::{BLOCK, bisect, multiway};
use super::{Exits, Run, Sorting, keyed, take_entry};
use crate::present;
use crate::roots::Compare;

/// Where an admitted entry must go.
#[derive(PartialEq)]
pub(crate) enum Admitted {
    AsHead,
    Behind,
}

impl<K, V> Run<K, V> {
    /// Admits an entry behind the head if one comparison shows that it comes last, or is one more
    /// loose entry.
    #[inline(always)]
    pub(crate) fn try_admit(&mut self, key: &K, order: &impl Compare<K>) -> bool {
        let follows = |slot: Option<&Option<(K, V)>>| matches!(slot, Some(Some((other, _))) if order.compare(other, key).is_le());
        if self.shape.is_ascending() {
            return follows(self.slots.last());
        }
        if self.shape.has_loose() {
            return follows(Some(&self.head));
        }
        let is_last = self.shape.list.last().is_some_and(|last| follows(self.slots.get(last)));
        if is_last {
            self.shape.list.push_last(self.shape.used());
        }
        is_last
    }

    /// Admits an entry that [`try_admit`](Self::try_admit) refused. `sorting` says what to do if it
    /// is out of order.
    #[inline(never)]
    pub(crate) fn admit(
        &mut self,
        key: &K,
        sorting: Sorting,
        exits: &mut Exits,
        order: &impl Compare<K>,
    ) -> Admitted {
        if self.head().is_none_or(|(head, _)| order.compare(key, head).is_lt()) {
            return self.admit_head();
        }
        let (listed, behind) = (self.shape.list.len(), self.shape.behind());
        if sorting == Sorting::Eager && listed == behind && listed > 0 && !self.shape.has_loose() {
            self.list_newest((Some(key), self.shape.used()), exits, order)
        } else {
            self.admit_behind(key, sorting, exits, order)
        }
    }

    #[inline(never)]
    fn admit_behind(
        &mut self,
        key: &K,
        sorting: Sorting,
        exits: &mut Exits,
        order: &impl Compare<K>,
    ) -> Admitted {
        let follows = |last| order.compare(keyed(&self.slots, last).0, key).is_le();
        if self.shape.has_loose() {
            // Only an order that contradicts itself comes here.
        } else if self.shape.last_listed().is_none_or(follows) {
            // All that stood in the way was a hole, or that there was nothing to compare with.
            if !self.shape.is_ascending() {
                self.shape.list.push_last(self.shape.used());
            }
        } else {
            self.shape.write_list();
            if sorting == Sorting::Eager {
                self.shape.sweep(0, Some(exits.cancelled));
                return self.list_newest((Some(key), self.shape.used()), exits, order);
            }
            self.shape.loose_from = self.shape.used;
        }
        Admitted::Behind
    }

    /// Lists the entry of `slot`, which is newer than all in the list and so loses every tie. The
    /// list must be written and without holes. `key` is needed if the slot is not filled yet.
    #[inline(never)]
    pub(super) fn list_newest(
        &mut self,
        (key, slot): (Option<&K>, usize),
        exits: &mut Exits,
        order: &impl Compare<K>,
    ) -> Admitted {
        let (slots, key) = (&self.slots[..], key.unwrap_or_else(|| keyed(&self.slots, slot).0));
        let is_before = |other: u8| order.compare(keyed(slots, other.into()).0, key).is_le();
        self.shape.list.insert(slot, |listed| {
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
        Admitted::Behind
    }

    /// Moves the head, if there is one, back to its slot.
    fn admit_head(&mut self) -> Admitted {
        if self.head.is_some() {
            let old = self.shape.head_slot();
            self.shape.write_list();
            let slot = present(self.slots.get_mut(old));
            // Apart, as the push wrote them: one wide read of both would have to wait for that.
            let (key, value) = present(take_entry(&mut self.head));
            *slot = Some((key, value));
            self.shape.occupy(old);
            self.shape.put_first(old);
        }
        if self.slots.len() < self.slots.capacity() {
            self.slots.push(None);
        }
        self.shape.head = self.shape.used as u8;
        self.shape.occupied.remove(self.shape.used());
        self.shape.used += 1;
        Admitted::AsHead
    }

    pub(crate) fn fill_head(&mut self, entry: (K, V)) {
        self.head = Some(entry);
    }

    #[inline(always)]
    pub(crate) fn fill_behind(&mut self, entry: (K, V)) {
        // This follows from the room, but spares each push the code that grows a vector.
        present((self.slots.len() != self.slots.capacity()).then_some(()));
        self.slots.push(Some(entry));
        (self.shape.used, self.shape.behind) = (self.shape.used + 1, self.shape.behind + 1);
    }
}
