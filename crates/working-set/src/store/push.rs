//! Adding entries to the open run, and sealing it.

use core::mem;

use super::{Head, Place, Store};
use crate::handle::{Handle, fresh_origin};
use crate::roots::{Compare, NodeId};
use crate::run::{POSITIONS, Run};

impl<K, V, const RUN: usize> Store<K, V, RUN> {
    /// Whether the open run takes a push as it is. The second test follows from the first, but
    /// spares each push the code that grows a vector.
    #[inline]
    pub(crate) fn has_room(&self) -> bool {
        self.open.slots().len() < self.room && !self.open.is_full()
    }

    /// Adds the newest entry to an open run that has room. With `in_bulk` it is not searched for.
    ///
    /// Each call that is not inlined comes last, so that the quick cases save no registers. It takes
    /// key and value apart, or they would go through memory in the quick cases too.
    #[inline(always)]
    pub(crate) fn push(
        &mut self,
        entry: (K, V),
        in_bulk: bool,
        order: &impl Compare<K>,
        on_new_head: impl FnOnce(),
    ) -> Handle {
        let (stamp, is_scattered) = (self.open.next_stamp(), self.open.is_scattered());
        let appended = if is_scattered { Err(entry) } else { self.open.try_append(entry, order) };
        let Err(entry) = appended else { return self.issue(stamp) };
        if self.open_head.as_ref().is_none_or(|head| order.compare(&entry.0, &head.0).is_lt()) {
            on_new_head();
            self.push_head(entry.0, entry.1)
        } else if is_scattered {
            self.open.push_loose(entry);
            self.issue(stamp)
        } else {
            self.push_behind(entry.0, entry.1, in_bulk, order)
        }
    }

    /// Counts the entry that was just pushed with `stamp`.
    #[inline(always)]
    fn issue(&mut self, stamp: u64) -> Handle {
        self.len += 1;
        Handle { stamp, run: self.table.next_id() }
    }

    #[inline(never)]
    fn push_head(&mut self, key: K, value: V) -> Handle {
        let stamp = self.open.next_stamp();
        match self.open_head.replace((key, value)) {
            Some(old) => self.open.push_head(old),
            None => self.open.push_only(),
        }
        self.issue(stamp)
    }

    #[inline(never)]
    fn push_behind(&mut self, key: K, value: V, in_bulk: bool, order: &impl Compare<K>) -> Handle {
        let stamp = self.open.next_stamp();
        let lazy = in_bulk || self.habit.is_lazy(stamp);
        self.open.push_behind((key, value), lazy, order);
        self.issue(stamp)
    }

    /// Treats a listed entry whose key changed as it would a push.
    #[inline(never)]
    pub(crate) fn relist(&mut self, place: Place, order: &impl Compare<K>) {
        let lazy = self.habit.is_lazy(self.open.next_stamp());
        if let Some((run, _, habit)) = self.parts_mut(place.run) {
            run.relist(place.slot as u8, lazy, habit, order);
        }
    }

    /// Whether the open run may take no more entries.
    #[inline]
    pub(crate) fn must_seal(&self) -> bool {
        self.forked || self.open.slots().len() == RUN
    }

    /// Starts a new open run. Returns the node of the old one, unless it was empty.
    pub(crate) fn seal(&mut self, may_allocate: bool) -> Option<NodeId> {
        let promised = self.promised();
        let base =
            if mem::take(&mut self.forked) { fresh_origin() } else { self.open.next_stamp() };
        (self.reserved_until, self.room) = (base.wrapping_add(promised as u64), 0);
        let Some(head) = self.open_head.take() else {
            self.open.base = base;
            return None;
        };
        let run = mem::replace(&mut self.open, Run::new(base));
        Some(self.add_run(run, head, may_allocate))
    }

    /// Adds another store's run as the newest, under new stamps. The open run must be empty, and
    /// just sealed.
    pub(crate) fn adopt(&mut self, mut run: Run<K, V>, head: (K, V)) -> NodeId {
        run.base = self.open.base;
        self.open.base = run.base.wrapping_add(POSITIONS as u64);
        self.len += run.len() + 1;
        self.add_run(run, head, true)
    }

    fn add_run(&mut self, run: Run<K, V>, (key, value): (K, V), may_allocate: bool) -> NodeId {
        let id = self.table.next_id();
        let node = self.forest.insert(Head { key, run: id });
        self.table.push(run, (node, value));
        self.table[id].run.seal();
        self.table[id].run.note_next();
        self.note_sealed(id, may_allocate);
        node
    }
}
