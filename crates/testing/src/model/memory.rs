//! Reserving and shrinking, and holding the queues to what they promise about memory.

use std::hint::black_box;
use std::mem;

use timefinger_working_set::roots::Forest;
use timefinger_working_set::{Handle, ReserveError};

use super::metered::Metered;
use super::parts::defused;
use super::states::place_of;
use super::{Harness, Side};
use crate::allocator::{measure, refusing_but};
use crate::footprint::Footprint;

/// What a queue's past allows it to hold, and binds it to.
#[derive(Clone, Copy, Default)]
pub(crate) struct Past {
    /// The pushes that were reserved and are yet to be made.
    pub(super) promised: usize,
    reserved: usize,
    most_runs: usize,
    most_entries: usize,
    /// That of the latest finger.
    pub(super) last_moment: u64,
}

impl Past {
    /// A clone has its original's table of runs, but not its reservation.
    pub(super) fn of_a_clone(self) -> Self {
        Self { promised: 0, reserved: 0, ..self }
    }

    /// Hears of a new entry, which is one of `len`.
    pub(super) fn note(&mut self, handle: Handle, len: usize) {
        self.most_entries = self.most_entries.max(len);
        // Places are used again, so the highest tells the most runs there have been.
        self.most_runs = self.most_runs.max(place_of(handle)).min(self.most_entries + 1);
    }
}

impl Side {
    pub(super) fn free_pushes(&self) -> usize {
        self.queue.capacity().checked_sub(self.queue.len()).expect("a capacity below the length")
    }

    fn footprint(&self) -> Footprint {
        Footprint {
            entries: self.model.len(),
            fingers: self.model.fingers.len(),
            emptied_runs: self.past.most_runs.saturating_sub(self.runs()),
            reserved: self.past.reserved,
        }
    }

    /// Makes `pushes` pushes by `work`. As far as the capacity goes, they must allocate nothing, and
    /// use up no more of it than their number.
    pub(super) fn pushing<R>(&mut self, pushes: usize, work: impl FnOnce(&mut Metered) -> R) -> R {
        let (free, allocations) = (self.free_pushes(), self.queue.allocations);
        self.past.promised = self.past.promised.saturating_sub(pushes);
        let result = work(&mut self.queue);
        if let Some(left) = free.checked_sub(pushes) {
            assert_eq!(self.queue.allocations, allocations, "allocations with room for {free}");
            assert!(self.free_pushes() >= left, "{pushes} pushes used up room for {free}");
        }
        result
    }
}

impl Harness {
    pub(super) fn reserve(&mut self, size: usize) {
        let Side { queue, past, .. } = &mut self.first;
        match self.step.seed % 8 {
            0..4 => queue.change().reserve(size),
            4..7 => assert_eq!(queue.change().try_reserve(size), Ok(())),
            _ => {
                let refusal = queue.change().try_reserve(usize::MAX - (size - 1));
                return assert_eq!(refusal, Err(ReserveError::TooLong));
            }
        }
        (past.promised, past.reserved) = (past.promised.max(size), past.reserved.max(size));
    }

    pub(super) fn reserve_refused(&mut self, size: usize) {
        // A queue that has no trees yet may abort on the slot that comes with a forest.
        let may_lack_trees = self.first.runs() < 2 && self.first.model.fingers.is_empty();
        let forest = || drop(black_box(Forest::<u32>::new()));
        let slot = may_lack_trees.then(|| measure(forest).peak as usize);
        let (Side { queue, past, .. }, nth) = (&mut self.first, u64::from(self.step.seed % 32));
        match refusing_but(slot, nth, || queue.change().try_reserve(size)) {
            Ok(()) => past.promised = past.promised.max(size),
            Err(error) => {
                assert!(matches!(error, ReserveError::OutOfMemory(_)), "{error}");
                self.was_refused = true;
            }
        }
        past.reserved = past.reserved.max(size);
    }

    /// Pushes up to the capacity.
    pub(super) fn fill(&mut self) {
        (0..self.first.free_pushes()).for_each(|_| self.push());
    }

    pub(super) fn shrink(&mut self) {
        let Side { queue, past, .. } = &mut self.first;
        let before = queue.bytes;
        past.promised = 0;
        queue.change().shrink_to_fit();
        past.reserved = 0;
        // After a panic the trees must first be built again.
        assert!(queue.bytes <= before || self.has_panicked, "{before} B became {}", queue.bytes);
    }

    /// Drops the second queue for another.
    pub(super) fn replace_second(&mut self, side: Side) {
        let rest = defused(|| mem::replace(&mut self.second, side).queue.close());
        assert!(mem::take(&mut self.is_pooled) || rest == 0, "{rest} B were not freed");
        self.first.queue.bytes += rest;
    }

    pub(super) fn weigh(&self) {
        let sides = &[&self.first, &self.second][..=usize::from(self.is_pooled)];
        let held: i64 = sides.iter().map(|side| side.queue.bytes).sum();
        let footprints: Vec<_> = sides.iter().map(|side| side.footprint()).collect();
        let limit: i64 = footprints.iter().map(|it| it.limit(self.run)).sum();
        assert!(held <= limit, "{held} B is over the {limit} B for {footprints:?}");
    }
}
