//! The benchmarks of the delay queue.
