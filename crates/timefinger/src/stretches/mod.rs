//! Multiple time fingers (the paper's section 6). Ideally:
//!
//! ```text
//! stretch, finger, stretch, finger, .. , open stretch
//! ```
//!
//! Each stretch is a two-ended root list, and all share one forest. A finger in the open run is only
//! a mark, and touches no list. When that run is sealed, the open stretch ends there. It
//! *waits* outside the tournament over the closed ones until the next finger, and the open stretch
//! is never in it, so a push never climbs it.
//!
//! `Arrangement::check` verifies that each node lies within its stretch, that each stretch counts its
//! fingers, and the cached minima.

mod arrange;
mod change;
mod closed;
mod fingers;
mod least;
mod marks;
mod stretch;
#[cfg(test)]
mod tests;
mod tournament;

use timefinger_queueish::roots::NodeId;

use self::closed::Closed;
use self::marks::Marks;
use self::stretch::Stretch;
use crate::TwoEnded;

/// The arrangement of a [`TimeFingerQueue`](crate::TimeFingerQueue): one two-ended list for each
/// stretch of time between fingers.
#[derive(Clone, Debug, Default)]
pub struct Stretches {
    least: Option<NodeId>,
    /// Where the open stretch starts, if another has ended.
    end: Option<u64>,
    open: TwoEnded,
    closed: Closed,
    /// The newest stretch that has ended, unless it has no fingers. Then it is empty, and holds the
    /// room for a push that ends a stretch and was promised not to allocate.
    waiting: Stretch,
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
        if self.end.is_none_or(|end| moment >= end) {
            At::Open
        } else {
            self.closed.place_after(moment).map_or(At::Waiting, At::Closed)
        }
    }

    #[inline]
    fn stretch(&self, at: At) -> Option<&Stretch> {
        match at {
            At::Closed(place) => Some(self.closed.stretch(place)),
            At::Waiting => Some(&self.waiting),
            At::Open => None,
        }
    }

    #[inline]
    fn waiting(&self) -> Option<&Stretch> {
        (self.waiting.fingers > 0).then_some(&self.waiting)
    }

    /// Those that have ended, oldest first.
    fn stretches(&self) -> impl Iterator<Item = &Stretch> {
        self.closed.iter().chain(self.waiting())
    }

    fn find_end(&mut self) {
        self.end = self.waiting().map(|stretch| stretch.end).or(self.closed.end());
    }
}
