//! Names for entries, and why they never misfire.

use std::hash::{Hash, Hasher};
use std::num::NonZeroU64;
use std::sync::{Mutex, PoisonError};

/// Names an entry from its insertion until it leaves, through every reset and compaction.
///
/// No two entries of a process have equal keys, so a key that is out of date, or another queue's,
/// never reaches an entry. It takes 16 bytes.
///
/// Keys are not repeatable: how one hashes and prints depends on what other queues of the process
/// have done. The order in which entries fire and are iterated does not. So a seeded simulation
/// should not iterate over a hash table of keys.
///
/// ```
#[doc = include_str!("queue/ab.rs.in")]
/// queue.remove(&a);
/// let c = queue.insert('c', seconds(20));
/// assert!(a != c && !queue.contains(&a));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Key {
    pub(crate) id: Id,
    /// Where to look first. Compaction moves entries, so this is no part of a key's identity.
    pub(crate) slot: u32,
}

const _: () = assert!(size_of::<Option<Key>>() <= 16);

impl PartialEq for Key {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Key {}

impl Hash for Key {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

pub(crate) type Id = NonZeroU64;

/// A queue's supply of ids, drawn in blocks from one counter that the process shares.
#[derive(Default)]
pub(crate) struct Ids {
    last: u64,
}

impl Ids {
    /// At one block a microsecond, the counter lasts 140 years.
    const BLOCK: u64 = 1 << 12;

    #[inline]
    pub(crate) fn fresh(&mut self) -> Id {
        if self.last.is_multiple_of(Self::BLOCK) {
            self.last = Self::claim_block();
        }
        self.last += 1;
        Id::new(self.last).expect("the ids of a block lie above its start")
    }

    #[cold]
    fn claim_block() -> u64 {
        // Not every target has 64-bit atomics.
        static CLAIMED: Mutex<u64> = Mutex::new(0);
        let mut claimed = CLAIMED.lock().unwrap_or_else(PoisonError::into_inner);
        let start = *claimed;
        *claimed = start.checked_add(Self::BLOCK).expect("the process has used up its keys");
        start
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn supplies_that_take_turns_over_several_blocks_share_no_id() {
        let (mut ours, mut theirs, mut seen) = (Ids::default(), Ids::default(), HashSet::new());
        for _ in 0..3 * Ids::BLOCK {
            assert!([ours.fresh(), theirs.fresh(), ours.fresh()].iter().all(|&id| seen.insert(id)));
        }
    }
}
