//! The benchmarks of the keyed queue.
