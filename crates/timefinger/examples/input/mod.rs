//! Readers for the files that the examples, the benchmarks and the tooling take.
//!
//! They need `anyhow`, `encoding_rs_io` and `flate2`, and know nothing of queues.

mod argument;
mod gr;
mod lines;
mod quote;
mod swf;

pub use argument::with_file_argument;
pub use gr::{Arc, Graph, read_graph};
pub use lines::{Line, for_each_line};
pub use quote::quote;
pub use swf::{Job, read_jobs};
