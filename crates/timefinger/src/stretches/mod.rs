//! Multiple time fingers (the paper's section 6). Ideally:
//!
//! ```text
//! stretch, finger, stretch, finger, .. , open stretch
//! ```
//!
//! Each stretch is a two-ended root list, and all share one forest. A finger in the open run is only
//! a mark, and touches no list. When that run is sealed, the open stretch ends in a [`Seat`]. That
//! *waits* outside the tournament over the closed ones until the next finger, and the open stretch
//! is never in it, so a push never climbs it.
//!
//! `Arrangement::check` verifies that each node lies within its stretch, that each seat counts its
//! fingers, and the cached minima.

mod arrange;
mod change;
mod fingers;
mod least;
#[cfg(test)]
mod tests;

use alloc::boxed::Box;

use timefinger_queueish::roots::NodeId;

use crate::TwoEnded;
use crate::closed::Closed;
use crate::marks::Marks;
use crate::seat::Seat;

/// The arrangement of a [`TimeFingerQueue`](crate::TimeFingerQueue): one two-ended list for each
/// stretch of time between fingers.
#[derive(Clone, Debug, Default)]
pub struct Stretches {
    least: Option<NodeId>,
    /// Where the newest seat ends; 0 if there is none.
    end: u64,
    open: TwoEnded,
    closed: Closed,
    waiting: Option<Box<Seat>>,
    /// An empty seat, for a push that was promised not to allocate.
    spare: Option<Box<Seat>>,
    marks: Marks,
    /// How many fingers lie in the open run.
    in_open_run: usize,
}

/// Where a moment lies.
#[derive(Clone, Copy)]
enum At {
    Closed(usize),
    Waiting,
    Open,
}

impl Stretches {
    #[inline]
    fn locate(&self, moment: u64) -> At {
        if moment >= self.end {
            At::Open
        } else {
            self.closed.place_after(moment).map_or(At::Waiting, At::Closed)
        }
    }

    #[inline]
    fn seat(&self, at: At) -> Option<&Seat> {
        match at {
            At::Closed(place) => Some(self.closed.seat(place)),
            At::Waiting => self.waiting.as_deref(),
            At::Open => None,
        }
    }

    fn seats(&self) -> impl Iterator<Item = &Seat> {
        self.closed.iter().chain(self.waiting.as_deref())
    }

    fn find_end(&mut self) {
        self.end = self.waiting.as_ref().map_or(self.closed.end(), |seat| seat.end);
    }
}
