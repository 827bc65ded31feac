//! The three queues behind one trait. Each has `u64` ids and keys, and pops the least key.

use std::cmp::Reverse;
use std::hint::black_box;

use keyed_priority_queue::KeyedPriorityQueue;
use priority_queue::PriorityQueue;
use rustc_hash::FxBuildHasher;
use timefinger::{KeyedQueue, Min};

pub(crate) type Ours = KeyedQueue<u64, u64, (), Min, FxBuildHasher>;
pub(crate) type Priority = PriorityQueue<u64, Reverse<u64>, FxBuildHasher>;
pub(crate) type KeyedPriority = KeyedPriorityQueue<u64, Reverse<u64>, FxBuildHasher>;

/// A call gives `None` if it finds no entry, and otherwise the key that the entry had.
pub(crate) trait Contender {
    const NAME: &str;

    fn with_room(capacity: usize) -> Self;
    fn add(&mut self, id: u64, key: u64);
    fn take_least(&mut self) -> Option<u64>;
    fn postpone(&mut self, id: u64, key: u64) -> Option<u64>;
}

/// The queues break ties differently, so ids cannot be compared. But each must fetch the id.
#[inline]
fn key_of(id: u64, key: u64) -> u64 {
    black_box(id);
    key
}

impl Contender for Ours {
    const NAME: &str = "KeyedQueue";

    fn with_room(capacity: usize) -> Self {
        Self::with_capacity_and_hasher(capacity, FxBuildHasher)
    }

    #[inline]
    fn add(&mut self, id: u64, key: u64) {
        self.insert(id, key, ());
    }

    #[inline]
    fn take_least(&mut self) -> Option<u64> {
        self.pop().map(|(id, key, ())| key_of(id, key))
    }

    #[inline]
    fn postpone(&mut self, id: u64, key: u64) -> Option<u64> {
        self.requeue(&id, key).ok()
    }
}

/// The peers differ only in the name of the call that changes a priority, and in how it fails.
macro_rules! peer {
    ($queue:ty, $name:literal, $change:ident) => {
        impl Contender for $queue {
            const NAME: &str = $name;

            fn with_room(capacity: usize) -> Self {
                Self::with_capacity_and_hasher(capacity, FxBuildHasher)
            }

            #[inline]
            fn add(&mut self, id: u64, key: u64) {
                self.push(id, Reverse(key));
            }

            #[inline]
            fn take_least(&mut self) -> Option<u64> {
                self.pop().map(|(id, Reverse(key))| key_of(id, key))
            }

            #[inline]
            fn postpone(&mut self, id: u64, key: u64) -> Option<u64> {
                self.$change(&id, Reverse(key)).into_iter().next().map(|Reverse(old)| old)
            }
        }
    };
}

peer!(Priority, "priority-queue", change_priority);
peer!(KeyedPriority, "keyed_priority_queue", set_priority);
