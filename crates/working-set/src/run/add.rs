//! Adding an entry to a run that has room.
//!
//! First the entry is *admitted*: its key alone is compared, and the next slot put in its place in the
//! order. Then the caller fills that slot. So an entry is moved once, after the last comparison.

use super::search::{BLOCK, bisect, multiway};
use super::{Run, Sorting, keyed};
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
    ///
    /// Each call from here comes last, so that it saves no registers.
    #[inline(never)]
    pub(crate) fn admit(&mut self, key: &K, sorting: Sorting, order: &impl Compare<K>) -> Admitted {
        let (listed, behind) = (self.shape.list.len(), self.shape.behind());
        let is_searchable = listed == behind && listed > 0 && !self.shape.has_loose();
        if self.head().is_none_or(|(head, _)| order.compare(key, head).is_lt()) {
            self.admit_head()
        } else if sorting == Sorting::Eager && is_searchable {
            self.admit_within(key, order)
        } else {
            self.admit_behind(key, sorting, order)
        }
    }

    #[inline(never)]
    fn admit_behind(&mut self, key: &K, sorting: Sorting, order: &impl Compare<K>) -> Admitted {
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
                self.shape.sweep(0);
                return self.admit_within(key, order);
            }
            self.shape.loose_from = self.shape.used;
        }
        Admitted::Behind
    }

    /// Searches a written list without holes. The newest entry loses every tie.
    #[inline(never)]
    fn admit_within(&mut self, key: &K, order: &impl Compare<K>) -> Admitted {
        let (slot, list) = (self.shape.used(), &mut self.shape.list);
        let is_before = |other: u8| order.compare(keyed(&self.slots, other.into()).0, key).is_le();
        let expects_last = list.expects_last();
        list.insert(slot, |slots| match slots.len() {
            BLOCK.. => multiway(slots, expects_last, is_before),
            _ => bisect(slots, is_before),
        });
        Admitted::Behind
    }

    /// Moves the head, if there is one, back to its slot.
    #[inline(never)]
    fn admit_head(&mut self) -> Admitted {
        if self.head.is_some() {
            let old = self.shape.head_slot();
            self.shape.write_list();
            *present(self.slots.get_mut(old)) = self.head.take();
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

    #[inline]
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
