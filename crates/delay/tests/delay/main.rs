//! The tests share one binary, so that the queue and the map are compiled once for each clock.

#![allow(unexpected_cfgs, reason = "`--cfg tokio_unstable` adds tokio's alternative timer")]
#![allow(clippy::duplicate_mod, reason = "`shared` runs on each type, and each way of waiting")]

mod adapters;
mod batches;
#[cfg(feature = "map")]
mod map;
mod promises;
#[cfg(feature = "tokio")]
mod runtimes;
#[cfg(feature = "tokio")]
mod small;
mod support;
mod wakers;

#[path = "."]
mod queue_expired {
    use timefinger_delay::{DelayQueue as Timers, Key};
    mod shared;
}

#[path = "."]
mod queue_due {
    use timefinger_delay::Key;

    use crate::adapters::InPlace as Timers;
    mod shared;
}

#[cfg(feature = "map")]
#[path = "."]
mod map_expired {
    type Timers<V, C> = crate::adapters::ById<V, C, false>;
    type Key = u64;
    mod shared;
}

#[cfg(feature = "map")]
#[path = "."]
mod map_due {
    type Timers<V, C> = crate::adapters::ById<V, C, true>;
    type Key = u64;
    mod shared;
}

/// The bodies that our queue runs too, on tokio-util's.
#[cfg(feature = "tokio")]
mod theirs {
    mod compatible {
        use tokio_util::time::{DelayQueue, delay_queue};
        include!("compatible.rs");
    }

    mod swapped {
        use tokio_util::time::DelayQueue;
        use tokio_util::time::delay_queue::Key;
        include!("swapped.rs");
    }
}

#[cfg(feature = "tokio")]
mod compatible {
    use timefinger_delay::{DelayQueue, delay_queue};
    include!("compatible.rs");
}
