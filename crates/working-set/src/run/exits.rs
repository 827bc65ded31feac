//! How a queue's entries have been leaving, which tells whether listing them pays. Only speed
//! depends on it.
//!
//! An entry that is cancelled, or changes its key, before it becomes the head of its run was listed
//! for nothing. One that does become a head is dearer to find if it is loose.

/// What to do with an entry that is out of order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sorting {
    /// Search for its place in the list.
    Eager,
    /// Leave it loose.
    Lazy,
}

#[derive(Clone, Copy)]
pub(crate) struct Exits {
    /// The evidence since `sorting` was last chosen; above 0 it speaks for `Lazy`.
    balance: i32,
    /// What [`review`](Self::review) last chose.
    pub(crate) sorting: Sorting,
    /// Has a bit for each of the last four searches that ended far from the back.
    pub(super) searches: u8,
}

/// What an entry that leaves early adds to the balance, and what a head takes from it.
const EARLY: i32 = 3;
const HEAD: i32 = 2;
/// The balance that decides.
const DECISIVE: u32 = 96;

impl Exits {
    pub(crate) const NEW: Self = Self { balance: 0, sorting: Sorting::Eager, searches: 0 };

    /// An entry behind a head was removed, or changed its key.
    pub(crate) fn note_early(&mut self) {
        self.balance = self.balance.wrapping_add(EARLY);
    }

    pub(crate) fn note_head(&mut self) {
        self.balance = self.balance.wrapping_sub(HEAD);
    }

    /// Chooses afresh, if the evidence is enough. It is called where time is being spent anyway.
    pub(crate) fn review(&mut self) -> Sorting {
        if self.balance.unsigned_abs() >= DECISIVE {
            self.sorting = if self.balance > 0 { Sorting::Lazy } else { Sorting::Eager };
            self.balance = 0;
        }
        self.sorting
    }
}
