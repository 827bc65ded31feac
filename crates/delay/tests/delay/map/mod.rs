//! What the map promises beyond `shared`, on the manual clock.

#![allow(clippy::forget_non_drop, reason = "a leaked `Due` must stay harmless if it gets a `Drop`")]

mod bad_input;
mod memory;
mod model;
mod traits;

use timefinger_delay::{DelayMap, ManualClock};

type Map<I, V> = DelayMap<I, V, ManualClock>;

fn map<I, V>() -> Map<I, V> {
    DelayMap::with_clock(ManualClock::new())
}
