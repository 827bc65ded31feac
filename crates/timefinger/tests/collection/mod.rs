//! What users rely on beyond the answers of single calls.

mod bracket;
mod comparisons;
mod fingers;
mod fixture;
mod memory;
mod needs;
mod orders;
mod room;
mod small;
mod stored;
mod traits;
