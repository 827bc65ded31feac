//! What users of fingers rely on beyond the answers of single calls.

mod fingers;
mod fixture;
mod memory;
mod stored;
