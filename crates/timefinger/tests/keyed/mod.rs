//! `KeyedQueue`.

mod cache;
mod entry;
mod fixture;
mod hashes;
mod memory;
mod model;
mod parts;
mod refusals;
mod stored;
mod traits;

#[global_allocator]
static ALLOCATOR: timefinger_testing::allocator::Counting = timefinger_testing::allocator::Counting;

/// Most tests share this one type, to be quick to compile.
type Numbers = timefinger::KeyedQueue<u64, u64, u64>;
